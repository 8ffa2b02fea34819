"""What LLVM's arithmetic does to one lane. Every result wraps, whatever its flags promise."""

from collections.abc import Callable

from .bits import ONE, POISON, ZERO, Bits, Digits, known, resize, xor
from .ir import Unsupported
from .terms import Term

Operation = Callable[[Digits, Bits, Bits], Bits]


def arithmetic(operator: Callable[[Term, Term], Term]) -> Operation:
    def operand(digits: Digits, bits: Bits) -> Term:
        # Modulo 2^width either reading is right, and LLVM subtracts by adding a negative constant.
        return digits.term(bits) - (1 << len(bits) if bits[-1] == ONE else 0)

    return lambda digits, a, b: digits.bits(
        operator(operand(digits, a), operand(digits, b)), len(a)
    )


def shift(move: Callable[[Bits, int], Bits]) -> Operation:
    return lambda _, a, b: move(a, known(b)) if known(b) < len(a) else (POISON,) * len(a)


def bitwise_and(digits: Digits, a: Bits, b: Bits) -> Bits:
    return tuple(map(digits.both, a, b))


def below(digits: Digits, a: Bits, b: Bits) -> Term:
    """1 if a < b, and otherwise 0: the borrow out of a − b."""
    return (digits.term(a) - digits.term(b)) // (1 << len(a)) * -1


def compare(predicate: str, digits: Digits, a: Bits, b: Bits) -> Bits:
    if predicate[0] == "s":
        # Inverting the sign turns the signed order into the unsigned one.
        a, b = (bits[:-1] + (bits[-1] ^ ONE,) for bits in (a, b))
    match predicate:
        case "ne" | "eq":
            [bit] = digits.bits(below(digits, a, b) + below(digits, b, a), 1)
        case "ult" | "slt" | "uge" | "sge":
            [bit] = digits.bits(below(digits, a, b), 1)
        case "ugt" | "sgt" | "ule" | "sle":
            [bit] = digits.bits(below(digits, b, a), 1)
        case _:
            raise Unsupported(f"the comparison {predicate}")
    return (bit ^ ONE if predicate[-2:] in ("eq", "ge", "le") else bit,)


def select(digits: Digits, condition: Bits, a: Bits, b: Bits) -> Bits:
    if condition[0] in (ZERO, ONE):
        return a if known(condition) else b
    chosen, other = digits.term(a), digits.term(b)
    either = other + digits.term(condition) * (chosen - other)
    hull = min(chosen.low, other.low), max(chosen.high, other.high)
    return digits.bits(either.within(*hull), len(a))


BINARY: dict[str, Operation] = {
    "add": arithmetic(Term.__add__),
    "sub": arithmetic(Term.__sub__),
    "mul": arithmetic(Term.__mul__),
    "shl": shift(lambda a, count: resize((ZERO,) * count + a, len(a))),
    "lshr": shift(lambda a, count: resize(a[count:], len(a))),
    "ashr": shift(lambda a, count: resize(a[count:], len(a), a[-1])),
    "and": bitwise_and,
    "or": lambda digits, a, b: xor(xor(a, b), bitwise_and(digits, a, b)),
    "xor": lambda _, a, b: xor(a, b),
}
