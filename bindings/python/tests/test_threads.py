from contextlib import suppress

from wegman import Mismatch, Nonce, Replayed, nonce_free

from threads import LONG, beside, needs_gil, on_four_threads


def releases_gil(call, tries):
    steps = []
    with beside(lambda: steps.append(None)):
        steps.clear()
        for _ in range(tries):
            call()
            if steps:
                return True
    return False


@needs_gil
def test_only_long_inputs_release_the_gil(key, mac):
    free, auth = nonce_free.Authenticator(key), mac.Authenticator(key)
    sender, nonce = mac.Sender(auth), Nonce.random()
    tag, signed = auth.tag(nonce, LONG), free.sign(LONG)
    for call in [
        lambda: free.tag(LONG),
        lambda: free.open(signed),
        lambda: free.start().update(LONG),
        lambda: auth.verify(nonce, LONG, tag),
        lambda: sender.tag(LONG),
        lambda: sender.sign(LONG),
        lambda: sender.start()[1].update(LONG),
        lambda: mac.Receiver.starting_at(auth, nonce).verify(nonce, LONG, tag),
    ]:
        assert releases_gil(call, tries=100_000)
    assert not releases_gil(lambda: free.tag(b"short"), tries=100_000)


def test_threads_share_a_sender_and_a_receiver(key, mac):
    auth = mac.Authenticator(key)
    sender = mac.Sender(auth)
    receiver = mac.Receiver.starting_at(auth, sender.next_nonce())
    batches = on_four_threads(lambda: [(m, *sender.tag(m)) for m in [LONG, b"short"] * 100])
    sent = [item for batch in batches for item in batch]
    assert len({nonce for _, nonce, _ in sent}) == 800

    def accepted():
        count = 0
        for message, nonce, tag in sent:
            with suppress(Replayed):
                receiver.verify(nonce, message, tag)
                count += 1
        return count

    assert sum(on_four_threads(accepted)) == 800


def test_threads_share_a_stream(key):
    auth = nonce_free.Authenticator(key)
    stream = auth.start()
    on_four_threads(lambda: [stream.update(piece) for piece in [LONG, bytes(3)] * 25])
    assert stream.finalize() == auth.tag(bytes(100 * (len(LONG) + 3)))


def test_open_returns_what_it_checked_though_the_buffer_changes(key):
    auth = nonce_free.Authenticator(key)
    buffer, opened = bytearray(auth.sign(LONG)), 0

    def spoil():
        buffer[0] = 1

    with beside(spoil):
        for _ in range(5000):
            buffer[0] = 0
            with suppress(Mismatch):
                assert auth.open(buffer)[0] == 0
                opened += 1
    assert opened > 0
