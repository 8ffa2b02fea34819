"""Every vector of the three MACs, by every call that can make or check its tag."""

import json
from contextlib import nullcontext

import pytest
from wegman import Key, Mismatch, Nonce, classic, coded, nonce_free

MACS = {"WEGMAN": classic, "WEGMAN-CODED": coded, "WEGMAN-NONCE-FREE": nonce_free}


def message_of(case):
    if "msg" in case:
        return bytes.fromhex(case["msg"])
    pattern, length = bytes.fromhex(case["msgPattern"]), case["msgLength"]
    return (pattern * (length // len(pattern) + 1))[:length] + bytes.fromhex(case["msgSuffix"])


def fed(stream, message):
    view, cut = memoryview(message), len(message) // 3
    for piece in view[:cut], b"", view[cut:]:
        stream.update(piece)
    return stream


def run_nonce_free(key, message, tag, verdict):
    auth = nonce_free.Authenticator(key)
    with verdict():
        nonce_free.verify(key, message, tag)
    with verdict():
        auth.verify_each([(message, tag)])
    with verdict():
        auth.verify(message, tag)
    with verdict():
        fed(auth.start(), message).verify(tag)
    with verdict():
        auth.verify_truncated(message, tag, length=16)
    with verdict():
        assert auth.open(message + tag) == message
    signed = auth.sign(message)
    assert signed[:-16] == message
    return {
        auth.tag(message),
        fed(auth.start(), message).finalize(),
        signed[-16:],
        nonce_free.tag(key, message),
        *auth.tag_each([message]),
    }


def run_with_nonce(mac, auth, nonce, message, tag, verdict):
    with verdict():
        auth.verify(nonce, message, tag)
    with verdict():
        fed(auth.start(nonce), message).verify(tag)
    with verdict():
        mac.Receiver.starting_at(auth, nonce).verify(nonce, message, tag)
    with verdict():
        assert mac.Receiver.starting_at(auth, nonce).open(message + bytes(nonce) + tag) == message
    packet = mac.Sender.starting_at(auth, nonce).sign(message)
    assert packet[:-16] == message + bytes(nonce)
    return {
        auth.tag(nonce, message),
        fed(auth.start(nonce), message).finalize(),
        mac.Sender.starting_at(auth, nonce).tag(message)[1],
        fed(mac.Sender.starting_at(auth, nonce).start()[1], message).finalize(),
        packet[-16:],
    }


def run(mac, case):
    key, tag = bytes.fromhex(case["key"]), bytes.fromhex(case["tag"])
    nonce = bytes.fromhex(case.get("iv", "00" * 16))
    valid = case["result"] == "valid"
    if (len(key), len(nonce)) != (32, 16):
        assert not valid
        with pytest.raises(ValueError, match="must have (32|16) bytes"):
            Key(key), Nonce(nonce)
        return

    auth, message = mac.Authenticator(Key(key)), message_of(case)
    verdict = nullcontext if valid else lambda: pytest.raises(Mismatch)
    if mac is nonce_free:
        tags = run_nonce_free(Key(key), message, tag, verdict)
    else:
        tags = run_with_nonce(mac, auth, Nonce(nonce), message, tag, verdict)
    assert len(tags) == 1
    assert (tag in tags) == valid


@pytest.mark.parametrize("suffix", ["", "-long"])
@pytest.mark.parametrize("name", ["wegman", "wegman-coded", "wegman-nonce-free"])
def test_every_vector(root, name, suffix):
    vectors = json.loads((root / "vectors" / f"{name}{suffix}.json").read_text())
    cases = [case for group in vectors["testGroups"] for case in group["tests"]]
    assert len(cases) == vectors["numberOfTests"] > 0
    for case in cases:
        try:
            run(MACS[vectors["algorithm"]], case)
        except BaseException as failure:
            failure.add_note(f"tcId {case['tcId']}: {case['comment']}")
            raise
