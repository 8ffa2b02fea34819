"""Inline assembly: comments on any target, and the NEON instructions that the kernels spell out."""

import re

from .bits import POISON, Bits, Digits, constant, cut, join, known, resize, xor
from .ir import Unsupported
from .memory import Memory
from .operations import BINARY

COMMENT = re.compile(r"|/\*( \$\d+)* \*/|# \$\d+")
# A vector register's name, with the view that an instruction takes of it.
VECTOR = re.compile(r"(\$\d+|v\d+)\.(\w+)")


def assembly(
    template: str, constraints: str, arguments: list[Bits], digits: Digits, memory: Memory
) -> Bits:
    """The outputs, end to end. The constraints list them first, and then the inputs."""
    places = [place for place in constraints.strip('"').split(",") if place[:1] not in ("", "~")]
    outputs = [place for place in places if place.startswith("=")]
    if not all(place.startswith("=&") for place in outputs):
        raise Unsupported(f"an output that may share an input's register, in {constraints}")
    names = [
        f"v{named[1]}" if (named := re.fullmatch(r"=&\{q(\d+)\}", place)) else f"${i}"
        for i, place in enumerate(outputs)
    ]
    processor = Neon(digits, memory, writable=names)
    inputs = zip(places[len(outputs) :], arguments, strict=True)
    for i, (place, argument) in enumerate(inputs, len(outputs)):
        # A number ties an input to that output.
        processor.registers[names[int(place)] if place.isdigit() else f"${i}"] = argument

    # ${0:q} is the whole of a vector register, ${0:x} of a general one, and comments take any.
    text = re.sub(r"\$\{(\d+):q\}(?=,)", r"$\1.q", template.strip('"'))
    for line in re.sub(r"\$\{(\d+)(:[xqtg])?\}", r"$\1", text).split(r"\0A"):
        if not COMMENT.fullmatch(line):
            processor.execute(line)
    return join(processor.read(name) for name in names)


class Neon:
    def __init__(self, digits: Digits, memory: Memory, writable: list[str]) -> None:
        self.digits, self.memory, self.writable = digits, memory, writable
        self.registers: dict[str, Bits] = {}

    def read(self, name: str) -> Bits:
        if name not in self.registers or POISON in self.registers[name]:
            raise Unsupported(f"the register {name}, which has no value")
        return self.registers[name]

    def write(self, name: str, bits: Bits) -> None:
        if name not in self.writable:
            raise Unsupported(f"a write to {name}, which is no output")
        self.registers[name] = bits

    def load(self, names: list[str], address: int) -> None:
        for i, name in enumerate(names):
            self.write(name, self.memory.load(address + 16 * i, 128))

    def execute(self, line: str) -> None:
        names = [name for name, _ in VECTOR.findall(line)]
        # What is left of the line says what is done, as in "add 4s, 4s, 4s".
        form = VECTOR.sub(r"\2", line)
        if match := re.fullmatch(r"ld1 \{16b(?:, 16b)?\}, \[(\$\d+)\](?:, (\$\d+))?", form):
            address = known(self.read(match[1]))
            self.load(names, address)
            if match[2]:
                self.write(match[1], constant(address + known(self.read(match[2])), 64))
        elif match := re.fullmatch(r"ldp q, q, \[(\$\d+), #(\d+) \* (\d+) \+ (\d+)\]", form):
            offset = int(match[2]) * int(match[3]) + int(match[4])
            self.load(names, known(self.read(match[1])) + offset)
        elif match := re.fullmatch(r"st1 \{4s\}, \[(\$\d+)\]", form):
            self.memory.store(known(self.read(match[1])), self.read(names[0]))
        else:
            result = self.result(form, names)
            self.write(names[0], result)

    def result(self, form: str, names: list[str]) -> Bits:
        sources = [self.read(name) for name in names[1:]]
        words = [cut(source, 32) for source in sources]
        match form:
            case "eor 16b, 16b, 16b":
                return xor(*sources)
            case "eor3 16b, 16b, 16b, 16b":
                return xor(xor(*sources[:2]), sources[2])
            case "add 4s, 4s, 4s":
                return join(BINARY["add"](self.digits, a, b) for a, b in zip(*words, strict=True))
            case "uzp1 4s, 4s, 4s":
                return join((words[0] + words[1])[0::2])
            case "uzp2 4s, 4s, 4s":
                return join((words[0] + words[1])[1::2])
            case "umlal 2d, 2s, 2s":
                return self.multiply_add(names[0], words[0][:2], words[1][:2])
            case "umlal2 2d, 4s, 4s":
                return self.multiply_add(names[0], words[0][2:], words[1][2:])
        raise Unsupported(f"the assembly {form}")

    def multiply_add(self, name: str, first: list[Bits], second: list[Bits]) -> Bits:
        add, multiply, digits = BINARY["add"], BINARY["mul"], self.digits
        return join(
            add(digits, total, multiply(digits, resize(a, 64), resize(b, 64)))
            for total, a, b in zip(cut(self.read(name), 64), first, second, strict=True)
        )
