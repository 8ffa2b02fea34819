import ctypes
import importlib.metadata
import os
import pickle
import subprocess
import sys

import pytest
import wegman
from wegman import Key, Mismatch, Nonce, classic, coded, nonce_free, token


def test_generated_keys_and_nonces_differ():
    assert len({Key.generate().expose_secret() for _ in range(10)}) == 10
    assert len({Nonce.random() for _ in range(10)}) == 10


def test_a_key_reads_from_hex_as_editors_save_it(key):
    text = "\ufeff" + key.expose_secret().hex().upper() + "\r\n"
    assert Key.from_hex(text).expose_secret() == key.expose_secret()


@pytest.mark.parametrize("text", ["c3" * 31, "c3" * 31 + "cg", "c3" * 32 + "\udc80"])
def test_bad_hex_is_refused_and_not_quoted(text):
    with pytest.raises(ValueError, match="hex digit") as caught:
        Key.from_hex(text)
    assert "c3" not in repr(caught.value)


def test_text_is_no_key():
    with pytest.raises(TypeError):
        Key("a password of thirty-two letters")


def test_a_key_is_written_as_hex(key):
    assert key.expose_secret_hex() == bytes(range(32)).hex()


@pytest.mark.parametrize("digits", [b"c3" * 32, b"C3" * 32 + b"\r\n", bytearray(b"c3" * 32)])
def test_hex_digits_in_bytes_are_sent_to_from_hex(digits):
    with pytest.raises(ValueError, match="32 bytes, not 6.; .* call Key.from_hex$") as caught:
        Key(digits)
    assert "c3" not in repr(caught.value).lower()
    assert Key.from_hex(digits).expose_secret() == b"\xc3" * 32
    pytest.raises(TypeError, Key, digits.decode()).match("call Key.from_hex")


@pytest.mark.parametrize("data", [b"", b"c3" * 31, b"g3" * 32, b"\xc3" * 64])
def test_other_bytes_are_sent_to_from_secret(data):
    pytest.raises(ValueError, Key, data).match("call Key.from_secret")
    pytest.raises(ValueError, Key.from_hex, data).match("hex digit")


def test_the_version_is_the_distributions():
    assert wegman.__version__ == importlib.metadata.version("wegman")


def test_a_label_has_16_bytes(key):
    with pytest.raises(ValueError, match="16 bytes, not 6"):
        key.derive(b"cookie")


def test_no_key_leaves_by_repr_or_pickle(key):
    assert repr(key) == str(key) == "Key(..)"
    holders = [module.Authenticator(key) for module in (classic, coded, nonce_free)]
    holders += [token.Issuer(key, ""), holders[-1].start()]
    for holder in holders:
        assert repr(holder) == object.__repr__(holder)
    for holder in key, *holders:
        for protocol in range(pickle.HIGHEST_PROTOCOL + 1):
            with pytest.raises(TypeError, match=r"send a worker key\.expose_secret\(\)"):
                pickle.dumps(holder, protocol)


def test_a_freed_key_is_wiped():
    key = Key.generate()
    secret = key.expose_secret()
    # Python's allocator keeps the pages of small objects, so this stays readable.
    memory = (ctypes.c_char * key.__sizeof__()).from_address(id(key))
    assert memory.raw.endswith(secret)
    del key
    assert memory.raw[-16:] == bytes(16)


def test_keys_are_equal_if_every_bit_is(key):
    secret = key.expose_secret()
    twin = Key(secret)
    assert (key == twin, key != twin) == (True, False)
    for bit in range(256):
        other = Key((int.from_bytes(secret) ^ 1 << bit).to_bytes(32))
        assert (key == other, key != other) == (False, True)
    assert key not in (secret, secret.hex(), None)


def test_keys_serve_in_dicts_and_sets(key):
    assert {key: "found"}[Key(key.expose_secret())] == "found"
    # One hash for all would tell nothing either, but make a large dict crawl.
    assert len({hash(Key(i.to_bytes(32))) for i in range(100)}) == 100


def test_the_hash_of_a_key_is_another_in_each_run():
    command = [sys.executable, "-c", "import wegman; print(hash(wegman.Key(bytes(32))))"]
    fixed_seed = os.environ | {"PYTHONHASHSEED": "0"}
    assert len({subprocess.check_output(command, env=fixed_seed) for _ in range(2)}) == 2


def test_a_nonce_is_a_value():
    nonce = Nonce.from_parts(1, 2)
    assert repr(nonce) == "Nonce.from_parts(1, 2)"
    assert {nonce} == {Nonce(bytes(nonce)), pickle.loads(pickle.dumps(nonce))}
    assert nonce != Nonce.from_parts(2, 1)


@pytest.mark.parametrize("part", [-1, 2**64])
def test_a_part_of_a_nonce_never_wraps(part):
    with pytest.raises(OverflowError):
        Nonce.from_parts(0, part)


def test_a_short_packet_has_no_nonce():
    with pytest.raises(Mismatch, match="at least 32 bytes, not 31"):
        Nonce.unverified_of_packet(bytes(31))
