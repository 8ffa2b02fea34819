"""Proves theorems.py for every target, tests the translator, and runs the controls.

checks/arithmetic.sh calls this.
"""

import argparse
import gc
import re
import shutil
import sys
import time
from pathlib import Path

import build
import controls
import narrow_lanes
from faults import FAULTS
from proof import Failure, Proof
from replay import Replay, host_runs
from targets import AVX512, IFMA, TARGETS, WASM32, X86_64, Target
from theorems import theorems_for
from translator.ir import Module, Unsupported


def prove(target: Target, pattern: str) -> int:
    """Proves the theorems whose names match, and counts them."""
    theorems = [it for it in theorems_for(target) if re.search(pattern, f"{target.name} {it.name}")]
    if not theorems:
        return 0
    built = build.compile_copy(target)
    module, replay, left_out = Module(built.ir.read_text()), Replay(target, built), set()
    for theorem in theorems:
        start = time.process_time()
        proof = Proof(theorem, target, module)
        for point in proof.check():
            for call in proof.code.calls:
                if host_runs(call.kernel):
                    replay.add(call, point)
                elif call.kernel:
                    left_out.add(call.kernel.name)
        print(f"proved: {proof.name} ({time.process_time() - start:.1f} s)")

    if replay.cases:
        if wrapper := replay.disagreement():
            raise Failure(f"the translator misreads {wrapper} on {target.name}")
        controls.spoil_replay(replay)
        print(
            f"replayed: {len(replay.cases)} calls on {target.name} return what the translator says"
        )
    for kernel in sorted(left_out):
        print(f"NOT REPLAYED: {kernel}, which this CPU lacks")
    return len(theorems)


def write_avx512_replay(path: Path) -> None:
    built = build.compile_copy(X86_64)
    module, replay = Module(built.ir.read_text()), Replay(X86_64, built)
    for theorem in theorems_for(X86_64):
        if {AVX512.name, IFMA.name} & set(theorem.name.split()):
            proof = Proof(theorem, X86_64, module)
            for point in proof.sound_samples():
                for call in proof.code.calls:
                    replay.add(call, point)
    [program] = replay.program("-DON_IFMA")
    shutil.copy(program, path)


def main() -> None:
    parser = argparse.ArgumentParser(prog="checks/arithmetic.sh")
    choice = parser.add_mutually_exclusive_group()
    choice.add_argument("--only", metavar="REGEX", help="prove the matching theorems, and stop")
    choice.add_argument(
        "--avx512-replay", metavar="FILE", type=Path, help="only write the replay for Bochs"
    )
    options = parser.parse_args()

    # Terms are many and small, and searching them for cycles would take a third of the time.
    gc.set_threshold(100_000)
    build.copy_source()
    if options.avx512_replay:
        return write_avx512_replay(options.avx512_replay)
    if not (count := sum(prove(target, options.only or "") for target in TARGETS)):
        raise Failure("no theorem matches")
    if not options.only:
        # Between them, these two compile the wrappers with and without x86's kernels.
        for target in (X86_64, WASM32):
            build.cargo(target, "clippy", "--", "--deny", "warnings")
        narrow_lanes.check_all()
        controls.refuse_all()
        for fault in FAULTS:
            controls.find(fault)
            print(f"control: found {fault.name}")
    print(f"Proved {count} theorems.")


if __name__ == "__main__":
    try:
        main()
    except Failure as failure:
        sys.exit(f"FAILED: {failure}")
    except Unsupported as error:
        places = getattr(error, "__notes__", [])
        sys.exit("\n  ".join([f"FAILED: the translator cannot read {error}", *places]))
