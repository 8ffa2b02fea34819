"""The clock, the types of a time, and the slips that make a token last."""

import math
import subprocess
import sys
import warnings
from datetime import UTC, date, datetime, timedelta, timezone
from functools import partial
from unittest import mock

import numpy as np
import pytest
from freezegun import freeze_time
from wegman import Expired
from wegman.token import Issuer

# 2027-01-15 08:00:00 UTC.
NOW = 1_800_000_000
YEAR = 365 * 86400


@pytest.fixture
def issuer(key):
    return Issuer(key, "login")


@pytest.fixture
def expiries(issuer):
    """Each call that takes an expiry, made to give the one in its token."""
    return [
        lambda time: issuer.read_at(issuer.issue_until(b"", time), 0).expiry,
        lambda time: issuer.open_bound_at(issuer.issue_bound_until(b"", [], time), [], 0).expiry,
    ]


@pytest.fixture
def lifetimes(issuer):
    """The same for a lifetime."""
    return [
        lambda span: issuer.read_at(issuer.issue(b"", span), 0).expiry,
        lambda span: issuer.open_bound_at(issuer.issue_bound(b"", [], span), [], 0).expiry,
    ]


def checks(issuer, expiry, suffix):
    """Each call that opens a token, which expires at `expiry`, waiting for its last arguments."""
    plain, bound = issuer.issue_until(b"", expiry), issuer.issue_bound_until(b"", [], expiry)
    calls = {"open": [plain], "read": [plain], "open_bound": [bound, []], "unconfirmed": [bound]}
    return [partial(getattr(issuer, name + suffix), *first) for name, first in calls.items()]


@pytest.mark.parametrize(
    ("time", "seconds"),
    [
        (NOW, NOW),
        (np.int64(NOW), NOW),
        (2**64 - 2, 2**64 - 2),
        (float(NOW), NOW),
        (math.nextafter(NOW + 1, 0), NOW),
        (np.float64(NOW + 0.5), NOW),
        (datetime(2027, 1, 15, 8, 0, 0, 999_999, UTC), NOW),
        (datetime(2027, 1, 15, 13, 30, tzinfo=timezone(timedelta(hours=5.5))), NOW),
        (datetime.max.replace(tzinfo=UTC), 253_402_300_799),
    ],
)
def test_a_time_is_rounded_down(issuer, expiries, time, seconds):
    assert [expiry(time) for expiry in expiries] == [seconds, seconds]
    for check in checks(issuer, seconds + 1, "_at"):
        check(time)
    for check in checks(issuer, seconds, "_at"):
        pytest.raises(Expired, check, time)


@pytest.mark.parametrize(
    ("time", "error", "text"),
    [
        (datetime.fromisoformat("2027-01-15"), ValueError, "naive"),
        (datetime(1969, 12, 31, 23, 59, 59, 999_999, UTC), ValueError, "0 or more"),
        *((time, ValueError, "0 or more") for time in (math.nan, -0.5, -1, -math.inf)),
        *((time, ValueError, "below 2") for time in (math.inf, 2.0**64, 2**64)),
        *((time, OverflowError, "0 or more") for time in (-1, 2**64)),
        *(
            (time, TypeError, "an int, a float or an aware datetime")
            for time in (None, "60", date(2027, 1, 15), timedelta(60), np.datetime64(NOW, "ns"))
        ),
    ],
)
def test_what_is_no_time_is_refused(issuer, expiries, time, error, text):
    for call in *expiries, *checks(issuer, 1, "_at"):
        pytest.raises(error, call, time).match(text)


def test_freezegun_moves_the_clock(issuer, expiries, lifetimes):
    with freeze_time("2027-01-15 08:00:00.75") as frozen:
        for lifetime in lifetimes:
            assert (lifetime(60), lifetime(60.125), lifetime(60.5)) == (NOW + 60,) * 2 + (NOW + 61,)
        assert expiries[0](datetime.now(UTC)) == NOW
        for check in checks(issuer, NOW + 1, ""):
            check()
        frozen.tick(0.25)
        for check in checks(issuer, NOW + 1, ""):
            pytest.raises(Expired, check)


def test_an_import_in_frozen_time_does_not_keep_it():
    program = """
import datetime, freezegun
with freezegun.freeze_time("2001-01-01"):
    from wegman import Key, token
    issuer = token.Issuer(Key.generate(), "")
    issuer.open_at(issuer.issue(b"", 60), datetime.datetime.now(datetime.UTC))
issuer.open_at(issuer.issue(b"", 3600), datetime.datetime.now(datetime.UTC))
"""
    subprocess.run([sys.executable, "-c", program], check=True)


@pytest.mark.parametrize("reading", [-1.0, math.nan, math.inf])
def test_a_broken_clock_makes_no_token_last(issuer, lifetimes, reading):
    calls = [*checks(issuer, 1, ""), *(partial(lifetime, 60) for lifetime in lifetimes)]
    for call in calls:
        with pytest.raises(ValueError, match="0 or more"), mock.patch("time.time", lambda: reading):
            call()


@pytest.mark.parametrize("lifetime", [NOW + 60, NOW + 60.5, 1_326_499_200, NOW * 1000 + 60_000])
def test_a_lifetime_like_a_date_warns(lifetimes, lifetime):
    for expiry in lifetimes:
        with freeze_time("2027-01-15 08:00"), pytest.warns(UserWarning, match="like a date") as log:
            assert expiry(lifetime) == NOW + int(lifetime)
        assert [warning.filename for warning in log] == [__file__]


@pytest.mark.parametrize("time", [NOW * 1000, NOW * 1000.0, NOW * 10**6, NOW * 10**9])
def test_an_expiry_like_milliseconds_warns(expiries, time):
    for expiry in expiries:
        with pytest.warns(UserWarning, match="like milliseconds") as log:
            assert expiry(time) == time
        assert [warning.filename for warning in log] == [__file__]


def test_a_warning_can_be_made_an_error(expiries, lifetimes):
    with warnings.catch_warnings(action="error"):
        for call in *expiries, *lifetimes:
            pytest.raises(UserWarning, call, NOW * 1000)


def test_the_usual_ways_to_say_never_do_not_warn(expiries, lifetimes):
    long = [10**9, 2**31 - 1, 2**31, 2**32 - 1, 10**10 - 1, 10**12, 2**40, 2**63 - 1, 2**64 - 1]
    years = [10 * YEAR, 50 * YEAR, 60 * 365.25 * 86400, 100 * 366 * 86400]
    with warnings.catch_warnings(action="error"):
        assert all(call(time) for call in (*expiries, *lifetimes) for time in long + years)
        assert all(call(span) for call in lifetimes for span in (timedelta(seconds=NOW), math.inf))
