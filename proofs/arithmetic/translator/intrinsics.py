"""The calls that stand for an instruction, as LLVM's reference and the CPUs' manuals say."""

import re
from functools import reduce

from .bits import ZERO, Bits, Digits, constant, cut, join, known, resize, xor
from .ir import Unsupported
from .memory import Memory
from .operations import BINARY, compare, select

# They only tell the optimiser something, and none of it is believed.
HINTS = re.compile(r"@llvm\.(assume|experimental\.noalias\.scope\.decl|(lifetime|prefetch)\..*)")


def intrinsic(name: str, arguments: list[Bits], digits: Digits, memory: Memory) -> Bits:
    """Its result, which is empty if it has none."""

    def lanes(width: int) -> list[tuple[Bits, ...]]:
        return list(zip(*(cut(argument, width) for argument in arguments), strict=True))

    def is_scalar(kind: str) -> bool:
        return kind == f"i{len(arguments[0])}"

    match name.split(".")[1:], arguments:
        case ["memcpy" | "memmove", "p0", "p0", _], [to, source, count, _]:
            memory.store(known(to), memory.load(known(source), 8 * known(count)))
            return ()
        case ["memset", "p0", _], [to, byte, count, _]:
            memory.store(known(to), byte * known(count))
            return ()
        case ["masked", "load", "v64i8", "p0"], [address, mask, others]:
            return join(
                memory.load(known(address) + i, 8) if known((mask[i],)) else other
                for i, other in enumerate(cut(others, 8))
            )
        case ["fshl", kind], [high, low, count] if is_scalar(kind):
            return (low + high)[len(low) - known(count) % len(low) :][: len(low)]
        case ["umin", kind], [a, b] if is_scalar(kind):
            return select(digits, compare("ult", digits, a, b), a, b)
        case ["umax", kind], [a, b] if is_scalar(kind):
            return select(digits, compare("ugt", digits, a, b), a, b)
        case ["usub", "sat", kind], [a, b] if is_scalar(kind):
            return constant(max(known(a) - known(b), 0), len(a))
        case ["vector", "reduce", "add", kind], [vector] if kind.endswith("i64"):
            return reduce(lambda a, b: BINARY["add"](digits, a, b), cut(vector, 64))

        case ["aarch64", "neon", "tbl1", "v16i8"] | ["wasm", "swizzle"], [table, indexes]:
            return join(resize(table[8 * known(index) :], 8) for index in cut(indexes, 8))
        case ["x86", "avx2", "pshuf", "b"], _:
            return join(
                constant(0, 8) if known(index) >= 128 else cut(table, 8)[known(index) % 16]
                for table, indexes in lanes(128)
                for index in cut(indexes, 8)
            )
        case ["x86", "avx512", "vpermi2var", "q", "512"], [low, indexes, high]:
            return join(cut(low + high, 64)[known(index) % 16] for index in cut(indexes, 64))
        case ["x86", "avx512", "psll", "q", "512"], [vector, count]:
            zeros = (ZERO,) * min(known(count[:64]), 64)
            return join(resize(zeros + lane, 64) for lane in cut(vector, 64))
        case ["x86", "avx512", "pternlog", "q", "512"], [a, b, c, table] if known(table) == 0x96:
            return xor(xor(a, b), c)
        case ["x86", "avx512", "vpmadd52l" | "vpmadd52h" as half, "uq", "512"], _:
            start = 52 if half == "vpmadd52h" else 0

            def multiply_add(total: Bits, a: Bits, b: Bits) -> Bits:
                product = digits.bits(digits.term(a[:52]) * digits.term(b[:52]), 104)
                return BINARY["add"](digits, total, resize(product[start : start + 52], 64))

            return join(multiply_add(*lane) for lane in lanes(64))
    raise Unsupported(f"the intrinsic {name}")
