"""One theorem, on one build."""

from collections.abc import Iterable

import solver
from samples import samples
from statement import Code, Theorem
from targets import Target
from translator.ir import Module
from translator.terms import Input, Point


class Failure(Exception):
    """A check has failed."""


class Proof:
    def __init__(self, theorem: Theorem, target: Target, module: Module) -> None:
        self.name, self.code = f"{target.name} {theorem.name}", Code(target, module)
        self.claims = list(theorem.state(self.code))
        self.system = self.code.system
        self.for_solver = [claim for claim in self.claims if not solver.is_immediate(claim)]
        if not self.claims or not self.code.calls:
            raise Failure(f"{self.name} claims nothing about the code")

    def sound_samples(self) -> list[Point]:
        """Samples at which every fact holds. So the facts are satisfiable."""
        points = samples(self.system)
        if not all(map(self.system.holds_at, points)):
            raise Failure(f"{self.name}: the translator has a false fact")
        if self.for_solver and not solver.admits(self.system, points[-1]):
            raise Failure(f"{self.name}: the solver takes the facts for contradictory")
        return points

    def objection(self, steps: int = solver.STEPS) -> Point | None:
        """None if every claim is proved. Otherwise, the solver's idea of how one might fail."""
        objections = (solver.objection(self.system, claim, steps) for claim in self.for_solver)
        return next((point for point in objections if point is not None), None)

    def counterexample(self, points: Iterable[Point]) -> Point | None:
        wrong = (p for p in points if not all(claim.holds_at(p) for claim in self.claims))
        return next(filter(self.system.holds_at, wrong), None)

    def inputs_at(self, point: Point) -> str:
        pairs = zip(point, self.system.unknowns, strict=True)
        return " ".join(hex(value) for value, unknown in pairs if isinstance(unknown, Input))

    def check(self) -> list[Point]:
        """Proves the theorem, and gives the samples for a replay."""
        points, objection = self.sound_samples(), self.objection()
        if wrong := self.counterexample([objection, *points] if objection else points):
            raise Failure(f"{self.name} is false for the inputs {self.inputs_at(wrong)}")
        if objection is not None:
            raise Failure(f"{self.name} is not proved, though no counterexample was found")
        return points
