"""What docs/python.md says of subinterpreters and of free-threaded builds."""

import subprocess
import sys

import pytest

from threads import FREE_THREADED

TRY = """
try:
    import wegman
    issuer = wegman.token.Issuer(wegman.Key.generate(), "")
    print(issuer.open(issuer.issue(b"works", 3600)).decode(), flush=True)
except ImportError:
    print("refused", flush=True)
"""


def output(program):
    return subprocess.check_output([sys.executable, "-c", program], text=True).split()


@pytest.mark.parametrize(
    "order", [("exec", "run_in_subinterp"), ("run_in_subinterp", "run_in_subinterp", "exec")]
)
def test_the_first_interpreter_to_import_it_has_it(order):
    pytest.importorskip("_testcapi")
    calls = "".join(f"; {run}({TRY!r})" for run in order)
    first, *later = output("from _testcapi import run_in_subinterp" + calls)
    assert (first, later) == ("works", ["refused"] * (len(order) - 1))


@pytest.mark.skipif(not FREE_THREADED, reason="this build always has the GIL")
def test_the_import_leaves_the_gil_off():
    assert output("import sys, wegman; print(sys._is_gil_enabled())") == ["False"]
