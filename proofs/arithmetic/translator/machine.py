"""Runs a function of a module on bits that depend on the inputs.

Branches and addresses must not depend on them. So there is one path, and its loops are unrolled.
"""

import re
from collections.abc import Callable
from functools import partial

from .assembly import assembly
from .bits import POISON, ZERO, Bits, Digits, constant, cut, join, known, resize
from .intrinsics import HINTS, intrinsic
from .ir import Field, Group, Instruction, Module, Node, Unsupported, parse
from .memory import Memory
from .operations import BINARY, compare, select

# A path that is longer than this is taken to have no end.
MOST_BLOCKS = 100_000


class Machine:
    def __init__(self, module: Module, digits: Digits) -> None:
        self.module, self.digits, self.memory = module, digits, Memory()
        self.addresses: dict[str, int] = {}

    def call(self, name: str, arguments: list[Bits]) -> Bits:
        function = self.module.function(name)
        if function is None:
            raise Unsupported(f"a call to {name}, which is not in the module")
        frame = Frame(self, dict(zip(function.parameters, arguments, strict=True)))
        before, label = "", next(iter(function.blocks))
        for _ in range(MOST_BLOCKS):
            *body, last = function.blocks[label]
            # A block's `phi`s all read their values before any is written.
            frame.values |= {it.result: frame.phi(it, before) for it in body if it.opcode == "phi"}
            for instruction in body:
                if instruction.opcode != "phi":
                    frame.values[instruction.result] = frame.execute(instruction)
            if last.opcode == "ret":
                return () if last.operands == (("void",),) else frame.value(last.operands[0])
            before, label = label, frame.branch(last)
        raise Unsupported(f"{name} does not end")


class Frame:
    """One call's registers. A vector's lanes and a structure's fields lie end to end in theirs."""

    def __init__(self, machine: Machine, arguments: dict[str | None, Bits]) -> None:
        self.machine, self.values = machine, arguments
        self.module, self.digits, self.memory = machine.module, machine.digits, machine.memory

    def value(self, operand: Field) -> Bits:
        """An operand is a type, any attributes, and a register or a constant."""
        if operand[-1] in self.values:
            return self.values[str(operand[-1])]
        width = self.module.width(operand[0])
        match operand[1:]:
            case (*_, "undef" | "poison"):
                return (POISON,) * width
            case (*_, "zeroinitializer" | "null" | "false"):
                return constant(0, width)
            case (*_, "true"):
                return constant(1, width)
            case (*_, str(number)) if re.fullmatch(r"-?\d+", number):
                return constant(int(number), width)
            case (*_, str(name)) if name in self.module.constants:
                if name not in self.machine.addresses:
                    contents = self.value(parse(self.module.constants[name][0])[0])
                    self.machine.addresses[name] = self.memory.allocate(contents)
                return constant(self.machine.addresses[name], width)
            case (str(text),) if text.startswith('c"'):
                characters = re.findall(r"\\(\w\w)|\\?(.)", text[2:-1])
                return join(
                    constant(int(code, 16) if code else ord(c), 8) for code, c in characters
                )
            case (*_, "splat", Group("(", (lane,))):
                return self.value(lane) * len(self.module.members(operand[0]))
            case (*_, "inttoptr", Group("(", ((kind, number, "to", "ptr"),))):
                return resize(self.value((kind, number)), width)
            case (*_, "getelementptr", Group("(", operands)):
                return self.element_address(operands)
            case (Group("<", ((Group("{", members),),)),) | (*_, Group("<" | "[", members)):
                return join(map(self.value, members))
        raise Unsupported(f"the operand {operand}")

    def lanes(self, operand: Field) -> list[Bits]:
        bits = self.value(operand)
        return cut(bits, len(bits) // max(len(self.module.members(operand[0])), 1))

    def lane_width(self, kind: Node) -> int:
        return self.module.width((self.module.members(kind) or [kind])[0])

    def lane_by_lane(self, operation: Callable[..., Bits], a: Field, b: Field, width: int) -> Bits:
        return join(
            (POISON,) * width if POISON in x or POISON in y else operation(self.digits, x, y)
            for x, y in zip(self.lanes(a), self.lanes((a[0], *b)), strict=True)
        )

    def element_address(self, operands: tuple[Field, ...]) -> Bits:
        match operands:
            case ((kind,), ("ptr", *_) as base, index):
                if len(self.value(index)) == self.module.pointer_width:
                    offset = known(self.value(index)) * self.module.size(kind)
                    return constant(known(self.value(base)) + offset, self.module.pointer_width)
        raise Unsupported(f"the address {operands}")

    def phi(self, instruction: Instruction, before: str) -> Bits:
        kind = instruction.operands[0][0]
        for *_, choice in instruction.operands:
            if isinstance(choice, Group) and choice.fields[1] == (before,):
                return self.value((kind, *choice.fields[0]))
        raise Unsupported(instruction.text)

    def branch(self, instruction: Instruction) -> str:
        match instruction.opcode, instruction.operands:
            case "br", (("label", str(label)),):
                return label
            case "br", (condition, ("label", str(taken)), ("label", str(not_taken))):
                return taken if known(self.value(condition)) else not_taken
            case "switch", (chooser, ("label", str(default), Group("[", cases))):
                # Commas stand inside the cases here, and not between them.
                words = [word for case in cases for word in case]
                for i in range(0, len(words), 4):
                    if known(self.value(tuple(words[i : i + 2]))) == known(self.value(chooser)):
                        return str(words[i + 3])
                return default
        raise Unsupported(instruction.text)

    def execute(self, instruction: Instruction) -> Bits:
        try:
            return self.result(instruction.opcode, instruction.operands)
        except Unsupported as error:
            error.add_note(f"in {instruction.text[:200]}")
            raise

    def result(self, opcode: str, operands: tuple[Field, ...]) -> Bits:
        module, value, lanes = self.module, self.value, self.lanes
        match opcode, operands:
            case _, (a, b) if opcode in BINARY:
                return self.lane_by_lane(BINARY[opcode], a, b, self.lane_width(a[0]))
            case "icmp", ((str(predicate), *first), b):
                return self.lane_by_lane(partial(compare, predicate), tuple(first), b, 1)
            case "select", (("i1", _) as condition, a, b):
                return select(self.digits, value(condition), value(a), value(b))

            case "zext" | "sext" | "trunc" | "ptrtoint", ((*source, "to", kind),):
                return join(
                    resize(lane, self.lane_width(kind), lane[-1] if opcode == "sext" else ZERO)
                    for lane in lanes(tuple(source))
                )
            case "bitcast", ((*source, "to", _),):
                return value(tuple(source))

            case "extractelement", (vector, index):
                return lanes(vector)[known(value(index))]
            case "insertelement", (vector, lane, index):
                changed = lanes(vector)
                changed[known(value(index))] = value(lane)
                return join(changed)
            case "shufflevector", (a, b, indexes):
                both = lanes(a) + lanes(b)
                missing = (POISON,) * len(both[0])
                return join(missing if POISON in i else both[known(i)] for i in lanes(indexes))
            case "extractvalue", ((kind, _) as whole, (str(position),)):
                widths = [module.width(member) for member in module.members(kind)]
                return value(whole)[sum(widths[: int(position)]) :][: widths[int(position)]]

            case "alloca", ((kind,),):
                address = self.memory.allocate((POISON,) * 8 * module.size(kind))
                return constant(address, module.pointer_width)
            case "getelementptr", _:
                return self.element_address(operands)
            case "load", ((kind,), ("ptr", *_) as address_operand):
                return self.memory.load(known(value(address_operand)), module.stored_width(kind))
            case "store", (stored, ("ptr", *_) as address_operand):
                module.stored_width(stored[0])
                self.memory.store(known(value(address_operand)), value(stored))
                return ()

            case "call", _:
                return self.call(operands)
        raise Unsupported(f"the instruction {opcode}")

    def call(self, operands: tuple[Field, ...]) -> Bits:
        match operands:
            case (*words, str(template)), (str(constraints), Group("(", given)) if "asm" in words:
                arguments = list(map(self.value, given))
                return assembly(template, constraints, arguments, self.digits, self.memory)
            case ((*_, str(name), Group("(", _)), *_) if HINTS.fullmatch(name):
                return ()
            case ((*_, str(name), Group("(", given)),):
                # That attribute asks for a copy. The others are promises, like the flags.
                if any("byval" in argument for argument in given):
                    raise Unsupported("an argument by value")
                arguments = list(map(self.value, given))
                if name.startswith("@llvm."):
                    return intrinsic(name, arguments, self.digits, self.memory)
                return self.machine.call(name, arguments)
        raise Unsupported(f"the call {operands}")
