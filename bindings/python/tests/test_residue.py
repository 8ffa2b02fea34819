"""Set-up and the one-shot calls leave no key material on the stack."""

import ctypes
import struct
import sys
from pathlib import Path

import pytest
from wegman import Key, Nonce, classic, coded, nonce_free, token

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="it finds the stack in /proc")


def block(key, index):
    """ChaCha20's block, as the specification defines it."""
    start = struct.unpack("<16I", b"expand 32-byte k" + key + index)
    x = list(start)
    for turn in range(20):
        for column in range(4):
            a, b, c, d = (4 * row + (column + row * (turn % 2)) % 4 for row in range(4))
            for total, addend, mixed, by in (
                (a, b, d, 16),
                (c, d, b, 12),
                (a, b, d, 8),
                (c, d, b, 7),
            ):
                x[total] = (x[total] + x[addend]) % 2**32
                x[mixed] ^= x[total]
                x[mixed] = (x[mixed] << by | x[mixed] >> 32 - by) % 2**32
    return struct.pack("<16I", *((u + v) % 2**32 for u, v in zip(x, start, strict=True)))


def material(key, label):
    """The mask key, the hash key and its stream, as 32-bit words: a vector holds them singly."""
    halves = block(key, label)
    stream = b"".join(block(halves[32:], i.to_bytes(16, "little")) for i in range(29))
    return set(memoryview(key + halves + stream).cast("I"))


def left_by(call):
    """The words on the stack after `call`, made so deep that what follows cannot overwrite them."""

    def descend(levels):
        return next(map(descend, [levels - 1])) if levels else call()

    descend(200)
    maps = Path("/proc/self/maps").read_text().splitlines()
    line = next(line for line in maps if "[stack]" in line)
    start, end = (int(address, 16) for address in line.split()[0].split("-"))
    return set(memoryview(ctypes.string_at(start, end - start)).cast("I"))


def fresh(name):
    return block(bytes(32), name.encode().ljust(16)[:16])[:32]


def assert_none_left(call, secrets):
    # One word in these thousands may match by chance, and any leak has at least four.
    assert len(left_by(call) & secrets) < 2


def test_the_search_finds_a_planted_secret():
    class ByValue(ctypes.Structure):
        _fields_ = [("bytes", ctypes.c_char * 4096)]

    secret = fresh("planted")
    copy = ByValue.from_buffer_copy(secret * 128)
    assert len(left_by(lambda: ctypes.CDLL(None).getpid(copy)) & material(secret, bytes(16))) >= 8


@pytest.mark.parametrize(
    ("module", "label"),
    [
        (nonce_free, b"wegman prf key 1"),
        (coded, b"wegman cod key 1"),
        (classic, b"wegman mac key 1"),
    ],
)
def test_authenticators(module, label):
    key = fresh(module.__name__)
    secrets = material(key, label)
    assert_none_left(lambda: module.Authenticator(Key(key)), secrets)
    if module is not nonce_free:
        auth, first = module.Authenticator(Key(key)), Nonce(bytes(16))
        assert_none_left(lambda: module.Sender.starting_at(auth, first), secrets)
        assert_none_left(lambda: module.Receiver.starting_at(auth, first), secrets)


@pytest.mark.parametrize("length", [200, 9000])
def test_one_shot(length):
    key = fresh(str(length))
    secrets = material(key, b"wegman prf key 1")
    assert_none_left(lambda: nonce_free.tag(Key(key), bytes(length)), secrets)


def test_comparing_hashing_and_writing_keys():
    key = fresh("compared")
    one, other, words = Key(key), Key(key), set(memoryview(key).cast("I"))
    assert_none_left(lambda: one == other, words)
    assert_none_left(lambda: hash(one), words)
    assert_none_left(one.expose_secret_hex, set(memoryview(key.hex().encode()).cast("I")))


def test_derived_keys_and_issuers():
    def derive_for_nothing(key):
        return block(block(key, b"wegman ctx key 1")[:32], bytes(16))[:32]

    key = fresh("derived")
    secrets = material(key, b"wegman ctx key 1") | material(derive_for_nothing(key), bytes(16))
    assert_none_left(lambda: Key(key).derive_for(""), secrets)
    token_key = derive_for_nothing(block(key, b"wegman tok key 1")[:32])
    assert_none_left(lambda: token.Issuer(Key(key), ""), material(token_key, b"wegman prf key 1"))
