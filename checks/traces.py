"""The instructions that a program runs under QEMU, between the marks of the package `probe`."""

import subprocess
import sys
import tempfile
from collections.abc import Iterable
from pathlib import Path

# The address and the function of each instruction that ran.
Trace = list[tuple[str, str]]


def output(*command: str | Path) -> str:
    ran = subprocess.run(
        command, stdin=subprocess.DEVNULL, capture_output=True, text=True, timeout=300, check=False
    )
    if ran.returncode != 0:
        sys.exit(f"{command[-1]} ended with status {ran.returncode}\n{ran.stdout}{ran.stderr}")
    return ran.stdout


def probes(emulator: list[str], binary: Path) -> list[tuple[str, Trace]]:
    """Each probe's name and trace. `emulator` is a command that ends where the binary goes."""
    qemu, *options = emulator
    if "one-insn-per-tb" not in output(qemu, "--help"):
        one_by_one: list[str] = ["-singlestep"]
    elif "system" in qemu:
        one_by_one = ["-accel", "tcg,one-insn-per-tb=on"]
    else:
        one_by_one = ["-one-insn-per-tb"]
    traces: list[Trace] = []
    with tempfile.NamedTemporaryFile("r") as log:
        names: str = output(
            qemu, *one_by_one, "-d", "exec,nochain", "-D", log.name, *options, binary
        )
        trace: Trace | None = None
        for line in log:
            fields, _, function = line.rstrip("\n").partition("] ")
            if function == "probe_start":
                trace = []
            elif function == "probe_stop" and trace is not None:
                traces.append(trace)
                trace = None
            elif trace is not None and line.startswith("Trace"):
                trace.append((fields.split("/")[1], sys.intern(function)))
    return list(zip(names.splitlines(), traces, strict=True))


def check_paths(traces: Iterable[tuple[str, Trace]]) -> list[str]:
    """Probes of one name must run the same instructions, but for the one named "planted leak"."""
    first: dict[str, Trace] = {}
    leaks: dict[str, str] = {}
    for name, trace in traces:
        if first.setdefault(name, trace) != trace:
            fork: int = next(i for i, (a, b) in enumerate(zip(first[name], trace)) if a != b)
            leaks[name] = "a secret steers the branch at {} in {}".format(*trace[fork - 1])
    clean: list[str] = [name for name in first if name not in [*leaks, "planted leak"]]
    print(f"One path for all secrets: {', '.join(clean)}")
    problems: list[str] = (
        [] if leaks.pop("planted leak", None) else ["the planted leak was not found"]
    )
    return problems + [f"{name}: {leak}" for name, leak in leaks.items()]
