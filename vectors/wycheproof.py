"""Writing and checking vector files in the form that README.md beside this file describes."""

import argparse
import json
import sys
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Repeated:
    """A message too long to write out: `pattern` over and over to `length` bytes, then `suffix`."""

    pattern: bytes
    length: int
    suffix: bytes = b""

    def __bytes__(self) -> bytes:
        copies: int = self.length // len(self.pattern) + 1
        return (self.pattern * copies)[: self.length] + self.suffix


@dataclass(frozen=True)
class Case:
    """One test. For a MAC that takes no nonce, `nonce` is empty."""

    comment: str
    flag: str
    key: bytes
    nonce: bytes
    message: bytes | Repeated
    tag: bytes
    valid: bool = True


def counting(length: int) -> bytes:
    """Byte i is i mod 251, a period that no block or chunk shares."""
    return bytes(Repeated(bytes(range(251)), length))


def flip(data: bytes, bit: int) -> bytes:
    changed: bytearray = bytearray(data)
    changed[bit // 8] ^= 1 << bit % 8
    return bytes(changed)


def around(edges: Iterable[int]) -> set[int]:
    """Each of the lengths, and those on either side."""
    return {n for edge in edges for n in (edge - 1, edge, edge + 1) if n >= 0}


def test_object(number: int, case: Case, nonces: bool) -> dict[str, object]:
    message: dict[str, object]
    if isinstance(case.message, Repeated):
        message = {
            "msgPattern": case.message.pattern.hex(),
            "msgLength": case.message.length,
            "msgSuffix": case.message.suffix.hex(),
        }
    else:
        message = {"msg": case.message.hex()}
    return {
        "tcId": number,
        "comment": case.comment,
        "flags": [case.flag],
        "key": case.key.hex(),
        **({"iv": case.nonce.hex()} if nonces else {}),
        **message,
        "tag": case.tag.hex(),
        "result": "valid" if case.valid else "invalid",
    }


def render(algorithm: str, header: list[str], notes: dict[str, str], cases: list[Case]) -> str:
    """One file's text, with a group for each combination of key, nonce and tag size."""
    nonces: bool = any(case.nonce for case in cases)
    groups: dict[tuple[int, int, int], list[Case]] = {}
    for case in cases:
        sizes: tuple[int, int, int] = (8 * len(case.key), 8 * len(case.nonce), 8 * len(case.tag))
        groups.setdefault(sizes, []).append(case)

    test_groups: list[dict[str, object]] = []
    first: int = 1
    for (key_size, nonce_size, tag_size), members in groups.items():
        test_groups.append(
            {
                "type": "MacWithIvTest" if nonces else "MacTest",
                "keySize": key_size,
                **({"ivSize": nonce_size} if nonces else {}),
                "tagSize": tag_size,
                "tests": [
                    test_object(number, case, nonces) for number, case in enumerate(members, first)
                ],
            }
        )
        first += len(members)

    flags: list[str] = sorted({case.flag for case in cases})
    document: dict[str, object] = {
        "algorithm": algorithm,
        "schema": "mac_with_iv_test_schema.json" if nonces else "mac_test_schema.json",
        "numberOfTests": len(cases),
        "header": header,
        "notes": {flag: {"description": notes[flag]} for flag in flags},
        "testGroups": test_groups,
    }
    return json.dumps(document, indent=1) + "\n"


def run(make: Callable[[], dict[str, str]]) -> None:
    """Writes the files that `make` returns by name or, with --check, compares them."""
    parser: argparse.ArgumentParser = argparse.ArgumentParser()
    parser.add_argument(
        "--check", action="store_true", help="compare with the files; write nothing"
    )
    check: bool = parser.parse_args().check
    for name, text in make().items():
        path: Path = Path(__file__).with_name(name)
        if not check:
            path.write_bytes(text.encode())
        elif not path.exists() or path.read_bytes() != text.encode():
            sys.exit(f"{name} is not what this script makes")
        print(f"{name}: {'reproduced' if check else 'written'}")
