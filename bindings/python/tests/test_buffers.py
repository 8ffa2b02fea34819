import array
import ctypes
import mmap
import subprocess
import sys

import pytest
from wegman import Mismatch, Nonce, nonce_free, token

DATA = bytes(range(64))


class Reading(ctypes.Structure):
    _fields_ = (("values", ctypes.c_uint32 * 16),)


def mapped(data):
    memory = mmap.mmap(-1, len(data))
    memory.write(data)
    return memory


@pytest.mark.parametrize(
    "kind",
    [
        bytearray,
        mapped,
        Reading.from_buffer_copy,
        (ctypes.c_uint8 * 64).from_buffer_copy,
        type("Subclass", (bytes,), {}),
        lambda data: array.array("I", data),
        lambda data: memoryview(b"." + data)[1:],
        lambda data: memoryview(data).cast("H", (4, 8)),
    ],
)
def test_any_contiguous_buffer_stands_for_its_bytes(key, kind):
    auth = nonce_free.Authenticator(key)
    assert auth.tag(kind(DATA)) == auth.tag(DATA)
    assert auth.sign(kind(DATA)) == auth.sign(DATA)
    assert auth.open(kind(auth.sign(DATA[:48]))) == DATA[:48]


def test_an_empty_buffer(key):
    auth = nonce_free.Authenticator(key)
    assert auth.tag(array.array("I")) == auth.tag(bytearray()) == auth.tag(b"")


def test_a_buffer_with_gaps_is_refused(key):
    with pytest.raises(BufferError, match="contiguous"):
        nonce_free.Authenticator(key).tag(memoryview(DATA)[::2])


@pytest.mark.parametrize("message", ["text", 5, [1, 2], None])
def test_a_message_is_bytes_like(key, mac, message):
    free, auth = nonce_free.Authenticator(key), mac.Authenticator(key)
    sender, nonce = mac.Sender(auth), Nonce.random()
    for call in [
        *(free.tag, free.sign, free.open, free.start().update),
        *(sender.tag, sender.sign, auth.start(nonce).update),
        mac.Receiver.starting_at(auth, nonce).open,
        lambda message: auth.tag(nonce, message),
        lambda message: token.Issuer(key, "").issue(message, 60),
    ]:
        pytest.raises(TypeError, call, message).match("bytes-like")


def test_a_buffer_is_given_back_even_after_an_error(key):
    auth, buffer = nonce_free.Authenticator(key), bytearray(DATA)
    auth.tag(buffer)
    pytest.raises(Mismatch, auth.verify, buffer, buffer)
    pytest.raises(TypeError, auth.verify, buffer, "text")
    buffer.clear()  # This raises BufferError while a view is held.


@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc/self/status")
def test_a_buffer_is_not_copied():
    program = """
import re, wegman
def peak_kib(): return int(re.search(r"VmHWM:\\s*(\\d+)", open("/proc/self/status").read())[1])
auth, buffer = wegman.nonce_free.Authenticator(wegman.Key.generate()), bytearray(b".") * (32 << 20)
before = peak_kib()
auth.verify(buffer, auth.tag(buffer))
auth.start().update(buffer)
print(peak_kib() - before)
"""
    assert int(subprocess.check_output([sys.executable, "-c", program])) < 8 << 10
