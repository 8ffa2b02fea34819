import math
import time
from datetime import timedelta

import pytest
from wegman import Expired, Key, Mismatch
from wegman.token import Issuer


@pytest.fixture
def issuer(key):
    return Issuer(key, "login")


@pytest.mark.parametrize("lifetime", [3600, 3600.0, timedelta(hours=1)])
def test_a_token_lasts_for_its_lifetime(issuer, lifetime):
    before = int(time.time())
    text = issuer.issue(b"user=7", lifetime)
    assert issuer.open(text) == issuer.open_at(text, before + 3599) == b"user=7"
    with pytest.raises(Expired):
        issuer.open_at(text, int(time.time()) + 3600)


def test_the_shortest_and_longest_lifetimes(issuer):
    with pytest.raises(Expired):
        issuer.open(issuer.issue(b"", 0))
    for endless in math.inf, 2**70:
        assert issuer.open_at(issuer.issue(b"", endless), 2**64 - 2) == b""


@pytest.mark.parametrize("lifetime", [-1, -math.inf, math.nan, timedelta(seconds=-1)])
def test_a_lifetime_is_not_negative(issuer, lifetime):
    with pytest.raises(ValueError, match="0 seconds or more"):
        issuer.issue(b"", lifetime)


def test_any_other_text_is_a_mismatch_even_when_expired(issuer, key):
    text = issuer.issue_until(b"user=7", 1)
    other_purpose = Issuer(key, "reset").issue_until(b"user=7", 1)
    for wrong in other_purpose, "", text[:-4], text + "=", text + "\udc80", "é" * 50, "A" * 70000:
        pytest.raises(Mismatch, issuer.open, wrong)
        pytest.raises(Mismatch, issuer.open_at, wrong, 0)


def test_old_keys_open_but_do_not_issue(issuer, key):
    new_key = Key.generate()
    rotated = Issuer(new_key, "login", also_accepting=[Key.generate(), key])
    assert rotated.open(issuer.issue(b"old", 3600)) == b"old"
    assert rotated.issue_until(b"new", 1) == Issuer(new_key, "login").issue_until(b"new", 1)


def test_a_payload_has_a_limit(issuer):
    assert issuer.open(issuer.issue(bytes(49127), 3600)) == bytes(49127)
    for call in issuer.issue, issuer.issue_until:
        with pytest.raises(ValueError, match="49127 bytes, not 49128"):
            call(bytes(49128), 3600)
