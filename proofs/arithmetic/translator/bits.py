"""Between terms and the bits of a register, lowest bit first.

A bit is the XOR of a set of atoms, and an atom is one binary digit of a term. So shifts, masks,
shuffles and XORs are exact, and `or` adds two fields only where it sees that they do not overlap.
"""

from collections.abc import Iterable
from functools import cache
from itertools import chain, groupby

from .ir import Unsupported
from .terms import Definition, Point, Polynomial, System, Term, evaluate

# A term's number in `Digits.sources`, and the digit's position.
Atom = tuple[int, int]
Bit = frozenset[Atom]
Bits = tuple[Bit, ...]

ZERO: Bit = frozenset()
ONE: Bit = frozenset({(-1, 0)})
# LLVM's `undef` and `poison`, and memory not yet written. It may be moved, but has no value.
POISON: Bit = frozenset({(-2, 0)})


@cache
def constant(value: int, width: int) -> Bits:
    return tuple(ONE if value >> i & 1 else ZERO for i in range(width))


def resize(bits: Bits, width: int, filler: Bit = ZERO) -> Bits:
    return bits[:width] + (filler,) * (width - len(bits))


def cut(bits: Bits, width: int) -> list[Bits]:
    return [bits[start : start + width] for start in range(0, len(bits), width)]


def join(parts: Iterable[Bits]) -> Bits:
    return tuple(chain.from_iterable(parts))


def xor(a: Bits, b: Bits) -> Bits:
    if POISON in a or POISON in b:
        raise Unsupported("the use of an undefined value")
    return tuple(x ^ y for x, y in zip(a, b, strict=True))


@cache
def known(bits: Bits) -> int:
    """The value of a condition, an address or a count, none of which may depend on an input."""
    if not {ZERO, ONE}.issuperset(bits):
        raise Unsupported("a branch, address or shift that is undefined or depends on an input")
    return sum(1 << i for i, bit in enumerate(bits) if bit)


class Digits:
    """Converts both ways, and remembers: a term that goes round comes back as the same bits."""

    def __init__(self, system: System) -> None:
        self.system = system
        self.sources: list[Term] = []
        self.numbers: dict[Polynomial, int] = {}
        self.terms: dict[Bits, Term] = {}
        self.spellings: dict[Polynomial, Bits] = {}
        self.mixtures: dict[Bits, Term] = {}

    def bits(self, term: Term, width: int) -> Bits:
        """`term` modulo 2^`width`."""
        if term.low == term.high:
            return constant(term.low, width)
        if term.polynomial in self.spellings:
            return resize(self.spellings[term.polynomial], width)
        number = self.numbers.setdefault(term.polynomial, len(self.sources))
        if number == len(self.sources):
            self.sources.append(term)
        # Where the interval's ends have the same leading digits, so has all between them.
        return tuple(
            frozenset({(number, i)}) if term.low >> i != term.high >> i else bit
            for i, bit in enumerate(constant(term.low, width))
        )

    def term(self, bits: Bits) -> Term:
        """The unsigned value of `bits`."""
        if bits not in self.terms:
            if POISON in bits:
                raise Unsupported("the use of an undefined value")
            total, position = self.system.constant(0), 0
            for _, group in groupby(enumerate(bits), self.run_of):
                run = tuple(bit for _, bit in group)
                total += self.value_of_run(run) * (1 << position)
                position += len(run)
            self.terms[bits] = total = total.within(0, (1 << len(bits)) - 1)
            self.spellings.setdefault(total.polynomial, bits)
        return self.terms[bits]

    @staticmethod
    def run_of(place: tuple[int, Bit]) -> object:
        """What neighbours share if they are constants, consecutive digits of a term, or XORs."""
        position, bit = place
        match list(bit - ONE):
            case []:
                return "constants"
            case [(source, digit)]:
                return source, digit - position, ONE <= bit
        return "XORs"

    def value_of_run(self, run: Bits) -> Term:
        largest = (1 << len(run)) - 1
        match list(run[0] - ONE):
            case []:
                return self.system.constant(known(run))
            case [(source, start)]:
                whole = self.sources[source]
                field = whole // (1 << start) - whole // (1 << start + len(run)) * (largest + 1)
                field = field.within(0, largest)
                return field * -1 + largest if ONE <= run[0] else field
        if run not in self.mixtures:
            self.mixtures[run] = self.system.fact(self.system.unknown(self.define(run)), 0, largest)
        return self.mixtures[run]

    def define(self, run: Bits) -> Definition:
        """An unknown for some XORs, of which a proof learns only that equal ones are equal."""
        sources = {source: self.sources[source] for bit in run for source, _ in bit - ONE}

        def value(point: Point) -> int:
            values = {-1: 1} | {i: evaluate(term.polynomial, point) for i, term in sources.items()}
            digits = (sum(values[source] >> digit for source, digit in bit) & 1 for bit in run)
            return sum(digit << i for i, digit in enumerate(digits))

        return value

    def both(self, a: Bit, b: Bit) -> Bit:
        """The AND of two bits."""
        if ZERO in (a, b):
            return ZERO
        if ONE in (a, b) or a == b:
            return b if a == ONE else a
        return self.bits(self.term((a,)) * self.term((b,)), 1)[0]
