"""Makes applications.json from docs/specification.md: fields, bound tokens and keys from secrets.

It shares no code with the crate.
"""

import json
from base64 import urlsafe_b64encode
from collections.abc import Sequence

from common import KEY, block, derive_for, root
from cryptography.hazmat.primitives.hashes import SHA256
from cryptography.hazmat.primitives.kdf.hkdf import HKDF
from make_coded import NONCE_FREE_LABEL, Keys, coded_hash, keys, nonce_free
from wycheproof import counting, flip, run

PURPOSE: str = "reset"
EXPIRY: int = 1_800_000_000
FIELDS: list[bytes] = [b"hash", b"a@example.org"]


def le64(number: int) -> bytes:
    return number.to_bytes(8, "little")


def frame(fields: Sequence[bytes]) -> bytes:
    return b"".join(field + le64(len(field)) for field in fields)


def fields_tag(key: bytes, fields: Sequence[bytes]) -> bytes:
    expanded: Keys = keys(key, NONCE_FREE_LABEL)
    return block(expanded.mask_key, coded_hash(expanded.k, expanded.r, frame(fields)))[16:32]


def token_key(purpose: str = PURPOSE) -> bytes:
    return derive_for(root(KEY, b"wegman tok key 1"), purpose.encode())


def bound(purpose: str, expiry: int, payload: bytes, fields: Sequence[bytes]) -> bytes:
    key: bytes = token_key(purpose)
    binding: bytes = fields_tag(key, [le64(expiry), payload, *fields])
    return signed(b"\2" + le64(expiry) + binding + payload, key) + b"\0"


def signed(body: bytes, key: bytes) -> bytes:
    return body + nonce_free(key, body)


def text(token: bytes) -> str:
    return urlsafe_b64encode(token).decode().rstrip("=")


def from_secret(secret: bytes) -> bytes:
    return HKDF(SHA256(), length=32, salt=None, info=b"wegman key 1").derive(secret)


def fields_cases() -> list[dict[str, object]]:
    # Frames beside the lengths at which the hash changes its way, and more fields than fit a row.
    lengths: list[list[int]] = [[], [0], [0, 0], [0] * 64, [1, 2], [2, 1], [5, 0, 7], [3] * 50]
    lengths += [[n - 8] for edge in (128, 512, 2048) for n in (edge - 1, edge, edge + 1)]
    lengths += [[250, 246], [2000, 32], [2000, 33], [5, 8171], [5, 8172]]
    lists: list[list[bytes]] = [[counting(n + i)[i:] for i, n in enumerate(ns)] for ns in lengths]
    lists += [[b"ab", b"c"], [b"a", b"bc"], [b"abc"], [frame([b"abc"])]]
    return [
        {"fields": [field.hex() for field in fields], "tag": fields_tag(KEY, fields).hex()}
        for fields in lists
    ]


def token_cases() -> list[dict[str, object]]:
    cases: list[tuple[str, int, bytes, list[bytes]]] = [
        *((PURPOSE, EXPIRY, counting(length), FIELDS) for length in (0, 1, 2, 470, 471, 600)),
        (PURPOSE, EXPIRY, b"user=7", []),
        (PURPOSE, EXPIRY, b"user=7", [b""]),
        ("", 1, b"x", [counting(2100)]),
        ("\N{KEY}", 2**64 - 1, b"\xff", [b"\0"] * 5),
    ]
    return [
        {
            "purpose": purpose,
            "expiry": expiry,
            "payload": payload.hex(),
            "fields": [field.hex() for field in fields],
            "text": text(bound(purpose, expiry, payload, fields)),
        }
        for purpose, expiry, payload, fields in cases
    ]


def refused_cases() -> list[dict[str, object]]:
    """Each is opened for PURPOSE with FIELDS, a second before EXPIRY."""
    key: bytes = token_key()
    good: bytes = bound(PURPOSE, EXPIRY, b"user=77", FIELDS)
    body: bytes = good[:-17]
    cases: list[tuple[str, str, str]] = [
        ("a plain token", "Malformed", text(signed(b"\1" + le64(EXPIRY) + bytes(20), key))),
        ("another first byte", "Malformed", text(signed(b"\3" + body[1:], key) + b"\0")),
        ("another last byte", "Malformed", text(good[:-1] + b"\1")),
        ("41 bytes", "Malformed", text(signed(body[:24], key) + b"\0")),
        ("padding", "Malformed", text(good) + "=="),
        ("stray bits in the last character", "Malformed", text(good)[:-1] + "B"),
        ("a line's end", "Malformed", text(good) + "\n"),
        ("a zero appended", "Mismatch", text(good + b"\0")),
        ("another purpose", "Mismatch", text(bound("session", EXPIRY, b"user=77", FIELDS))),
        ("forged and expired", "Mismatch", text(flip(bound(PURPOSE, 1, b"x", FIELDS), 8 * 25))),
        *(
            (f"a changed {part}", "Mismatch", text(flip(good, 8 * at)))
            for part, at in (("expiry", 1), ("binding", 9), ("payload", 25), ("tag", 47))
        ),
        ("expired", "Expired", text(bound(PURPOSE, EXPIRY - 1, b"user=77", FIELDS))),
        ("expired, with other fields", "Expired", text(bound(PURPOSE, EXPIRY - 1, b"", []))),
        ("a wrong binding, signed", "WrongBinding", text(signed(flip(body, 8 * 24), key) + b"\0")),
        *(
            (comment, "WrongBinding", text(bound(PURPOSE, EXPIRY, b"user=77", fields)))
            for comment, fields in (
                ("no fields", []),
                ("the fields swapped", FIELDS[::-1]),
                ("the fields joined", [b"".join(FIELDS)]),
                ("an empty field more", [*FIELDS, b""]),
            )
        ),
    ]
    opening: dict[str, object] = {
        "purpose": PURPOSE,
        "now": EXPIRY - 1,
        "fields": [field.hex() for field in FIELDS],
    }
    return [
        {"comment": comment, **opening, "reason": reason, "text": token}
        for comment, reason, token in cases
    ]


def secret_cases() -> list[dict[str, object]]:
    secrets: list[bytes] = [counting(length) for length in (0, 15, 16, 24, 32, 50, 64, 65, 128)]
    secrets += [KEY.hex().encode(), KEY.hex().encode() + b"\n"]
    return [
        {"secret": secret.hex(), "key": from_secret(secret).hex() if len(secret) >= 16 else None}
        for secret in secrets
    ]


def make() -> dict[str, str]:
    document: dict[str, object] = {
        "header": "Fields, bound tokens and keys from secrets. Made by make_applications.py.",
        "key": KEY.hex(),
        "fields": fields_cases(),
        "boundTokens": token_cases(),
        "refusedTokens": refused_cases(),
        "secrets": secret_cases(),
    }
    return {"applications.json": json.dumps(document, indent=1) + "\n"}


if __name__ == "__main__":
    run(make)
