"""The words that theorems are stated in: inputs, a call to compiled code, and claims about it."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import reduce
from typing import Literal

from targets import Kernel, Target
from translator.bits import POISON, Digits, constant, cut, join, xor
from translator.ir import Module
from translator.machine import Machine
from translator.terms import Point, System, Term, evaluate

# The layout of `Call` in wrappers/lib.rs. An argument or a result has 128 bits.
PAGE_LEN, ARGUMENTS, RESULTS = 4096, 256, 16


@dataclass(frozen=True)
class Claim:
    """`difference` is 0, at least 0, or a multiple of `modulus`."""

    kind: Literal["equal", "at most", "congruent"]
    difference: Term
    modulus: int = 0

    def holds_at(self, point: Point) -> bool:
        value = evaluate(self.difference.polynomial, point)
        if self.kind == "congruent":
            return value % self.modulus == 0
        return value == 0 if self.kind == "equal" else value >= 0


def equal(a: Term, b: Term | int) -> Claim:
    return Claim("equal", a - b)


def at_most(a: Term, b: Term | int) -> Claim:
    return Claim("at most", a * -1 + b)


def below(a: Term, b: int) -> Claim:
    return at_most(a, b - 1)


def congruent(a: Term, b: Term | int, modulus: int) -> Claim:
    return Claim("congruent", a - b, modulus)


@dataclass(frozen=True)
class Message:
    """`length` bytes at the offset `start` in a page, as little-endian words of 64 bits."""

    words: Sequence[Term] = ()
    length: int = 0
    start: int = 0


@dataclass(frozen=True)
class Call:
    """What a wrapper was given, and the translator's reading of what it returns."""

    wrapper: str
    arguments: Sequence[Term]
    message: Message
    results: Sequence[Term]
    kernel: Kernel | None


class Code:
    """A target's compiled code, as one theorem sees it."""

    def __init__(self, target: Target, module: Module) -> None:
        self.target, self.module, self.width = target, module, target.width
        self.system = System()
        self.digits = Digits(self.system)
        self.calls: list[Call] = []

    def any(self, *, least: int = 0, most: int) -> Term:
        """A new input. Its range is all that a theorem can assume."""
        return self.system.input(least, most)

    def any_bits(self, width: int) -> Term:
        return self.any(most=2**width - 1)

    def any_message(self, length: int, *, ends_page: bool = False) -> Message:
        words = [self.any_bits(8 * min(8, length - start)) for start in range(0, length, 8)]
        return Message(words, length, PAGE_LEN - length if ends_page else 0)

    def field(self, term: Term, start: int, width: int) -> Term:
        """`width` bits of `term`, from bit `start` up."""
        return self.digits.term(self.digits.bits(term, start + width)[start:])

    def xor(self, *words: Term) -> Term:
        """The XOR of words of up to 64 bits."""
        assert all(0 <= word.low and word.high < 2**64 for word in words)
        return self.digits.term(reduce(xor, (self.digits.bits(word, 64) for word in words)))

    def run(
        self,
        wrapper: str,
        *given: Term | int,
        kernel: Kernel | None = None,
        message: Message = Message(),
    ) -> list[Term]:
        """The results of a function in wrappers/. The number of a `kernel` goes first."""
        numbers = [message.start, message.start + message.length]
        numbers += [self.target.kernels.index(kernel)] if kernel else []
        arguments = [self.system.constant(0) + argument for argument in (*numbers, *given)]
        assert all(0 <= argument.low and argument.high < 2**128 for argument in arguments)
        assert len(arguments) <= ARGUMENTS

        machine = Machine(self.module, self.digits)
        memory, spell = machine.memory, self.digits.bits
        call = memory.allocate((POISON,) * (8 * PAGE_LEN + 128 * (ARGUMENTS + RESULTS)))
        words = join(spell(word, 64) for word in message.words)
        memory.store(call + message.start, words[: 8 * message.length])
        memory.store(call + PAGE_LEN, join(spell(argument, 128) for argument in arguments))
        machine.call(f"@{wrapper}", [constant(call, self.module.pointer_width)])
        places = cut(memory.load(call + PAGE_LEN + 16 * ARGUMENTS, 128 * RESULTS), 128)
        while places and set(places[-1]) == {POISON}:
            places.pop()
        results = [self.digits.term(place) for place in places]
        self.calls.append(Call(wrapper, arguments, message, results, kernel))
        return results


Claims = Iterable[Claim]


@dataclass(frozen=True)
class Theorem:
    """One case of a function in theorems.py."""

    name: str
    state: Callable[[Code], Claims]
