"""The text of an LLVM module. Brackets and commas give it all the structure that is needed."""

import re
from dataclasses import dataclass
from functools import cache


class Unsupported(Exception):
    """The code does something that the translator does not know, so nothing is proved."""


@dataclass(frozen=True)
class Group:
    """What stands in a pair of brackets, cut at its commas."""

    bracket: str
    fields: tuple["Field", ...]


Node = str | Group
Field = tuple[Node, ...]

NAME = r'(?:"[^"]*"|[-\w.$]+)'
TOKEN = re.compile(rf'c"[^"]*"|[%@!#]?{NAME}|\S')
CLOSING = {"(": ")", "[": "]", "{": "}", "<": ">"}

# Each promises something about the operands. They are dropped, so that no proof rests on one.
FLAGS = {"disjoint", "exact", "inbounds", "nneg", "nsw", "nusw", "nuw", "samesign"}
# These do not change what a single thread computes.
HINTS = {"tail", "fastcc", "volatile"}
# An alignment, attributes or metadata, unless it stands in quotes.
ANNOTATIONS = re.compile(r'("[^"]*")|, align \d+| #\d+|, ![\w.]+ !\d+')


def parse(text: str) -> tuple[Field, ...]:
    tokens = (token for token in TOKEN.findall(text) if token not in FLAGS | HINTS)

    def fields_until(closing: str | None) -> tuple[Field, ...]:
        fields: list[list[Node]] = [[]]
        while (token := next(tokens, None)) != closing:
            if token is None or token in CLOSING.values():
                raise Unsupported(f"the brackets in {text}")
            if token == ",":
                fields.append([])
            elif token in CLOSING:
                fields[-1].append(Group(token, fields_until(CLOSING[token])))
            else:
                fields[-1].append(token)
        return tuple(tuple(field) for field in fields if field)

    return fields_until(None)


@dataclass(frozen=True)
class Instruction:
    text: str
    result: str | None
    opcode: str
    operands: tuple[Field, ...]


@dataclass(frozen=True)
class Function:
    parameters: tuple[str, ...]
    # By label. The first is the entry.
    blocks: dict[str, list[Instruction]]


def parse_instruction(line: str) -> Instruction:
    match = re.fullmatch(rf"\s+(?:(%{NAME}) = )?(.*)", ANNOTATIONS.sub(r"\1", line), re.DOTALL)
    if not match:
        raise Unsupported(line)
    (opcode, *first), *others = parse(match[2])
    return Instruction(line.strip(), match[1], str(opcode), (tuple(first), *others))


@cache
def parse_function(signature: str, body: str) -> Function:
    parameters = parse(signature)[0][0]
    assert isinstance(parameters, Group)
    names = tuple(str(parameter[-1]) for parameter in parameters.fields)
    # An entry with no label takes the first number that the parameters have left.
    label = f"%{sum(name[1:].isdigit() for name in names)}"
    blocks: dict[str, list[Instruction]] = {}
    # Only a `switch` runs over several lines.
    for line in re.sub(r"\n(    |  (?=\]))", " ", body).splitlines():
        if match := re.match(rf"({NAME}):", line):
            label = f"%{match[1]}"
        elif line.strip() and not line.lstrip().startswith(";"):
            blocks.setdefault(label, []).append(parse_instruction(line))
    return Function(names, blocks)


class Module:
    """Functions, constants and types by name. Each is parsed when it is first used."""

    def __init__(self, text: str) -> None:
        def find(pattern: str) -> dict[str, list[str]]:
            return {name: rest for name, *rest in re.findall(pattern, text, re.MULTILINE)}

        self.functions = find(rf"^define [^@]*(@{NAME})(.*) \{{\n((?:.*\n)*?)\}}$")
        self.constants = find(rf"^(@{NAME}) = [\w ]* constant (.*)(, align \d+)$")
        self.aliases = find(rf"^(@{NAME}) = [\w ]* alias .*, ptr (@{NAME})$")
        self.types = find(rf"^(%{NAME}) = type (.*)$")
        layout = re.search(r'^target datalayout = "e(?:.*-p:(\d+))?', text, re.MULTILINE)
        if not layout:
            raise Unsupported("a target that is not little-endian")
        self.pointer_width = int(layout[1] or 64)

    def function(self, name: str) -> Function | None:
        [name] = self.aliases.get(name, [name])
        return parse_function(*self.functions[name]) if name in self.functions else None

    def members(self, kind: Node) -> list[Node]:
        """The types of a vector's lanes, an array's elements or a structure's fields."""
        match kind:
            case Group("<" | "[", ((str(count), "x", member),)):
                return [member] * int(count)
            case Group("{", fields) | Group("<", ((Group("{", fields),),)):
                return [member for (member,) in fields]
            case str() if kind in self.types:
                return self.members(parse(*self.types[kind])[0][0])
        return []

    def width(self, kind: Node) -> int:
        """The bits of a value. Those of its members lie end to end, with the first lowest."""
        if members := self.members(kind):
            if isinstance(kind, Group) and kind.fields[0][1:2] == ("x",):
                return len(members) * self.width(members[0])
            return sum(map(self.width, members))
        if kind == "ptr":
            return self.pointer_width
        if kind == "double":
            # LLVM moves some vectors as these. No arithmetic on them is known.
            return 64
        if isinstance(kind, str) and re.fullmatch(r"i\d+", kind):
            return int(kind[1:])
        raise Unsupported(f"the type {kind}")

    def size(self, kind: Node) -> int:
        """The bytes of a value in memory. A type that might have padding there is refused."""
        self.alignment(kind)
        return self.width(kind) // 8

    def stored_width(self, kind: Node) -> int:
        """The bits that a load or a store touches. Only an array or a structure can have gaps."""
        is_vector = isinstance(kind, Group) and kind.bracket == "<"
        return self.width(kind) if is_vector or not self.members(kind) else 8 * self.size(kind)

    def alignment(self, kind: Node) -> int:
        """The most that any target can ask for, in bits. Every member must lie at such a place."""
        members = self.members(kind)
        if isinstance(kind, Group) and kind.bracket == "[":
            return self.alignment(members[0])
        if not members or isinstance(kind, Group) and kind.bracket == "<":
            if self.width(kind) < 8 or self.width(kind).bit_count() != 1:
                raise Unsupported(f"the size of {kind}")
            return self.width(kind)
        offset, alignment = 0, max(map(self.alignment, members))
        for member in members:
            if offset % self.alignment(member) or self.width(kind) % alignment:
                raise Unsupported(f"the padding in {kind}")
            offset += self.width(member)
        return alignment
