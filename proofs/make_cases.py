"""Prints a Coq file that evaluates the H of Hash.v on the coded MAC's vector files.

Each expected H is a file's tag less its pad. No hash is computed here.
"""

import json
import sys
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

VECTORS: Path = Path(__file__).resolve().parent.parent / "vectors"
sys.path.insert(0, str(VECTORS))

from make_coded import CODED_LABEL, Keys, keys, pad
from wycheproof import Repeated

FILES: list[str] = ["wegman-coded.json", "wegman-coded-long.json"]
BLOCK: int = 512
CHUNK: int = 8192
KINDS: dict[str, Callable[[int], bool]] = {
    "a short message": lambda length: 0 < length < BLOCK,
    "one block": lambda length: length == BLOCK,
    "a padded block": lambda length: BLOCK < length < CHUNK and length % BLOCK != 0,
    "one chunk": lambda length: length == CHUNK,
    "more than one chunk": lambda length: length > CHUNK,
}
PRELUDE: str = """\
From Coq Require Import Strings.Byte.
From Wegman Require Import Hash.
"""


@dataclass(frozen=True)
class Case:
    name: str
    expanded: Keys
    message: bytes
    expected: int


def wanted(length: int) -> bool:
    """Coq takes seconds for a chunk, so of the long messages only those at a chunk's end."""
    return length <= 4 * BLOCK + 1 or any(abs(length - n * CHUNK) <= 1 for n in (1, 2))


def read_message(test: dict[str, Any]) -> bytes:
    if "msg" in test:
        return bytes.fromhex(test["msg"])
    pattern: bytes = bytes.fromhex(test["msgPattern"])
    return bytes(Repeated(pattern, test["msgLength"], bytes.fromhex(test["msgSuffix"])))


def read_cases(file: str) -> Iterator[Case]:
    for group in json.loads((VECTORS / file).read_bytes())["testGroups"]:
        for test in group["tests"]:
            message: bytes = read_message(test)
            if test["result"] != "valid" or not wanted(len(message)):
                continue
            expanded: Keys = keys(bytes.fromhex(test["key"]), CODED_LABEL)
            tag: int = int.from_bytes(bytes.fromhex(test["tag"]), "little")
            expected: int = (tag - pad(expanded.mask_key, bytes.fromhex(test["iv"]))) % 2**128
            name: str = f"{Path(file).stem.replace('-', '_')}_{test['tcId']}"
            yield Case(name, expanded, message, expected)


def coq_bytes(data: bytes) -> str:
    """In rows, since one long list would overflow the stack of Coq's parser."""
    rows: list[bytes] = [data[at : at + 128] for at in range(0, len(data), 128)]
    lists: list[str] = ["[" + "; ".join(f"x{byte:02x}" for byte in row) + "]" for row in rows]
    return "(concat [" + ";\n".join(lists) + "])"


def main() -> None:
    cases: list[Case] = [case for file in FILES for case in read_cases(file)]
    for kind, fits in KINDS.items():
        if not any(fits(len(case.message)) for case in cases):
            sys.exit(f"the vector files have no valid test of {kind}")

    print(PRELUDE)
    key_names: dict[Keys, str] = {}
    for case in cases:
        if case.expanded not in key_names:
            key_names[case.expanded] = f"k{len(key_names)}"
            k: str = "; ".join(map(hex, case.expanded.k))
            print(f"Definition {key_names[case.expanded]} : list Z := [{k}].")
        call: str = f"H {key_names[case.expanded]} {case.expanded.r:#x} {coq_bytes(case.message)}"
        print(f"Example {case.name} : {call} = {case.expected:#x}.")
        # This tactic leaves the evaluation to the kernel at Qed, so that it runs only once.
        print(f"Proof. vm_cast_no_check (eq_refl {case.expected:#x}). Qed.")


if __name__ == "__main__":
    main()
