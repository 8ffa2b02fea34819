"""Too little memory raises `MemoryError`, and leaves every object as it was.

Each case has a process of its own, whose heap has no large holes and which may abort.
"""

import subprocess
import sys

import pytest

from threads import FREE_THREADED

pytestmark = [
    pytest.mark.skipif(sys.platform != "linux", reason="reads /proc/self/statm"),
    pytest.mark.skipif(
        FREE_THREADED, reason="its allocator has the address space before the limit"
    ),
]

START = """
import itertools, resource
from wegman import *

SIZE = 16 << 20
key = Key(bytes(32))
free, issuer = nonce_free.Authenticator(key), token.Issuer(key, "")

def runs_out(call, *arguments, room=SIZE // 4):
    limits = resource.getrlimit(resource.RLIMIT_AS)
    with open("/proc/self/statm") as statm:
        used = int(statm.read().split()[0]) * resource.getpagesize()
    resource.setrlimit(resource.RLIMIT_AS, (used + room, limits[1]))
    try:
        call(*arguments)
    except MemoryError:
        return True
    finally:
        resource.setrlimit(resource.RLIMIT_AS, limits)
    return False
"""


def run(program):
    command = [sys.executable, "-c", START + program]
    result = subprocess.run(command, capture_output=True, check=False, text=True, timeout=60)
    assert result.returncode == 0, result.stderr


@pytest.mark.parametrize(
    ("kind", "room"),
    [("bytes", "SIZE // 2"), ("bytearray", "SIZE // 2"), ("bytearray", "SIZE * 3 // 2")],
)
@pytest.mark.parametrize(
    "ends",
    [
        "signer = opener = free",
        "signer = opener = classic.Authenticator(key)",
        *(
            f"auth = {mac}.Authenticator(key); signer = {mac}.Sender(auth); "
            f"opener = {mac}.Receiver.starting_at(auth, signer.next_nonce())"
            for mac in ("coded", "classic")
        ),
    ],
)
def test_what_could_not_be_opened_opens_later(ends, kind, room):
    run(f"""
{ends}
message = bytes(SIZE)
signed = signer.sign(message)
given = {kind}(signed)
assert runs_out(opener.open, given, room={room})
assert opener.open(signer.sign(b"next")) == b"next"
assert opener.open(given) == message
""")


def test_a_sender_keeps_its_nonce():
    run("""
sender = coded.Sender(coded.Authenticator(key))
nonce = sender.next_nonce()
assert runs_out(sender.sign, bytes(SIZE))
assert sender.next_nonce() == nonce
""")


@pytest.mark.parametrize(
    "call",
    [
        "free.tag_each, itertools.repeat(b'')",
        "free.verify_each, itertools.repeat((b'', b''))",
        "free.verify_each, itertools.repeat((b'', bytes(16)), 500_000)",
        "free.tag_fields, [b''] * 1_000_000",
        "free.tag_fields, [bytearray()] * 1_000_000",
        "Key.from_secret, 'é' * SIZE",
        "Key.from_hex, 'é' * SIZE",
        "issuer.open, 'é' * SIZE",
        "lambda keys: token.Issuer(key, '', also_accepting=keys), [key] * 1_000_000",
    ],
)
def test_whatever_grows_with_the_input(call):
    run(f"assert runs_out({call})")


def test_long_text_is_refused_without_a_copy():
    run("""
for call in issuer.open, issuer.unconfirmed:
    try:
        runs_out(call, "A" * SIZE)
    except Mismatch:
        continue
    raise AssertionError(call)
""")
