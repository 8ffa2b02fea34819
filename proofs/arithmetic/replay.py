"""Tests the translator: the compiled wrappers must return what it says they do."""

import shlex
import struct
import subprocess
from collections.abc import Sequence
from pathlib import Path

from build import HERE, WORK, Build
from statement import Call
from targets import Kernel, Target
from translator.terms import Point, Term, evaluate

CASES = WORK / "cases"


def host_runs(kernel: Kernel | None) -> bool:
    return not kernel or kernel.cpu_flags <= set(Path("/proc/cpuinfo").read_text().split())


class Replay:
    """Calls with their expected results, in the format that replay.c describes."""

    def __init__(self, target: Target, build: Build) -> None:
        self.target, self.build = target, build
        self.wrappers: list[str] = []
        self.cases: list[bytes] = []

    def add(self, call: Call, point: Point) -> None:
        def spell(terms: Sequence[Term], size: int) -> bytes:
            return b"".join(evaluate(t.polynomial, point).to_bytes(size, "little") for t in terms)

        if call.wrapper not in self.wrappers:
            self.wrappers.append(call.wrapper)
        message = spell(call.message.words, 8)[: call.message.length]
        parts = message, spell(call.arguments, 16), spell(call.results, 16)
        header = self.wrappers.index(call.wrapper), call.message.start, *map(len, parts)
        self.cases.append(struct.pack("<5I", *header) + b"".join(parts))

    def program(self, *options: str) -> list[str]:
        """The command that runs the cases. Its status is 0, or 1 + a wrong wrapper's number."""
        CASES.write_bytes(b"".join(self.cases))
        if not self.target.linker:
            script = HERE / "replay.mjs"
            return ["node", str(script), str(self.build.library), str(CASES), *self.wrappers]
        program = WORK / "replay"
        options += (
            f'-DCASES="{CASES}"',
            f"-DWRAPPERS={' '.join(f'X({w})' for w in self.wrappers)}",
        )
        options += ("-O1", "-Wall", "-Wextra", "-Werror", "-Wl,--gc-sections,-z,noexecstack")
        files = HERE / "replay.c", self.build.library, "-o", program
        subprocess.run([*shlex.split(self.target.linker), *options, *files], check=True)
        return [*shlex.split(self.target.emulator), str(program)]

    def disagreement(self) -> str | None:
        """A wrapper that returns something else than expected, if there is one."""
        status = subprocess.run(self.program(), check=False, timeout=600).returncode
        if not 0 <= status <= len(self.wrappers):
            raise ChildProcessError(f"the replay on {self.target.name} ended with {status}")
        return self.wrappers[status - 1] if status else None
