"""Fields, bound tokens and keys from secrets: their vectors, and Python's own ways to go wrong."""

import json
import time
from datetime import timedelta

import pytest
from wegman import Error, Expired, Key, Mismatch, WrongBinding, nonce_free
from wegman.token import Issuer

REASONS = {
    "Malformed": Mismatch,
    "Mismatch": Mismatch,
    "Expired": Expired,
    "WrongBinding": WrongBinding,
}


@pytest.fixture
def cases(root, key):
    vectors = json.loads((root / "vectors/applications.json").read_text())
    assert vectors["key"] == key.expose_secret().hex()
    assert all(vectors.values())
    return vectors


def fields_of(case):
    return [bytes.fromhex(field) for field in case["fields"]]


def test_fields(cases, key):
    auth = nonce_free.Authenticator(key)
    for case in cases["fields"]:
        fields, tag = fields_of(case), bytes.fromhex(case["tag"])
        assert auth.tag_fields(fields) == auth.tag_fields(tuple(map(bytearray, fields))) == tag
        assert auth.verify_fields(fields, tag) is None
        for wrong in ([*fields, b""], tag), (fields, tag[:15]):
            with pytest.raises(Mismatch):
                auth.verify_fields(*wrong)


@pytest.mark.parametrize("fields", [b"", b"one", "", "one", ["text"], [None], None, {b"a", b"b"}])
def test_fields_are_a_sequence_of_buffers(key, fields):
    with pytest.raises(TypeError):
        nonce_free.Authenticator(key).tag_fields(fields)
    with pytest.raises(TypeError):
        Issuer(key, "form").issue_bound(b"", fields, 60)


def test_bound_tokens(cases, key):
    for case in cases["boundTokens"]:
        issuer, text, expiry = Issuer(key, case["purpose"]), case["text"], case["expiry"]
        payload, fields = bytes.fromhex(case["payload"]), fields_of(case)
        assert issuer.issue_bound_until(payload, fields, expiry) == text
        unconfirmed = issuer.unconfirmed_at(text, expiry - 1)
        assert unconfirmed.payload == payload
        for token in issuer.open_bound_at(text, fields, expiry - 1), unconfirmed.confirm(fields):
            assert (token.payload, token.expiry, token.is_under_old_key) == (payload, expiry, False)
        with pytest.raises(WrongBinding):
            unconfirmed.confirm([*fields, b""])
        with pytest.raises(Mismatch, match="not a token of the kind"):
            issuer.open_at(text, 0)


def test_refused_tokens(cases, key):
    for case in cases["refusedTokens"]:
        with pytest.raises(Error) as raised:
            Issuer(key, case["purpose"]).open_bound_at(case["text"], fields_of(case), case["now"])
        assert raised.type is REASONS[case["reason"]], case["comment"]


def test_the_clock_and_old_keys(key):
    old, before = Issuer(key, "p"), int(time.time())
    issuer = Issuer(Key.generate(), "p", also_accepting=[key])
    bound = old.issue_bound(b"7", [b"a"], timedelta(hours=1))
    tokens = [
        issuer.read(old.issue(b"7", 3600)),
        issuer.read_at(old.issue(b"7", 3600), 0),
        issuer.open_bound(bound, [b"a"]),
        issuer.unconfirmed(bound).confirm([b"a"]),
    ]
    for token in tokens:
        assert (token.payload, token.is_under_old_key) == (b"7", True)
        assert before <= token.expiry - 3600 <= time.time()
    with pytest.raises(Expired):
        issuer.unconfirmed(issuer.issue_bound(b"", [], 0))
    with pytest.raises(ValueError, match="49110 bytes"):
        issuer.issue_bound(bytes(49111), [], 60)


def test_secrets(cases):
    for case in cases["secrets"]:
        secret = bytes.fromhex(case["secret"])
        for form in secret, secret.decode():
            if case["key"] is None:
                with pytest.raises(ValueError, match="at least 16 random bytes"):
                    Key.from_secret(form)
            else:
                assert Key.from_secret(form).expose_secret().hex() == case["key"]


def test_a_secret_that_is_no_utf8_is_not_shown():
    with pytest.raises(ValueError, match="surrogate") as raised:
        Key.from_secret("topsecret" * 3 + "\udc80")
    assert "topsecret" not in repr(raised.value)
    assert raised.value.__context__ is None
