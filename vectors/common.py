"""What the scripts for this project's own MACs share: ChaCha20, and the cases that suit them all."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from cryptography.hazmat.primitives.ciphers import Cipher, algorithms
from wycheproof import Case, flip

KEY: bytes = bytes(range(32))
NONCE: bytes = bytes(range(0xA0, 0xB0))


def block(key: bytes, index: int) -> bytes:
    # This ChaCha20 takes state words 12 to 15 as one 16-byte argument.
    cipher = Cipher(algorithms.ChaCha20(key, index.to_bytes(16, "little")), mode=None)
    return cipher.encryptor().update(bytes(64))


def stream(key: bytes, length: int) -> bytes:
    return b"".join(block(key, index) for index in range(-(-length // 64)))[:length]


def root(key: bytes, label: bytes) -> bytes:
    return block(key, int.from_bytes(label, "little"))[:32]


def derive_for(key: bytes, context: bytes) -> bytes:
    derived: bytes = block(root(key, b"wegman ctx key 1"), len(context))[:32]
    for at in range(0, len(context), 16):
        derived = root(derived, context[at : at + 16])
    return derived


def carries(bits: Iterable[int]) -> Iterator[tuple[str, bytes]]:
    """A comment and a nonce, for two nonces on each side of the carry into each of the bits."""
    for bit in bits:
        for step in (-2, -1, 0, 1):
            nonce: int = (2**bit + step) % 2**128
            yield f"nonce 2^{bit} {step:+} mod 2^128", nonce.to_bytes(16, "little")


def modified(genuine: Case, nonce_bits: Iterable[int]) -> list[Case]:
    """Cases that differ from a genuine one in one input."""
    bad: Case = replace(genuine, flag="Modified", valid=False)
    message: bytes = bytes(bad.message)
    return [
        *(replace(bad, comment=f"tag bit {b}", tag=flip(bad.tag, b)) for b in (0, 32, 63, 64, 127)),
        *(replace(bad, comment=f"nonce bit {b}", nonce=flip(bad.nonce, b)) for b in nonce_bits),
        replace(bad, comment="zero tag", tag=bytes(16)),
        replace(bad, comment="key bit 255", key=flip(bad.key, 255)),
        replace(bad, comment="first message bit", message=flip(message, 0)),
        replace(bad, comment="last message bit", message=flip(message, 8 * len(message) - 1)),
        replace(bad, comment="zero byte appended", message=message + b"\0"),
        replace(bad, comment="last byte removed", message=message[:-1]),
    ]


def wrong_sizes(genuine: Case) -> list[Case]:
    """A genuine case with its tag, its key or its nonce, if it has one, cut short or extended."""
    bad: Case = replace(genuine, flag="WrongSize", valid=False)
    cases: list[Case] = [
        replace(bad, comment=f"{n}-byte tag", tag=(bad.tag * 2)[:n]) for n in (0, 1, 8, 15, 17, 32)
    ]
    if bad.nonce:
        cases += [
            replace(bad, comment=f"{n}-byte nonce", nonce=(bad.nonce + b"\0")[:n])
            for n in (0, 12, 15, 17)
        ]
    return cases + [
        replace(bad, comment=f"{n}-byte key", key=(bad.key + b"\0")[:n]) for n in (0, 16, 31, 33)
    ]
