// Senders and receivers.

import { coded, Mismatch, Nonce, Replayed, TooOld, WrongStream } from "wegman";
import { first, link, newReceiver, newSender } from "./fixtures.js";
import { counting, same, test, throws, utf8 } from "./harness.js";

function packetAt(stream, sequence) {
  return coded.Sender.startingAt(link, Nonce.fromParts(stream, sequence)).sign("m");
}

test("each way to send uses one nonce up, and a refused message none", () => {
  const [sender, rival] = [newSender(), newSender()];
  const ways = [
    (message) => sender.tag(message),
    (message) => {
      const packet = sender.sign(message);
      return [Nonce.unverifiedOfPacket(packet), packet.subarray(-16)];
    },
    (message) => {
      const [nonce, stream] = sender.start();
      return [nonce, stream.update(message).finalize()];
    },
  ];
  const messages = ["short", counting(70_000)];
  for (let i = 0; i < 150; i++) {
    throws(() => sender.sign(null), TypeError);
    const expected = Nonce.fromParts(7n, 5n + BigInt(i));
    same(`${sender.nextNonce()}`, `${expected}`);
    const [nonce, tag] = ways[i % 3](messages[i % 2]);
    same([`${nonce}`, tag], [`${expected}`, link.tag(expected, messages[i % 2])]);
    // This one takes the sender's place in the module.
    rival.tag("");
  }
});

test("a sender counts past 2^64 and 2^128", () => {
  const last = 2n ** 64n - 1n;
  for (const [stream, next] of [
    [3n, 4n],
    [last, 0n],
  ]) {
    const sender = coded.Sender.startingAt(link, Nonce.fromParts(stream, last));
    sender.tag("");
    const [nonce, tag] = sender.tag("m");
    same([nonce.stream, nonce.sequence, tag], [next, 0n, link.tag(nonce, "m")]);
  }
});

test("a receiver takes each packet once", () => {
  const [receiver, rival] = [newReceiver(), newReceiver()];
  for (const sequence of [9n, 5n, 2000n, 976n]) {
    const packet = packetAt(7n, sequence);
    same([receiver.open(packet), rival.open(packet)], [utf8("m"), utf8("m")]);
    throws(() => receiver.open(packet), Replayed);
  }
  throws(() => receiver.open(packetAt(7n, 975n)), TooOld);
  throws(() => newReceiver().open(packetAt(7n, 4n)), TooOld);
  throws(() => receiver.open(packetAt(8n, 2001n)), WrongStream);
  throws(() => receiver.open(counting(31)), Mismatch, /at least 32 bytes, not 31/);
  throws(() => Nonce.unverifiedOfPacket(counting(31)), Mismatch, /at least 32 bytes/);

  const [long, fresh] = [newSender().sign(counting(70_000)), newReceiver()];
  same(fresh.open(long), counting(70_000));
  throws(() => fresh.verify(first, counting(70_000), long.subarray(-16)), Replayed);
});

test("a forged packet is a Mismatch whatever its nonce, and moves nothing", () => {
  const receiver = newReceiver();
  for (const packet of [
    packetAt(7n, 5n),
    packetAt(7n, 9000n),
    packetAt(7n, 0n),
    packetAt(8n, 5n),
  ]) {
    for (let i = 0; i < packet.length; i++) {
      throws(() => receiver.open(packet.with(i, packet[i] ^ 1)), Mismatch);
    }
  }
  same(receiver.open(packetAt(7n, 5n)), utf8("m"));
});
