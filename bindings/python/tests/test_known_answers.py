"""The crate's known answers, for each format that Python can reach."""

import json

import pytest
from wegman import Key, Nonce, classic, coded, nonce_free, token


@pytest.fixture
def answers(root, key):
    def read(name):
        found = json.loads((root / "tests" / name).read_text())
        assert found["key"] == key.expose_secret().hex()
        return found

    return read("known-answers.json") | read("coded-answers.json")


def message(case):
    return bytes(i % 251 for i in range(case["length"]))


def nonce(case):
    return Nonce(bytes.fromhex(case["nonce"]))


def each(cases):
    assert cases
    return cases


@pytest.mark.parametrize(("module", "section"), [(coded, "coded"), (classic, "cases")])
def test_tags_with_a_nonce(answers, key, module, section):
    for case in each(answers[section]):
        assert module.Authenticator(key).tag(nonce(case), message(case)).hex() == case["tag"]


def test_nonce_free_tags(answers, key):
    for case in each(answers["nonce_free"]):
        assert nonce_free.Authenticator(key).tag(message(case)).hex() == case["tag"]


def test_packets(answers, key, mac):
    case, auth = answers["packets"], mac.Authenticator(key)
    packet = bytes.fromhex(case[mac.__name__.removeprefix("wegman.")])
    assert mac.Sender.starting_at(auth, nonce(case)).sign(message(case)) == packet
    assert Nonce.unverified_of_packet(packet) == nonce(case)
    assert mac.Receiver.starting_at(auth, nonce(case)).open(packet) == message(case)


def test_classic_signed_messages(answers, key):
    auth = classic.Authenticator(key)
    for case in each(answers["signed"]):
        assert auth.open(bytes.fromhex(case["bytes"])) == message(case)
        assert auth.open(auth.sign(message(case))) == message(case)
        assert auth.sign(message(case)) != auth.sign(message(case))


def test_derived_keys(answers, key):
    for case in each(answers["derive_for"]):
        for context in case["context"], case["context"].encode():
            assert key.derive_for(context).expose_secret().hex() == case["key"]
    case = answers["derive"]
    assert key.derive(case["label"].encode()).expose_secret().hex() == case["key"]


def test_nonce_from_parts(answers):
    case = answers["from_parts"]
    assert Nonce.from_parts(case["stream"], case["sequence"]) == nonce(case)
    assert (nonce(case).stream, nonce(case).sequence) == (case["stream"], case["sequence"])


def test_token(answers):
    case = answers["token"]
    issuer = token.Issuer(Key.from_hex(answers["key"]), case["purpose"])
    assert issuer.issue_until(case["payload"].encode(), case["expiry"]) == case["text"]
    assert issuer.open_at(case["text"], case["expiry"] - 1) == case["payload"].encode()
