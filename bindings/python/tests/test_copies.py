"""What holds nonces exists once, and all else can be copied and inherited."""

import copy
import ctypes
import os
import pickle
import signal
import time
import traceback

import pytest
from wegman import Nonce, nonce_free, token

from threads import LONG, beside, needs_gil, on_four_threads

FIRST = Nonce.from_parts(7, 0)

needs_fork = pytest.mark.skipif(not hasattr(os, "fork"), reason="this system has no fork")


def fork_in_c():
    """As a server written in C may: Python's own hooks do not run."""
    return ctypes.PyDLL(None).fork()


def passes_in_child(fork, check):
    child = fork()
    if child == 0:
        try:
            signal.alarm(60)  # A child that hangs must not outlive the tests.
            check()
            os._exit(0)
        finally:
            traceback.print_exc()
            os._exit(1)
    return os.waitpid(child, 0)[1] == 0


def test_nothing_with_a_nonce_is_copied_or_pickled(key, mac):
    auth = mac.Authenticator(key)
    for holder in mac.Sender(auth), mac.Receiver.starting_at(auth, FIRST), auth.start(FIRST):
        assert not hasattr(holder, "copy")
        for duplicate in copy.copy, copy.deepcopy, pickle.dumps, lambda it: pickle.dumps(it, 0):
            pytest.raises(TypeError, duplicate, holder).match("same nonces")


@pytest.mark.parametrize("duplicate", [copy.copy, copy.deepcopy])
def test_what_never_changes_is_its_own_copy(key, mac, duplicate):
    for holder in key, mac.Authenticator(key), nonce_free.Authenticator(key), token.Issuer(key, ""):
        assert duplicate(holder) is holder
        assert duplicate({"setting": [holder]}) == {"setting": [holder]}


@pytest.mark.parametrize("duplicate", [nonce_free.Stream.copy, copy.copy, copy.deepcopy])
def test_a_nonce_free_stream_is_copied(key, duplicate):
    auth = nonce_free.Authenticator(key)
    stream = auth.start()
    stream.update(b"pay ")
    other = duplicate(stream)
    stream.update(b"10")
    other.update(b"99")
    assert (stream.finalize(), other.finalize()) == (auth.tag(b"pay 10"), auth.tag(b"pay 99"))


@needs_fork
@pytest.mark.parametrize("fork", [getattr(os, "fork", None), fork_in_c])
def test_a_child_cannot_use_its_parents_nonces(key, mac, fork):
    auth = mac.Authenticator(key)
    sender, receiver = mac.Sender.starting_at(auth, FIRST), mac.Receiver.starting_at(auth, FIRST)
    packet = sender.sign(b"")
    nonce, stream = sender.start()

    def check():
        for call, *arguments in [
            (sender.next_nonce,),
            (sender.sign, b""),
            (sender.tag, b""),
            (sender.start,),
            (stream.update, b""),
            (stream.finalize,),
            (stream.verify, bytes(16)),
            (receiver.open, packet),
            (receiver.verify, FIRST, b"", packet[16:]),
        ]:
            pytest.raises(RuntimeError, call, *arguments).match("before a fork")

    assert passes_in_child(fork, check)
    assert receiver.open(packet) == receiver.open(sender.sign(b"")) == b""
    auth.verify(nonce, b"", stream.finalize())


@needs_fork
def test_a_child_makes_its_own_sender_which_its_child_cannot_use(key, mac):
    auth = mac.Authenticator(key)

    def check():
        sender = mac.Sender(auth)
        assert passes_in_child(os.fork, lambda: pytest.raises(RuntimeError, sender.sign, b""))
        nonce, tag = sender.tag(b"")
        auth.verify(nonce, b"", tag)

    assert passes_in_child(os.fork, check)


@needs_fork
@needs_gil
@pytest.mark.filterwarnings("ignore:.*multi-threaded:DeprecationWarning")
@pytest.mark.parametrize("fork", [getattr(os, "fork", None), fork_in_c])
def test_a_child_refuses_a_stream_that_a_thread_was_updating(key, fork):
    auth, pieces, finished = nonce_free.Authenticator(key), [], []
    stream = auth.start()

    def update():
        pieces.append(LONG)
        stream.update(LONG)
        finished.append(LONG)

    def check():
        for call, *arguments in [
            (stream.update, b""),
            (stream.copy,),
            (stream.finalize,),
            (stream.verify, bytes(16)),
        ]:
            pytest.raises(RuntimeError, call, *arguments).match("when the process forked")

    with beside(update):
        # The thread needs the GIL to leave `update`, and this one keeps it up to the fork.
        while len(pieces) == len(finished):
            time.sleep(0)
        assert passes_in_child(fork, check)
    assert stream.finalize() == auth.tag(b"".join(pieces))


@needs_fork
def test_the_threads_of_a_child_share_a_stream_that_was_idle(key):
    auth = nonce_free.Authenticator(key)
    stream = auth.start()
    stream.update(b"start")

    def check():
        on_four_threads(lambda: [stream.update(LONG) for _ in range(10)])
        assert stream.finalize() == auth.tag(b"start" + LONG * 40)

    assert passes_in_child(os.fork, check)
