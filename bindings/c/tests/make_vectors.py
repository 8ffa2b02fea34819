"""Prints one MAC's vectors and known answers as C.

Usage: make_vectors.py nonce_free|coded|classic
"""

import json
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

ROOT: Path = Path(__file__).resolve().parents[3]
STEMS: dict[str, str] = {
    "nonce_free": "wegman-nonce-free",
    "coded": "wegman-coded",
    "classic": "wegman",
}


class Pool:
    """One array for all byte strings. Most are part of another, so it fits in a small flash."""

    def __init__(self) -> None:
        self.data: bytes = b""

    def pointer(self, digits: str) -> str:
        wanted: bytes = bytes.fromhex(digits)
        if wanted not in self.data:
            self.data += wanted
        return f"pool + {self.data.index(wanted)}"

    def span(self, digits: str) -> str:
        return f"{{{self.pointer(digits)}, {len(digits) // 2}}}"


def read(name: str) -> dict[str, Any]:
    contents: dict[str, Any] = json.loads((ROOT / name).read_text(encoding="utf-8"))
    return contents


def vectors(pool: Pool, stem: str) -> Iterator[str]:
    for name in (f"{stem}.json", f"{stem}-long.json"):
        for group in read(f"vectors/{name}")["testGroups"]:
            for test in group["tests"]:
                # C's keys, nonces and tags are arrays of one size, so these cannot be passed.
                if "WrongSize" in test["flags"]:
                    continue
                pattern: str = test["msg"] if "msg" in test else test["msgPattern"]
                fields: list[str] = [
                    f'"{name}, test {test["tcId"]}"',
                    *(pool.pointer(test.get(field, "")) for field in ("key", "iv", "tag")),
                    pool.span(pattern),
                    str(test.get("msgLength", len(pattern) // 2)),
                    pool.span(test.get("msgSuffix", "")),
                    {"valid": "WEGMAN_OK", "invalid": "WEGMAN_ERROR_MISMATCH"}[test["result"]],
                ]
                yield f"{{{', '.join(fields)}}}"


def field_vectors(pool: Pool) -> Iterator[str]:
    for case in read("vectors/applications.json")["fields"]:
        # C has no empty array, so each list ends in a field that is not counted.
        spans: str = ", ".join([*map(pool.span, case["fields"]), "{0, 0}"])
        tag: str = pool.pointer(case["tag"])
        yield f"{{(const wegman_field[]){{{spans}}}, {len(case['fields'])}, {tag}}}"


def main() -> None:
    mac, pool = sys.argv[1], Pool()
    answers = read("tests/coded-answers.json")
    labelled: dict[str, str] = read("tests/known-answers.json")["derive"]

    def derivation(context: str, key: str) -> str:
        return f"{{{pool.span(context.encode().hex())}, {pool.pointer(key)}}}"

    def array(kind: str, name: str, rows: list[str]) -> str:
        table: str = f"const struct {kind} {name}[] = {{\n" + ",\n".join(rows) + "};\n"
        return f"{table}const size_t {name}_count = {len(rows)};"

    derivations: list[str] = [derivation(**case) for case in answers["derive_for"]]
    definitions: list[str] = [
        array("vector", "vectors", list(vectors(pool, STEMS[mac]))),
        array("derivation", "derivations", derivations),
        f"const struct derivation by_label = {derivation(labelled['label'], labelled['key'])};",
        f"const uint8_t *const known_key = {pool.pointer(answers['key'])};",
        f"const struct span known_packet = {pool.span(answers['packets'].get(mac, ''))};",
    ]
    if mac == "nonce_free":
        definitions.append(array("field_vector", "field_vectors", list(field_vectors(pool))))
    print('#include "tests.h"')
    print(f"static const uint8_t pool[] = {{{', '.join(map(str, pool.data))}}};")
    print(*definitions, sep="\n")


if __name__ == "__main__":
    main()
