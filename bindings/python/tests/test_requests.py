"""Whatever a request can hold in place of a tag, a token, a nonce or a packet ends in `Error`."""

import pickle

import pytest
from wegman import Mismatch, Nonce, nonce_free
from wegman.token import Issuer

MESSAGE, NONCE = b"pay 10", Nonce.from_parts(7, 0)
# What a missing header or a JSON body gives.
OTHER_TYPES = [None, 16, 1.5, True, [0] * 16, {}]


def raises_both(second, call, *arguments):
    with pytest.raises(Mismatch) as raised:
        call(*arguments)
    assert isinstance(raised.value, second)
    return raised


def fed(stream):
    stream.update(MESSAGE)
    return stream


@pytest.fixture
def checks(key, mac):
    """Each call that takes a tag, with the right one."""
    free, auth = nonce_free.Authenticator(key), mac.Authenticator(key)
    plain, with_nonce = free.tag(MESSAGE), auth.tag(NONCE, MESSAGE)
    return [
        (lambda tag: nonce_free.verify(key, MESSAGE, tag), plain),
        (lambda tag: free.verify(MESSAGE, tag), plain),
        (lambda tag: free.verify_each([(MESSAGE, tag)]), plain),
        (lambda tag: free.verify_truncated(MESSAGE, tag, length=9), plain[:9]),
        (lambda tag: free.verify_fields([MESSAGE], tag), free.tag_fields([MESSAGE])),
        (lambda tag: fed(free.start()).verify(tag), plain),
        (lambda tag: auth.verify(NONCE, MESSAGE, tag), with_nonce),
        (lambda tag: fed(auth.start(NONCE)).verify(tag), with_nonce),
        (lambda tag: mac.Receiver.starting_at(auth, NONCE).verify(NONCE, MESSAGE, tag), with_nonce),
    ]


def test_a_tag_may_be_hex_text(checks):
    for check, tag in checks:
        assert check(tag.hex()) is check(tag.hex().upper()) is None
        for false in bytes(len(tag)).hex(), tag.hex().encode():
            assert pytest.raises(Mismatch, check, false).type is Mismatch


def test_what_is_no_tag_is_a_mismatch_and_a_type_error(checks):
    for check, tag in checks:
        text = tag.hex()
        texts = ["", text[:-2], text[:-1], text + "00", text + "\n", "0x" + text[2:]]
        for wrong in *OTHER_TYPES, *texts, text[:-2] + "é", text[:-1] + "\udc80":
            raises_both(TypeError, check, wrong)


def test_what_is_no_tag_does_not_finish_a_stream(key):
    auth = nonce_free.Authenticator(key)
    stream = fed(auth.start())
    raises_both(TypeError, stream.verify, None).match("bytes-like object or hex text, not NoneType")
    raises_both(TypeError, stream.verify, "cGF5").match("32 hex digits")
    assert stream.finalize() == auth.tag(MESSAGE)


def test_what_is_no_tag_has_its_position_among_many(key):
    auth = nonce_free.Authenticator(key)
    tags = [auth.tag(MESSAGE), None, auth.tag(MESSAGE).hex(), "text", bytes(16), b""]
    raised = raises_both(TypeError, auth.verify_each, [(MESSAGE, tag) for tag in tags])
    assert raised.value.indices == [1, 3, 4, 5]


@pytest.fixture
def readers(key):
    """Each call that takes a token, made to give the payload, with a genuine one."""
    issuer = Issuer(key, "login")
    plain, bound = issuer.issue(MESSAGE, 3600), issuer.issue_bound(MESSAGE, [], 3600)
    return [
        (issuer.open, plain),
        (lambda text: issuer.open_at(text, 0), plain),
        (lambda text: issuer.read(text).payload, plain),
        (lambda text: issuer.read_at(text, 0).payload, plain),
        (lambda text: issuer.open_bound(text, []).payload, bound),
        (lambda text: issuer.open_bound_at(text, [], 0).payload, bound),
        (lambda text: issuer.unconfirmed(text).confirm([]).payload, bound),
        (lambda text: issuer.unconfirmed_at(text, 0).confirm([]).payload, bound),
    ]


@pytest.mark.parametrize("kind", [bytes, bytearray, memoryview])
def test_a_token_may_be_bytes(readers, kind):
    for read, text in readers:
        data = text.encode()
        assert read(kind(data)) == MESSAGE
        for wrong in b"", data[:-4], data + b"\xff", data + b"\n":
            assert pytest.raises(Mismatch, read, kind(wrong)).type is Mismatch


@pytest.mark.parametrize("wrong", OTHER_TYPES)
def test_what_is_no_token_is_a_mismatch_and_a_type_error(readers, wrong):
    for read, _ in readers:
        raises_both(TypeError, read, wrong).match("a token must be text or a bytes-like object")


@pytest.mark.parametrize("wrong", [*OTHER_TYPES, "text"])
def test_so_is_what_is_no_packet_or_nonce(key, mac, wrong):
    free, auth = nonce_free.Authenticator(key), mac.Authenticator(key)
    receiver = mac.Receiver.starting_at(auth, NONCE)
    classic_open = getattr(auth, "open", free.open)
    for call in free.open, classic_open, receiver.open, Nonce.unverified_of_packet, Nonce:
        raises_both(TypeError, call, wrong).match("must be a bytes-like object")


def test_a_nonce_of_the_wrong_length_is_a_mismatch_and_a_value_error():
    raises_both(ValueError, Nonce, bytes(12)).match("16 bytes, not 12")


def test_a_programs_own_mistakes_are_no_mismatch(key):
    auth, issuer = nonce_free.Authenticator(key), Issuer(key, "")
    for call, *arguments in [
        (auth.verify, "text", bytes(16)),
        (auth.verify_each, [("text", None)]),
        (auth.verify_fields, [None], bytes(16)),
        (issuer.open_at, "", None),
    ]:
        assert pytest.raises(TypeError, call, *arguments).type is TypeError


def test_a_worker_can_send_these_errors_back(key):
    for call, *arguments in (Nonce, None), (Nonce, b""), (Issuer(key, "").open_at, "", -1):
        error = pytest.raises((TypeError, ValueError), call, *arguments).value
        received = pickle.loads(pickle.dumps(error))
        assert (type(received), received.args) == (type(error), error.args)
