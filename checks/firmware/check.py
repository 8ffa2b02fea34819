"""Runs the firmware under QEMU and holds it to the budgets of docs/embedded.md.

Usage: check.py TARGET FOLDER, where FOLDER holds the binaries built for TARGET.
"""

import re
import sys
from pathlib import Path

from traces import check_paths, output, probes

MACHINES: dict[str, str] = {"thumbv7em-none-eabi": "mps2-an386", "thumbv6m-none-eabi": "microbit"}
CLASSIC_BUDGETS: dict[str, int] = {
    "Code": 8192,
    "Authenticator": 1200,
    "Stream": 384,
    "Sender": 384,
    "Receiver": 384,
    "Stack for new_in": 768,
    "Stack for tag": 512,
    "Stack for verify": 512,
    "Stack for Sender::tag": 512,
}
NONCE_FREE_BUDGETS: dict[str, int] = {
    "Code": 8192,
    "Authenticator": 2200,
    "Stream": 768,
    "Stack for new_in": 768,
    "Stack for tag": 1280,
    "Stack for verify": 1280,
}
ONE_SHOT_BUDGETS: dict[str, int] = {
    "One-shot code": 8192,
    "One-shot static RAM": 0,
    "Stack for short one-shot tag": 640,
    "Stack for short one-shot verify": 640,
    "Stack for one-shot tag": 3328,
    "Stack for one-shot verify": 3328,
}
BUDGETS: dict[str, dict[str, int]] = {
    "classic": CLASSIC_BUDGETS,
    "coded": NONCE_FREE_BUDGETS | {"Sender": 384, "Receiver": 384, "Stack for Sender::tag": 1280},
    "nonce_free": NONCE_FREE_BUDGETS | ONE_SHOT_BUDGETS,
}
# Parts of function names, and the MACs whose firmware must have them. No other's may.
OWNERS: dict[str, set[str]] = {
    "poly1305": {"classic"},
    "sum_of_units": {"classic"},
    "mersenne": {"coded", "nonce_free"},
    "PadKey": {"classic", "coded"},
    "nonce_free": {"nonce_free"},
}


def emulator(machine: str) -> list[str]:
    return ["qemu-system-arm", "-M", machine, "-nographic", "-semihosting", "-kernel"]


def emulate(machine: str, binary: Path) -> list[str]:
    return output(*emulator(machine), binary).splitlines()


def added_size(binary: Path, names: str = "text|rodata|data") -> int:
    """The bytes in these sections, which by default are those in flash, beyond an empty program's."""

    def size(program: Path) -> int:
        sections: str = output("readelf", "--wide", "--section-headers", program)
        found: list[str] = re.findall(rf" \.(?:{names}) +\w+ +\w+ +\w+ +(\w+)", sections)
        return sum(int(digits, 16) for digits in found)

    return size(binary) - size(binary.with_name("empty"))


def check_budgets(machine: str, folder: Path) -> list[str]:
    figures: dict[str, dict[str, int]] = {
        mac: {"Code": added_size(folder / f"code_{mac}")} for mac in BUDGETS
    }
    figures["nonce_free"] |= {
        "One-shot code": added_size(folder / "code_one_shot"),
        "One-shot static RAM": added_size(folder / "code_one_shot", "data|bss|uninit"),
    }
    for line in emulate(machine, folder / "memory"):
        mac, name, size = line.split(": ")
        figures[mac][name] = int(size)
    for mac, sizes in figures.items():
        print(f"Bytes for {mac}:", ", ".join(f"{name} {size}" for name, size in sizes.items()))
    return [
        f"{mac}: {name} is over its {budget} bytes"
        for mac, budgets in BUDGETS.items()
        for name, budget in budgets.items()
        if figures[mac][name] > budget
    ]


def check_symbols(folder: Path) -> list[str]:
    def functions(binary: str, pattern: str) -> list[str]:
        symbols: str = output("readelf", "--wide", "--symbols", folder / binary)
        return re.findall(rf" FUNC .* (\S*(?:{pattern})\S*)", symbols)

    unwanted: str = "panic|fmt|unwind|div"
    # The example prints and can panic, so the same search must succeed there.
    problems: list[str] = (
        [] if functions("firmware", unwanted) else ["the search for panic code finds nothing"]
    )
    for mac in [*BUDGETS, "one_shot"]:
        problems += [f"{mac} links {symbol}" for symbol in functions(f"code_{mac}", unwanted)]
    for mac in BUDGETS:
        for part, owners in OWNERS.items():
            if bool(functions(f"code_{mac}", f"6wegman\\S*{part}")) != (mac in owners):
                problems.append(f"{mac} {'lacks' if mac in owners else 'links'} {part}")
    return problems


def check_instructions(machine: str, folder: Path) -> list[str]:
    counts: dict[str, int] = {
        name: len(trace) for name, trace in probes(emulator(machine), folder / "instructions")
    }
    peers: list[str] = ["chacha20 + poly1305", "hmac + sha2"]
    problems: list[str] = []
    for length, of_peer, of_classic in ((8, 1.0, 1.0), (64, 1.0, 1.0), (1024, 0.5, 0.8)):
        names: list[str] = [*BUDGETS, *peers, "one-shot", "hmac + sha2 with a new key"]
        row: dict[str, int] = {name: counts[f"{name}, {length}"] for name in names}
        print(
            f"Instructions for {length} bytes:",
            ", ".join(f"{name} {count}" for name, count in row.items()),
        )
        limits: dict[str, float] = {
            "classic": of_peer * min(row[peer] for peer in peers) - 1,
            "coded": of_classic * row["classic"],
            "nonce_free": of_classic * row["classic"],
            "one-shot": (0.5 if length < 512 else 1.0) * row["hmac + sha2 with a new key"],
        }
        if machine == "mps2-an386":
            problems += [
                f"{mac} takes over {limit:.0f} instructions for {length} bytes"
                for mac, limit in limits.items()
                if row[mac] > limit
            ]
    return problems


def check_residue(machine: str, folder: Path) -> list[str]:
    control, *calls = (line.split(": ") for line in emulate(machine, folder / "residue"))
    print(f"Searched the stack after {len(calls)} calls")
    problems: list[str] = [] if int(control[1]) >= 8 else ["the planted secret was not found"]
    return problems + [
        f"{name} leaves {words} secret words on the stack" for name, words in calls if words != "0"
    ]


def main() -> None:
    machine, folder = MACHINES[sys.argv[1]], Path(sys.argv[2])
    print(*emulate(machine, folder / "firmware"), sep="\n")
    problems: list[str] = check_budgets(machine, folder) + check_symbols(folder)
    problems += check_instructions(machine, folder)
    problems += check_paths(probes(emulator(machine), folder / "paths"))
    problems += check_residue(machine, folder)
    if problems:
        sys.exit("\n".join(f"FAILED: {problem}" for problem in problems))


if __name__ == "__main__":
    main()
