"""Integers as polynomials in unknowns, each with an interval that it lies in.

An unknown is an input, or is defined by earlier ones: most are quotients, rounded down. A
remainder is then a polynomial too, and products are multiplied out. So the limbs of a number add
up to it again, and a product of the wrong operands is another polynomial.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from math import prod

# The numbers of its unknowns, in order. The empty one is 1.
Monomial = tuple[int, ...]
# Pairs of a monomial and its coefficient, which is never 0.
Polynomial = frozenset[tuple[Monomial, int]]
# A value for each unknown.
Point = Sequence[int]


class Contradiction(Exception):
    """The facts cannot all hold, so they would prove anything."""


def collect(pairs: Iterable[tuple[Monomial, int]]) -> Polynomial:
    sums: dict[Monomial, int] = {}
    for monomial, coefficient in pairs:
        sums[monomial] = sums.get(monomial, 0) + coefficient
    return frozenset(pair for pair in sums.items() if pair[1])


def evaluate(polynomial: Polynomial, point: Point) -> int:
    return sum(prod([point[i] for i in monomial], start=c) for monomial, c in polynomial)


def is_constant(polynomial: Polynomial) -> bool:
    return not any(monomial for monomial, _ in polynomial)


@dataclass(frozen=True)
class Input:
    low: int
    high: int


# How an unknown follows from those before it. Only the translator's tests use this.
Definition = Callable[[Point], int]


class System:
    """The unknowns of one theorem, and facts about them that hold for all its inputs."""

    def __init__(self) -> None:
        self.unknowns: list[Input | Definition] = []
        # The least and the greatest value of some polynomials. The solver knows nothing else.
        self.facts: dict[Polynomial, tuple[int, int]] = {}
        self.quotients: dict[tuple[Polynomial, int], Polynomial] = {}

    def constant(self, value: int) -> "Term":
        return Term(self, collect([((), value)]), value, value)

    def unknown(self, unknown: Input | Definition) -> Polynomial:
        self.unknowns.append(unknown)
        return frozenset({((len(self.unknowns) - 1,), 1)})

    def input(self, low: int, high: int) -> "Term":
        return self.fact(self.unknown(Input(low, high)), low, high)

    def fact(self, polynomial: Polynomial, low: int, high: int) -> "Term":
        """Records an interval, and gives the term with the narrowest one known."""
        known_low, known_high = self.facts.get(polynomial, (low, high))
        low, high = max(low, known_low), min(high, known_high)
        if low > high:
            raise Contradiction(f"nothing lies from {low} to {high}")
        self.facts[polynomial] = low, high
        return Term(self, polynomial, low, high)

    def quotient(self, dividend: Polynomial, divisor: int) -> Polynomial:
        if is_constant(dividend):
            return self.constant(evaluate(dividend, ()) // divisor).polynomial
        if (known := self.facts.get(dividend)) and known[0] // divisor == known[1] // divisor:
            return self.constant(known[0] // divisor).polynomial
        if (dividend, divisor) not in self.quotients:
            quotient = self.quotients[dividend, divisor] = self.unknown(
                lambda point: evaluate(dividend, point) // divisor
            )
            remainder = collect([*dividend, *((m, -divisor * c) for m, c in quotient)])
            self.fact(remainder, 0, divisor - 1)
        return self.quotients[dividend, divisor]

    def point(self, choose: Callable[[int, Input], int]) -> Point:
        """The value of each unknown, when `choose` gives that of each input by its number."""
        point: list[int] = []
        for i, unknown in enumerate(self.unknowns):
            point.append(choose(i, unknown) if isinstance(unknown, Input) else unknown(point))
        return point

    def point_with(self, inputs: Iterable[int]) -> Point:
        values = iter(inputs)
        return self.point(lambda *_: next(values))

    def holds_at(self, point: Point) -> bool:
        return all(low <= evaluate(it, point) <= high for it, (low, high) in self.facts.items())


@dataclass(frozen=True)
class Term:
    """An integer from `low` to `high`. The operators are Python's, and never wrap."""

    system: System
    polynomial: Polynomial
    low: int
    high: int

    def within(self, low: int, high: int) -> "Term":
        """The same term, of which the caller knows more than its interval says."""
        return self.system.fact(self.polynomial, max(low, self.low), min(high, self.high))

    def coerce(self, other: "Term | int") -> "Term":
        return other if isinstance(other, Term) else self.system.constant(other)

    def __add__(self, other: "Term | int") -> "Term":
        other = self.coerce(other)
        polynomial = collect([*self.polynomial, *other.polynomial])
        return Term(self.system, polynomial, self.low + other.low, self.high + other.high)

    def __mul__(self, other: "Term | int") -> "Term":
        other = self.coerce(other)
        polynomial = collect(
            (tuple(sorted(m + n)), c * d) for m, c in self.polynomial for n, d in other.polynomial
        )
        corners = [a * b for a in (self.low, self.high) for b in (other.low, other.high)]
        if is_constant(self.polynomial) or is_constant(other.polynomial):
            return Term(self.system, polynomial, min(corners), max(corners))
        # The solver takes each monomial for a new integer, so it must be told about products.
        product = self.system.fact(polynomial, min(corners), max(corners))
        if self.polynomial == other.polynomial:
            # A square is 0 or 1 modulo 4, and LLVM's masks rely on that.
            (product % 4).within(0, 1)
        return product

    __radd__ = __add__
    __rmul__ = __mul__

    def __sub__(self, other: "Term | int") -> "Term":
        return self + other * -1

    def __floordiv__(self, divisor: int) -> "Term":
        assert divisor > 0
        low, high = self.low // divisor, self.high // divisor
        if low == high:
            return self.system.constant(low)
        # Multiples of the divisor are taken out, so that a quotient has one name on every path.
        whole = [(m, c // divisor) for m, c in self.polynomial if c % divisor == 0]
        rest = frozenset((m, c) for m, c in self.polynomial if c % divisor)
        return self.system.fact(collect([*whole, *self.system.quotient(rest, divisor)]), low, high)

    def __mod__(self, divisor: int) -> "Term":
        return (self - self // divisor * divisor).within(0, divisor - 1)
