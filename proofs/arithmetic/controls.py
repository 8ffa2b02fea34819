"""Shows that the check can fail: on faults in the source, and on IR that it must not believe."""

from collections.abc import Callable

import build
from faults import Fault
from proof import Failure, Proof
from replay import Replay, host_runs
from solver import Undecided
from statement import Claims, Code, Theorem, equal
from targets import X86_64
from theorems import theorems_for
from translator.ir import Module, Unsupported
from translator.terms import Contradiction

LAYOUT = 'target datalayout = "e"'


def find(fault: Fault) -> None:
    """The solver must object, and rightly: the faulty code must be wrong for some input."""
    build.copy_source()
    file = build.COPY / "src" / fault.file
    if file.read_text().count(fault.right) != 1:
        raise Failure(f"{fault.file} has no single place for {fault.name}")
    file.write_text(file.read_text().replace(fault.right, fault.wrong))
    built = build.compile_copy(fault.target)

    [theorem] = (it for it in theorems_for(fault.target) if it.name == fault.theorem)
    proof = Proof(theorem, fault.target, Module(built.ir.read_text()))
    if (objection := proof.objection()) is None:
        raise Failure(f"{proof.name} is proved in spite of {fault.name}")

    points = [objection, *proof.sound_samples()]
    if fault.witness:
        points.append(proof.system.point_with(fault.witness))
    if (wrong := proof.counterexample(points)) is None:
        raise Failure(f"no input shows {fault.name}")
    [call] = proof.code.calls
    if host_runs(call.kernel):
        replay = Replay(fault.target, built)
        replay.add(call, wrong)
        if replay.disagreement():
            raise Failure(f"the translator misreads the code with {fault.name}")


def spoil_replay(replay: Replay) -> None:
    """A replay must notice one wrong bit at its very end."""
    replay.cases[-1] = replay.cases[-1][:-1] + bytes([replay.cases[-1][-1] ^ 1])
    if not replay.disagreement():
        raise Failure(f"the replay on {replay.target.name} misses a wrong result")


def addition(instruction: str, width: int) -> Proof:
    """The theorem that `instruction` adds %a and %b, of `width` bits each."""

    def adds(code: Code) -> Claims:
        a, b = code.any_bits(width), code.any_bits(width)
        return [equal(code.run("add", a, b)[0], a + b)]

    module = f"""{LAYOUT}
define void @add(ptr %call) {{
  %first = getelementptr i8, ptr %call, i64 4128
  %second = getelementptr i8, ptr %call, i64 4144
  %result = getelementptr i8, ptr %call, i64 8192
  %a = load i8, ptr %first
  %b = load i8, ptr %second
  %sum = {instruction}
  %wide = zext i8 %sum to i128
  store i128 %wide, ptr %result
  ret void
}}"""
    return Proof(Theorem(instruction, adds), X86_64, Module(module))


def check_with_a_false_fact() -> None:
    """The addition would not wrap if this were true."""
    proof = addition("add i8 %a, %b", 8)
    *_, a, b = proof.code.calls[0].arguments
    (a + b).within(0, 255)
    proof.check()


# Each must raise an error of its type.
REFUSALS: dict[str, tuple[type[Exception], Callable[[], object]]] = {
    "a false nuw": (Failure, lambda: addition("add nuw i8 %a, %b", 8).check()),
    "a false disjoint": (Failure, lambda: addition("or disjoint i8 %a, %b", 2).check()),
    "a false fact": (Failure, check_with_a_false_fact),
    "an empty range": (Contradiction, lambda: Code(X86_64, Module(LAYOUT)).any(least=1, most=0)),
    "an unknown instruction": (Unsupported, lambda: addition("udiv i8 %a, %b", 7)),
    "an unknown intrinsic": (Unsupported, lambda: addition("call i8 @llvm.ctpop.i8(i8 %a)", 7)),
    "an unknown function": (Unsupported, lambda: addition("call i8 @other(i8 %a)", 7)),
    "unknown assembly": (
        Unsupported,
        lambda: addition('call i8 asm "inc ${0}", "=&r,0"(i8 %a)', 7),
    ),
    "an undefined value": (Unsupported, lambda: addition("add i8 %a, poison", 7)),
    "a shift by an input": (Unsupported, lambda: addition("shl i8 %a, %b", 7)),
    "a solver that gives up": (Undecided, lambda: addition("add i8 %a, %b", 8).objection(steps=1)),
}


def refuse_all() -> None:
    addition("add i8 %a, %b", 7).check()
    for name, (error, attempt) in REFUSALS.items():
        try:
            attempt()
        except error:
            print(f"control: refused {name}")
        else:
            raise Failure(f"{name} was accepted")
