"""Asks Z3 whether a claim can fail, in linear arithmetic over the integers.

Each monomial is an integer of its own there. That only admits more cases, so `unsat` is a proof.
The converse does not hold: a model need not be a real input.
"""

from collections.abc import Iterable

import z3  # type: ignore[import-untyped]
from statement import Claim
from translator.terms import (
    Monomial,
    Point,
    Polynomial,
    System,
    collect,
    evaluate,
)

# Z3 counts its own steps, so that a busy machine gives the same answer as an idle one.
STEPS = 20_000_000


class Undecided(Exception):
    """Z3 gave up, so nothing is proved."""


def name(monomial: Monomial) -> str:
    return "x" + "*".join(map(str, monomial))


def number(value: int) -> str:
    return str(value) if value >= 0 else f"(- {-value})"


def linear(polynomial: Polynomial) -> str:
    terms = (f"(* {number(c)} {name(m)})" if m else number(c) for m, c in sorted(polynomial))
    return f"(+ 0 {' '.join(terms)} 0)"


def facts(system: System) -> list[str]:
    return [
        f"(<= {number(low)} {linear(polynomial)} {number(high)})"
        for polynomial, (low, high) in system.facts.items()
    ]


def monomials(polynomials: Iterable[Polynomial]) -> list[Monomial]:
    return sorted(
        {monomial for polynomial in polynomials for monomial, _ in polynomial if monomial}
    )


def solve(integers: list[Monomial], assertions: list[str], steps: int) -> dict[str, int] | None:
    """A model, or None if there is none."""
    solver = z3.SolverFor("QF_LIA", ctx=z3.Context())
    solver.set(rlimit=steps)
    solver.from_string(
        "".join(f"(declare-const {name(monomial)} Int)" for monomial in integers)
        + "".join(f"(assert {assertion})" for assertion in assertions)
    )
    verdict = solver.check()
    if verdict == z3.unsat:
        return None
    if verdict != z3.sat:
        raise Undecided(solver.reason_unknown())
    model = solver.model()
    return {
        unknown.name(): model[unknown].as_long() for unknown in model.decls() if not unknown.arity()
    }


def goal_of(claim: Claim) -> Polynomial:
    """Most of a congruence is algebra: its coefficients are multiples of the modulus."""
    if claim.kind != "congruent":
        return claim.difference.polynomial
    half = claim.modulus // 2
    return collect((m, (c + half) % claim.modulus - half) for m, c in claim.difference.polynomial)


def is_immediate(claim: Claim) -> bool:
    """Whether algebra or an interval has left nothing to solve."""
    return not goal_of(claim) or claim.kind == "at most" and claim.difference.low >= 0


def objection(system: System, claim: Claim, steps: int = STEPS) -> Point | None:
    """None if `claim` is proved. Otherwise, the point with the inputs of the solver's model."""
    goal = goal_of(claim)
    holds = {
        "equal": f"(= {linear(goal)} 0)",
        "at most": f"(>= {linear(goal)} 0)",
        "congruent": f"(= (mod {linear(goal)} {claim.modulus}) 0)",
    }[claim.kind]
    model = solve(monomials([goal, *system.facts]), [*facts(system), f"(not {holds})"], steps)
    if model is None:
        return None
    return system.point(lambda i, given: model.get(name((i,)), given.low))


def admits(system: System, point: Point) -> bool:
    """Whether the solver finds all the facts true at `point`, so that they are satisfiable."""
    integers = monomials(system.facts)
    values = [f"(= {name(m)} {number(evaluate(frozenset({(m, 1)}), point))})" for m in integers]
    return solve(integers, values + facts(system), STEPS) is not None
