"""Times wegman against its peers in one process, and prints the tables of docs/python.md."""

import argparse
import hashlib
import hmac
import os
import platform
import timeit
from collections.abc import Collection, Iterable, Mapping

import blake3
import itsdangerous
import wegman

# A row and a column.
Cell = tuple[str, str]

LENGTHS = {"64 B": 64, "1500 B": 1500, "16 KiB": 16 << 10, "1 MiB": 1 << 20}
MACS = {
    "`nonce_free`, `tag`": "nonce_free.tag(message)",
    "`coded.Sender.tag`": "coded.tag(message)",
    "`classic.Sender.tag`": "classic.tag(message)",
    "`nonce_free.tag`, a new key each time": "one_shot(key, message)",
    "`hmac.digest`, SHA-256": "hmac.digest(secret, message, 'sha256')",
    "`hmac`, a keyed object copied": "h = keyed.copy(); h.update(message); h.digest()",
    "`blake3`, keyed, one thread": "blake3(message, key=secret).digest()",
}
TOKENS = {
    "Issue": {
        "`token.Issuer`": "issuer.issue(payload, 3600)",
        "`itsdangerous.TimestampSigner`": "signer.sign(payload)",
    },
    "Open": {
        "`token.Issuer`": "issuer.open(token)",
        "`itsdangerous.TimestampSigner`": "signer.unsign(signed, max_age=3600)",
    },
}


def names() -> dict[str, object]:
    """What the timed statements use, all made beforehand."""
    secret, payload = os.urandom(32), b"x" * 32
    key = wegman.Key(secret)
    issuer = wegman.token.Issuer(key, "session")
    signer = itsdangerous.TimestampSigner(secret, salt="session")
    return {
        "secret": secret,
        "key": key,
        "one_shot": wegman.nonce_free.tag,
        "nonce_free": wegman.nonce_free.Authenticator(key),
        "coded": wegman.coded.Sender(wegman.coded.Authenticator(key)),
        "classic": wegman.classic.Sender(wegman.classic.Authenticator(key)),
        "hmac": hmac,
        "keyed": hmac.new(secret, digestmod=hashlib.sha256),
        "blake3": blake3.blake3,
        "payload": payload,
        "issuer": issuer,
        "token": issuer.issue(payload, 3600),
        "signer": signer,
        "signed": signer.sign(payload),
    }


def race(timers: Mapping[Cell, timeit.Timer], turns: int) -> dict[Cell, float]:
    """The seconds a call in each timer's best turn of about 2 ms.

    All take turns, so that a busy spell of the machine slows every cell alike.
    """
    best = {cell: timer.timeit(10) / 10 for cell, timer in timers.items()}
    for _ in range(turns):
        for cell, timer in timers.items():
            calls = max(1, round(0.002 / best[cell]))
            best[cell] = min(best[cell], timer.timeit(calls) / calls)
    return best


def show(best: Mapping[Cell, float], rows: Iterable[str], columns: Collection[str]) -> None:
    print("\n| Microseconds a call |", " | ".join(columns), "|")
    print("|---|" + "--:|" * len(columns))
    for row in rows:
        print(f"| {row} |", " | ".join(f"{best[row, column] * 1e6:.2f}" for column in columns), "|")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--turns", type=int, default=400)
    turns = parser.parse_args().turns

    timers: dict[Cell, timeit.Timer] = {}
    for column, length in LENGTHS.items():
        scope = names() | {"message": os.urandom(length)}
        timers |= {(row, column): timeit.Timer(code, globals=scope) for row, code in MACS.items()}
    for column, rows in TOKENS.items():
        timers |= {(row, column): timeit.Timer(code, globals=names()) for row, code in rows.items()}
    best = race(timers, turns)

    print(f"Python {platform.python_version()}, {wegman.backend()}")
    show(best, MACS, LENGTHS)
    show(best, TOKENS["Open"], TOKENS)


if __name__ == "__main__":
    main()
