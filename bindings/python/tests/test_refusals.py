"""Which exception each failed check and each misuse raises."""

import pytest
import wegman
from wegman import Error, Mismatch, Nonce, Replayed, TooOld, WrongStream, nonce_free


def test_refusals_share_a_base_and_nothing_else():
    for kind in Mismatch, Replayed, TooOld, WrongStream, wegman.Expired:
        assert kind.__bases__ == (Error,)


def test_a_receiver_names_each_refusal_and_is_not_moved_by_it(mac, key):
    auth = mac.Authenticator(key)
    receiver = mac.Receiver.starting_at(auth, Nonce.from_parts(7, 0))

    def packet(stream, sequence):
        return mac.Sender.starting_at(auth, Nonce.from_parts(stream, sequence)).sign(b"pay 10")

    assert receiver.open(packet(7, 2000)) == b"pay 10"
    for refused, kind in [
        (packet(7, 9000).replace(b"pay 10", b"pay 99"), Mismatch),
        (b"", Mismatch),
        (packet(7, 2000), Replayed),
        (packet(7, 2000 - 1025), TooOld),
        (packet(8, 9000), WrongStream),
    ]:
        with pytest.raises(kind):
            receiver.open(refused)
    assert receiver.open(packet(7, 2000 - 1024)) == b"pay 10"


def test_each_call_of_a_sender_uses_a_nonce_up(mac, key):
    auth = mac.Authenticator(key)
    sender = mac.Sender.starting_at(auth, Nonce.from_parts(7, 0))
    used = [sender.tag(b"")[0], Nonce.unverified_of_packet(sender.sign(b"")), sender.start()[0]]
    assert [*used, sender.next_nonce()] == [Nonce.from_parts(7, i) for i in range(4)]
    assert mac.Sender(auth).next_nonce() != mac.Sender(auth).next_nonce()


@pytest.mark.parametrize("length", range(4, 17))
def test_a_truncated_tag_has_just_the_length_asked_for(key, length):
    auth = nonce_free.Authenticator(key)
    tag = auth.tag(b"21.5 C")
    auth.verify_truncated(b"21.5 C", tag[:length], length=length)
    last_changed = tag[: length - 1] + bytes([tag[length - 1] ^ 1])
    for wrong in last_changed, tag[: length - 1], (tag + b"\0")[: length + 1], b"":
        with pytest.raises(Mismatch):
            auth.verify_truncated(b"21.5 C", wrong, length=length)


@pytest.mark.parametrize("length", [-1, 0, 3, 17])
def test_other_truncations_are_mistakes(key, length):
    auth = nonce_free.Authenticator(key)
    with pytest.raises(ValueError, match="4 to 16 bytes"):
        auth.verify_truncated(b"", auth.tag(b"")[:length], length=length)


@pytest.mark.parametrize("wrong_tag", [None, bytes(16), b""])
def test_a_stream_finishes_once(mac, key, wrong_tag):
    with_nonce = mac.Authenticator(key).start(Nonce.random())
    for stream in with_nonce, nonce_free.Authenticator(key).start():
        if wrong_tag is None:
            stream.finalize()
        else:
            pytest.raises(Mismatch, stream.verify, wrong_tag)
        pytest.raises(RuntimeError, stream.update, b"more").match("finished")
        pytest.raises(RuntimeError, stream.verify, bytes(16)).match("finished")
        pytest.raises(RuntimeError, stream.finalize).match("finished")


def test_one_mac_does_not_take_the_keys_of_another(key):
    with pytest.raises(TypeError):
        wegman.coded.Sender(wegman.classic.Authenticator(key))


def test_the_wrong_authenticator_is_named_with_its_module(mac, key):
    auth, first = nonce_free.Authenticator(key), Nonce.random()
    text = f"must be a {mac.__name__}.Authenticator, not wegman.nonce_free.Authenticator"
    pytest.raises(TypeError, mac.Sender, auth).match(text)
    for end in mac.Sender, mac.Receiver:
        pytest.raises(TypeError, end.starting_at, auth, first).match(text)


def test_a_receivers_class_points_to_starting_at(mac, key):
    auth = mac.Authenticator(key)
    pytest.raises(TypeError, mac.Receiver, auth).match("call Receiver.starting_at")
    pytest.raises(TypeError, mac.Receiver, auth=auth).match("call Receiver.starting_at")
