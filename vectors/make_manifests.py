"""Makes manifests.json from docs/manifests.md. It shares no code with the command."""

import json
import re
import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from common import KEY, derive_for, root
from make_coded import nonce_free
from wycheproof import counting, run

LABEL: str = "photos"
BIDI_CONTROLS: set[int] = {0x61C, 0x200E, 0x200F, *range(0x202A, 0x202F), *range(0x2066, 0x206A)}


@dataclass(frozen=True)
class Item:
    kind: str
    name: bytes
    content: bytes = b""


def le64(number: int) -> bytes:
    return number.to_bytes(8, "little")


def escape(name: bytes) -> str:
    characters: str = name.decode(errors="surrogateescape")
    text: str = ""
    for at, character in enumerate(characters):
        if character == "\\":
            text += "\\\\"
        elif (
            unicodedata.category(character) in ("Cc", "Cs", "Zl", "Zp")
            or ord(character) in BIDI_CONTROLS
            or (character == " " and at in (0, len(characters) - 1))
        ):
            text += "".join(f"\\x{byte:02x}" for byte in character.encode(errors="surrogateescape"))
        else:
            text += character
    return text


def write(items: Sequence[Item], label: str = LABEL, key: bytes = KEY) -> str:
    """The text for just these items in just this order, be that right or not."""
    f: bytes = derive_for(root(key, b"wegman dir key 1"), label.encode())
    text: str = f"wegman manifest 1 {nonce_free(f, b'k')[:4].hex()}\n"
    sealed: bytes = b""
    for item in items:
        kind, length = item.kind.encode(), le64(len(item.name))
        tag: bytes = nonce_free(f, item.content + item.name + length + kind)
        text += f"{tag.hex()} {item.kind} {escape(item.name)}\n"
        sealed += tag + kind + length + item.name
    return f"{text}seal {nonce_free(f, sealed + b's').hex()}\n"


def matches(pattern: bytes, name: bytes) -> bool:
    expression: bytes = b"[^/]*".join(map(re.escape, pattern.removeprefix(b"/").split(b"*")))
    return bool(re.fullmatch(expression, name if b"/" in pattern else name.split(b"/")[-1]))


def items_of(tree: Iterable[Item], patterns: Sequence[bytes]) -> list[Item]:
    def is_kept(item: Item) -> bool:
        parts: list[bytes] = item.name.split(b"/")
        way: list[bytes] = [b"/".join(parts[: depth + 1]) for depth in range(len(parts))]
        return not any(matches(pattern, name) for pattern in patterns for name in way)

    kept: list[Item] = sorted(filter(is_kept, tree), key=lambda item: item.name.split(b"/"))
    return [Item("x", pattern) for pattern in sorted(set(patterns))] + kept


def tree_of(*names: bytes) -> list[Item]:
    """A folder for each name that ends in a slash, and otherwise a file that holds its name."""
    return [Item("d", n[:-1]) if n.endswith(b"/") else Item("f", n, n) for n in names]


SMALL: list[Item] = [
    Item("f", b"a.txt", b"hello\n"),
    Item("d", b"a"),
    Item("f", b"a/empty"),
    Item("l", b"latest", b"a.txt"),
]


def valid(
    comment: str, tree: list[Item], patterns: Sequence[bytes] = (), label: str = LABEL
) -> dict[str, object]:
    return {
        "comment": comment,
        "label": label,
        "patterns": [pattern.hex() for pattern in patterns],
        "tree": [{"kind": i.kind, "name": i.name.hex(), "content": i.content.hex()} for i in tree],
        "text": write(items_of(tree, patterns), label),
    }


def valid_cases() -> list[dict[str, object]]:
    escaped: list[bytes] = [b"a\\b\n\xff ", b" ", b" x y", b"\x1b[2J\r\t", b"#1", b"seal"]
    escaped += [name.encode() for name in ("\x85\u202e\u2028", "é 日本 🔑\xa0")]
    links: list[Item] = [
        Item("l", name, target)
        for name, target in ((b"up", b".."), (b"broken", b"\xff\n"), (b"folder", b"./d//"))
    ]
    project: list[Item] = tree_of(
        *b"target/ target/a src/ src/target/ src/target/a.o src/b.o src/.tmp src/b.tmp.c".split(),
        *b"cache/ cache/a src/cache src/c.c x.tmp aba abba aXbYba ab.a src/src/ src/src/c.o".split(),
    )
    return [
        valid("every kind", SMALL, [b"/.git", b"*.tmp"]),
        valid("an empty folder, with no label", [], label=""),
        valid("a label of more than 16 bytes", SMALL, label="Ünïcödé, and rather long"),
        valid(
            "depth first is not the order of whole names",
            tree_of(*b"a/ a/b/ a/b/c a/b-c a/z a! a-b/ a-b/c a.txt a0 B b/ \xc3\xa9".split()),
        ),
        valid("escaped names", tree_of(*escaped, b"\n/", b"\n/ "), [b" \xfe*\n"]),
        valid("links are not followed", [*tree_of(b"d/", b"d/f"), *links]),
        valid(
            "patterns, one of them given twice",
            project,
            [b"src/*.o", b"cache", b"/target", b"*.tmp", b"a*b*ba", b"cache"],
        ),
        valid("lengths", [Item("f", b"%d" % n, counting(n)) for n in (0, 499, 500, 8179, 8180)]),
    ]


def refused_cases() -> list[dict[str, str]]:
    items: list[Item] = items_of(SMALL, [b"*.tmp", b"/.git"])
    tmp, git, folder, inner, file, link = items
    good: str = write(items)
    header, *body, seal = good.splitlines(keepends=True)
    cases: list[tuple[str, str, str]] = [
        ("no text", "Header", ""),
        ("no header", "Header", "".join(body) + seal),
        ("a list", "Header", f"{'0' * 32}:{'0' * 32}  a.txt\n"),
        ("another version", "Version", good.replace("manifest 1", "manifest 2")),
        ("another key", "Check", write(items, key=bytes(32))),
        ("another label", "Check", write(items, "")),
        ("another label's items and seal", "Seal", header + write(items, "").split("\n", 1)[1]),
        ("an item removed", "Seal", header + "".join(body[:-1]) + seal),
        ("a pattern removed", "Seal", header + "".join(body[1:]) + seal),
        ("a pattern changed", "Seal", good.replace("*.tmp", "*")),
        ("a name changed", "Seal", good.replace("latest", "newest")),
        ("a kind changed", "Seal", good.replace(" l ", " f ")),
        ("a tag changed", "Seal", good.replace(body[-1][:32], body[-2][:32])),
        ("no seal", "NoSeal", header + "".join(body)),
        ("an item after the seal", "AfterSeal", write(items[:-1]) + body[-1]),
        ("two seals", "AfterSeal", good + seal),
        ("a short seal", "Syntax", good[:-3] + "\n"),
        ("an unknown kind", "Syntax", write([Item("k", b"a")])),
        ("a bad escape", "Escape", good.replace("a/empty", "a\\empty")),
        ("a repeated item", "Order", write([file, file])),
        ("one name as two kinds", "Order", write([folder, Item("f", b"a")])),
        ("a repeated pattern", "Order", write([tmp, tmp])),
        ("unsorted patterns", "Order", write([git, tmp])),
        ("patterns sorted depth first", "Order", write([Item("x", b"a/b"), Item("x", b"a.b")])),
        ("a pattern after an item", "Order", write([file, tmp])),
        ("unsorted items", "Order", write([link, file])),
        ("items sorted by whole names", "Order", write([folder, file, inner])),
        ("an entry without its folder", "Order", write([inner])),
        ("an entry of a link", "Order", write([Item("l", b"a"), inner])),
    ]
    cases += [
        (f"the name {escape(name)}", "Name", write([Item("d", name)]))
        for name in (b"/a", b"./a", b"..", b"a/", b"a//b", b"a\0")
    ]
    cases += [
        (f"the pattern {pattern}", "Pattern", write([Item("x", pattern.encode())]))
        for pattern in ("/", "a/", "a//b", "./a", "a/..", "**/a", "a?", "[ab]", "!a")
    ]
    return [
        {"comment": comment, "label": LABEL, "reason": reason, "text": text}
        for comment, reason, text in cases
    ]


def make() -> dict[str, str]:
    document: dict[str, object] = {
        "header": "The manifests of docs/manifests.md. Made by make_manifests.py.",
        "key": KEY.hex(),
        "manifests": valid_cases(),
        "refused": refused_cases(),
    }
    return {"manifests.json": json.dumps(document, indent=1) + "\n"}


if __name__ == "__main__":
    run(make)
