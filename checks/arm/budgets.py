"""Runs one build of checks/arm.sh under QEMU, and holds it to its budgets.

Usage: budgets.py BUILD FOLDER PROGRAM…, where FOLDER holds the programs of that build.
"""

import re
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path

import models
from traces import Trace, check_paths, output, probes

LINUX: list[str] = ["qemu-aarch64", "-cpu", "cortex-a72"]
BARE: list[str] = [
    *["qemu-system-aarch64", "-M", "virt", "-cpu", "cortex-a53", "-nic", "none"],
    *["-nographic", "-semihosting", "-kernel"],
]
EMULATORS: dict[str, list[str]] = {
    "linux": LINUX,
    "sha3": ["qemu-aarch64", "-cpu", "max"],
    "strict-align": LINUX,
    "bare": BARE,
    "bare-small": BARE,
    "risc-v": ["qemu-riscv32"],
}
# The most instructions for each probe, with a column for each build above that has it.
BUDGETS: dict[str, list[int]] = {
    "coded, 27": [1_270, 1_270, 1_400, 1_330, 1_270],
    "coded, 64": [1_320, 1_320, 1_380, 1_370, 1_630, 3_600],
    "coded, 256": [1_500, 1_500, 1_560, 1_550, 1_820],
    "coded, 1500": [2_300, 2_200, 2_300, 2_300, 2_900, 15_000],
    "coded, 8192": [5_400, 5_100, 5_500, 5_500, 5_700],
    "coded, 16384": [9_500, 9_000, 9_800, 10_200, 11_000],
    "nonce_free, 27": [1_240, 1_240, 1_380, 1_300, 1_250],
    "nonce_free, 64": [1_300, 1_300, 1_360, 1_350, 1_610, 3_600],
    "nonce_free, 1500": [2_300, 2_200, 2_300, 2_300, 2_900, 14_900],
    "nonce_free, 16384": [9_700, 9_000, 9_800, 10_200, 11_000],
    "classic, 27": [1_300, 1_300, 1_430, 1_400, 1_340],
    "classic, 64": [1_360, 1_360, 1_440, 1_460, 1_430, 4_300],
    "classic, 1500": [3_100, 3_100, 3_200, 3_200, 3_200, 28_500],
    "classic, 16384": [20_100, 20_100, 20_100, 20_200, 20_500],
    "UMAC-64, 27": [240, 230, 330, 3_700, 4_200],
    "UMAC-64, 64": [240, 240, 330, 3_700, 4_200, 6_300],
    "UMAC-64, 1500": [1_190, 1_190, 1_280, 4_600, 5_200, 21_900],
    "UMAC-64, 16384": [9_600, 9_600, 9_600, 12_900, 14_200],
    "one-shot, 64": [4_200, 4_200, 4_600, 5_200, 5_000, 10_900],
    "one-shot, 1500": [10_500, 10_000, 10_800, 15_300, 20_700, 56_000],
    "one-shot, 16384": [23_500, 22_500, 23_900, 28_700, 38_900],
    "aligned coded, 1500": [2_300, 2_200, 2_300, 2_300, 2_900, 11_500],
    "aligned classic, 1500": [3_100, 3_100, 3_200, 3_200, 3_200, 14_700],
    "set-up": [21_100, 20_200, 21_100, 30_800, 42_200, 66_300],
    "sender": [21_900, 21_900, 21_800, 21_500, 44_200, 134_100],
    "tag_each": [38_900, 39_000, 47_600, 62_200, 84_300, 223_800],
}
# The most cycles for a coded tag, with a column for each of models.CORES.
CYCLE_BUDGETS: dict[str, list[int]] = {
    "coded, 8192": [8_900, 8_300, 3_000, 2_150, 1_200],
    "coded, 16384": [17_200, 15_900, 5_500, 3_900, 2_050],
}
# Parts of the names of the portable kernels, and of the `chacha20` crate that they call.
PORTABLE: str = "8Portable|8portable|8chacha20"


def print_table(title: str, figures: dict[str, int]) -> None:
    rows: dict[str, list[str]] = {}
    for name, figure in figures.items():
        call, _, length = name.partition(", ")
        rows.setdefault(call, []).append(f"{length} B {figure}" if length else str(figure))
    for call, row in rows.items():
        print(f"{title} for {call}:", ", ".join(row))


def counted(build: str, binary: Path) -> dict[str, Trace]:
    traces: dict[str, Trace] = dict(probes(EMULATORS[build], binary))
    print_table("Instructions", {name: len(trace) for name, trace in traces.items()})
    return traces


def check_counts(build: str, binary: Path) -> list[str]:
    traces, column = counted(build, binary), list(EMULATORS).index(build)
    problems: list[str] = [
        f"{name} takes over {budgets[column]} instructions"
        for name, budgets in BUDGETS.items()
        if column < len(budgets) and len(traces[name]) > budgets[column]
    ]
    portable: list[str] = re.findall(rf"\S*(?:{PORTABLE})\S*", output("nm", binary))
    # RISC-V has no other kernels, so the same search must succeed there.
    if build == "risc-v":
        return problems if portable else [*problems, "the search for portable code finds nothing"]
    return problems + [f"it links {symbol}" for symbol in portable]


def check_models(build: str, peers: Path) -> list[str]:
    """Prints the cycles of this library's calls and of its peers'."""
    ours: Path = peers.with_name("counts")
    cycles: dict[str, list[int]] = {}
    for binary, traces in (
        (peers, counted(build, peers)),
        (ours, dict(probes(EMULATORS[build], ours))),
    ):
        instructions: dict[int, str] = models.disassembly(binary)
        for name, trace in traces.items():
            cycles[name] = [models.cycles(instructions, trace, core) for core in models.CORES]
    for column, core in enumerate(models.CORES):
        print_table(f"Cycles on {core}", {name: row[column] for name, row in cycles.items()})
    return [
        f"{name} takes over {budget} cycles on {core}"
        for name, budgets in CYCLE_BUDGETS.items()
        for core, found, budget in zip(models.CORES, cycles[name], budgets, strict=True)
        if found > budget
    ]


def check_vectors(build: str, binary: Path) -> list[str]:
    verdict: str = output(*EMULATORS[build], binary)
    print(verdict, end="")
    backend: str = "portable" if build == "risc-v" else "neon"
    return [] if re.match(rf"{backend}: [1-9]", verdict) else [f"no vectors ran on {backend}"]


def check_residue(build: str, binary: Path) -> list[str]:
    """The program itself fails if it finds a secret, or misses the one that it plants."""
    print(output(*EMULATORS[build], binary, "opt-3"), end="")
    return []


def check_fault(build: str, binary: Path) -> list[str]:
    command: list[str | Path] = [*EMULATORS[build], binary]
    status: int = subprocess.call(command, stdin=subprocess.DEVNULL, timeout=60)
    return [] if status == 3 else ["the planted unaligned load did not fault"]


CHECKS: dict[str, Callable[[str, Path], list[str]]] = {
    "counts": check_counts,
    "paths": lambda build, binary: check_paths(probes(EMULATORS[build], binary)),
    "peers": check_models,
    "planted_unaligned": check_fault,
    "residue": check_residue,
    "vectors": check_vectors,
}


def main() -> None:
    build, folder, *programs = sys.argv[1:]
    problems: list[str] = [
        problem for program in programs for problem in CHECKS[program](build, Path(folder, program))
    ]
    if problems:
        sys.exit("\n".join(f"FAILED: {build}: {problem}" for problem in problems))


if __name__ == "__main__":
    main()
