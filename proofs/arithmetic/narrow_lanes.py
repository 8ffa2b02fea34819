"""Tests the translator's operations on all operands of a few bits, against Python's integers.

This reaches the cases that no compiled function has today.
"""

import operator
from collections.abc import Callable
from functools import partial
from itertools import product

from proof import Failure
from translator.bits import Digits
from translator.operations import BINARY, Operation, compare, select
from translator.terms import System, evaluate

WIDTH = 4
# The whole range; one whose top bits are known to be clear, or set; and two constants.
RANGES = [(0, 15), (1, 3), (12, 14), (2, 2), (13, 13)]
SHIFT_COUNTS = [(count, count) for count in range(WIDTH)]

Reference = Callable[[int, int], int]


def signed(value: int) -> int:
    return value - (value >> WIDTH - 1 << WIDTH)


def on_signed(reference: Reference) -> Reference:
    return lambda a, b: reference(signed(a), signed(b))


def check(
    name: str, operation: Operation, reference: Reference, second: list[tuple[int, int]]
) -> None:
    for ranges in product(RANGES, second):
        system = System()
        digits = Digits(system)
        inputs = [system.input(*ends) for ends in ranges]
        result = digits.term(operation(digits, *(digits.bits(term, WIDTH) for term in inputs)))
        for operands in product(*(range(low, high + 1) for low, high in ranges)):
            point = system.point_with(operands)
            expected = reference(*operands) % 2**WIDTH
            if evaluate(result.polynomial, point) != expected or not system.holds_at(point):
                raise Failure(f"the translator misreads {name} of {operands}")


def check_all() -> None:
    for name in ("add", "sub", "mul", "xor"):
        check(name, BINARY[name], getattr(operator, name), RANGES)
    check("and", BINARY["and"], operator.and_, RANGES)
    check("or", BINARY["or"], operator.or_, RANGES)
    check("shl", BINARY["shl"], operator.lshift, SHIFT_COUNTS)
    check("lshr", BINARY["lshr"], operator.rshift, SHIFT_COUNTS)
    check("ashr", BINARY["ashr"], on_signed(operator.rshift), SHIFT_COUNTS)
    for name in ("eq", "ne"):
        check(name, partial(compare, name), getattr(operator, name), RANGES)
    for name in ("lt", "le", "gt", "ge"):
        check(f"u{name}", partial(compare, f"u{name}"), getattr(operator, name), RANGES)
        check(f"s{name}", partial(compare, f"s{name}"), on_signed(getattr(operator, name)), RANGES)
    check("select", lambda d, a, b: select(d, compare("ult", d, a, b), a, b), min, RANGES)
