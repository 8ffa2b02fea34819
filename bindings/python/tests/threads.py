"""Ways to run a test's work on other threads."""

import sys
import sysconfig
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

import pytest

FREE_THREADED = bool(sysconfig.get_config_var("Py_GIL_DISABLED"))
needs_gil = pytest.mark.skipif(FREE_THREADED, reason="the GIL decides when its threads run")

LONG = bytes(256 << 10)


def on_four_threads(work):
    with ThreadPoolExecutor(4) as pool:
        return [job.result() for job in [pool.submit(work) for _ in range(4)]]


@contextmanager
def beside(step):
    """Repeats `step` on a thread that gets to run only when this one gives the GIL up."""
    done = threading.Event()

    def repeat():
        while not done.wait(0.0001):
            step()

    interval, thread = sys.getswitchinterval(), threading.Thread(target=repeat)
    sys.setswitchinterval(1000)
    thread.start()
    try:
        yield
    finally:
        done.set()
        thread.join()
        sys.setswitchinterval(interval)
