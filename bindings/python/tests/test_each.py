"""Many messages at once. test_vectors.py holds `tag` itself to the vectors."""

import pytest
from wegman import Mismatch, nonce_free

# Those of 64 KiB are hashed apart, without the GIL.
LENGTHS = [*range(40), 64 << 10, 70_000, 5, 600, 64 << 10]
MESSAGES = [bytes([length % 251]) * length for length in LENGTHS]


@pytest.fixture
def auth(key):
    return nonce_free.Authenticator(key)


@pytest.mark.parametrize("kind", [bytes, bytearray, memoryview])
def test_each_message_gets_its_tag(auth, kind):
    tags = [auth.tag(message) for message in MESSAGES]
    assert auth.tag_each(map(kind, MESSAGES)) == tags
    assert auth.verify_each(zip(map(kind, MESSAGES), map(kind, tags), strict=True)) is None
    assert auth.tag_each([]) == []


def test_a_generator_may_reuse_and_resize_its_buffer(auth):
    def refilled(buffer):
        for message in MESSAGES:
            buffer[:] = message
            yield buffer

    assert auth.tag_each(refilled(bytearray())) == [auth.tag(message) for message in MESSAGES]


def test_a_mismatch_names_every_failed_position(auth):
    tags = auth.tag_each(MESSAGES)
    tags[3], tags[17], tags[40], tags[42] = tags[4], b"", bytes(16), tags[42] + b"!"
    with pytest.raises(Mismatch, match="4 of 45 tags .* at index 3") as raised:
        auth.verify_each(zip(MESSAGES, tags, strict=True))
    assert raised.value.indices == [3, 17, 40, 42]
    with pytest.raises(Mismatch) as raised:
        auth.verify(b"", bytes(16))
    assert not raised.value.indices


def test_a_fault_among_the_items_is_raised(auth):
    tags = auth.tag_each(MESSAGES)
    with pytest.raises(ValueError, match="shorter"):
        auth.verify_each(zip(MESSAGES, tags[:-1], strict=True))
    for messages in [b"a", "text"], b"one message", None:
        with pytest.raises(TypeError):
            auth.tag_each(messages)
    with pytest.raises((TypeError, ValueError)):
        auth.verify_each([(b"no tag",)])
