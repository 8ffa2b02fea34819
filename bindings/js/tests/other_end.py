#!/usr/bin/env python3
"""The Python end of project/node/languages.test.js. It takes the commands of the Rust end."""

import sys

from wegman import Key, Nonce, coded, token

HOUR = 3600


def answer(key: Key, command: list[str]) -> str:
    issuer = token.Issuer(key, "crossing ✓")
    link = coded.Authenticator(key.derive_for("link"))
    match command:
        case ["issue", payload]:
            return issuer.issue(payload.encode(), HOUR)
        case ["open", text]:
            return issuer.open(text).decode()
        case ["issue-bound", payload, field]:
            return issuer.issue_bound(payload.encode(), [field.encode()], HOUR)
        case ["open-bound", text, field]:
            return issuer.open_bound(text, [field.encode()]).payload.decode()
        case ["send", *messages]:
            sender = coded.Sender(link)
            return "\n".join(sender.sign(message.encode()).hex() for message in messages)
        case ["receive", first, *packets]:
            receiver = coded.Receiver.starting_at(link, Nonce(bytes.fromhex(first)))
            return "\n".join(receiver.open(bytes.fromhex(packet)).decode() for packet in packets)
    sys.exit("no such command")


print(answer(Key.from_secret(sys.argv[1]), sys.argv[2:]), end="")
