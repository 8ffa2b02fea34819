"""Cycles by llvm-mca's models of Arm cores, for the instructions of a trace in the order they ran.

The models know ports and latencies. They take every load for a hit in the first cache, with no
store to wait for, and every branch for well predicted.
"""

import re
import tempfile
from pathlib import Path

from traces import Trace, output

CORES: list[str] = ["cortex-a53", "cortex-a55", "cortex-a72", "neoverse-n1", "neoverse-v1"]


def disassembly(binary: Path) -> dict[int, str]:
    """The instruction at each address, in a form that assembles anywhere."""
    listing: str = output("llvm-objdump-19", "--disassemble", "--no-show-raw-insn", binary)
    instructions: dict[int, str] = {}
    for address, text in re.findall(r"^ *([0-9a-f]+):\s+(.*?)(?: *//.*)?$", listing, re.MULTILINE):
        # llvm-mca would charge 100 cycles for a call, in place of the function that the trace has.
        jump: str = re.sub(r"^bl(r?)\t", r"b\1\t", text)
        instructions[int(address, 16)] = re.sub(r"0x[0-9a-f]+ <.*>", "start", jump)
    return instructions


def cycles(instructions: dict[int, str], trace: Trace, core: str) -> int:
    with tempfile.NamedTemporaryFile("w") as source:
        lines: list[str] = [instructions[int(address, 16)] for address, _ in trace]
        print("start:", *lines, sep="\n", file=source, flush=True)
        options: str = "-mattr=+aes,+sha2 -iterations=1 -all-views=false -summary-view"
        report: str = output(
            "llvm-mca-19", "-mtriple=aarch64", f"-mcpu={core}", *options.split(), source.name
        )
    return int(re.findall(r"Total Cycles: +(\d+)", report)[0])
