"""Python against programs in C and Rust, which checks/python.sh builds and names."""

import os
import socket
import subprocess

import pytest
from wegman import Mismatch, Nonce, Replayed, coded, token

pytestmark = pytest.mark.other_languages


def run(variable, key, *arguments):
    command = [os.environ[variable], key.expose_secret().hex(), *arguments]
    return subprocess.run(command, capture_output=True, check=False)


def test_datagrams_from_c_are_each_taken_once(key):
    messages = ["pay 10", "", "long " * 2000]
    with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as udp:
        udp.bind(("127.0.0.1", 0))
        udp.settimeout(60)
        sent = run("UDP_SENDER", key, str(udp.getsockname()[1]), *messages)
        assert sent.returncode == 0, sent.stderr
        packets = [udp.recv(65536) for _ in messages]

        # That sender starts at a random nonce.
        first = Nonce.unverified_of_packet(packets[0])
        receiver = coded.Receiver.starting_at(coded.Authenticator(key), first)

        def arriving(packet):
            udp.sendto(packet, udp.getsockname())
            return udp.recv(65536)

        with pytest.raises(Mismatch):
            receiver.open(arriving(packets[0].replace(b"pay 10", b"pay 99")))
        assert [receiver.open(packet).decode() for packet in packets] == messages
        with pytest.raises(Replayed):
            receiver.open(arriving(packets[0]))


def test_a_token_opens_in_rust(key):
    issuer, payload = token.Issuer(key, "café"), b"user=7\0\xff"
    text = issuer.issue(payload, 3600)
    opened = run("OPEN_TOKEN", key, "café", text)
    assert (opened.returncode, opened.stdout) == (0, payload)
    assert b"Mismatch" in run("OPEN_TOKEN", key, "reset", text).stderr
    assert b"Expired" in run("OPEN_TOKEN", key, "café", issuer.issue(payload, 0)).stderr
