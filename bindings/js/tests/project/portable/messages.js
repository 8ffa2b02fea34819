// The nonce-free MAC's calls, and many objects' turns in the one module.

import { coded, Mismatch, Nonce, nonceFree, token } from "wegman";
import { auth, first, issuer, key, link, newReceiver, newSender, otherKey } from "./fixtures.js";
import { counting, hex, same, seeded, test, throws, utf8 } from "./harness.js";

test("signed messages", () => {
  for (const length of [0, 1, 48, 49, 64, 65, 1500, 65_536, 65_537]) {
    const message = counting(length);
    const signed = auth.sign(message);
    same([signed.subarray(0, length), signed.subarray(length)], [message, auth.tag(message)]);
    same(auth.open(signed), message);
    throws(() => auth.open(signed.with(0, signed[0] ^ 1)), Mismatch);
    throws(() => auth.open(signed.with(-1, signed.at(-1) ^ 1)), Mismatch);
  }
  throws(() => auth.open(counting(15)), Mismatch, /at least 16 bytes, not 15/);
});

test("truncated tags", () => {
  const tag = auth.tag("m");
  for (let length = 4; length <= 16; length++) {
    const cut = tag.slice(0, length);
    for (const claimed of [cut, hex(cut)]) {
      throws(() => auth.verify("m", counting(16)), Mismatch);
      same(auth.verifyTruncated("m", claimed, { length }), undefined);
    }
    const flipped = Array.from(cut, (byte, i) => cut.with(i, byte ^ 0x80));
    for (const claimed of [...flipped, cut.slice(0, -1), Uint8Array.of(...cut, tag[length])]) {
      throws(() => auth.verifyTruncated("m", claimed, { length }), Mismatch);
    }
  }
  for (const length of [0, 3, 17, 8.5, Number.NaN]) {
    throws(() => auth.verifyTruncated("m", tag, { length }), RangeError, /4 to 16/);
  }
  for (const options of [undefined, 16, {}, { length: "16" }, tag]) {
    throws(() => auth.verifyTruncated("m", tag, options), TypeError, /length/);
  }
});

test("many messages at once", () => {
  const messages = ["a", counting(600), ""];
  const tags = messages.map((message) => auth.tag(message));
  same(auth.tagEach(messages), tags);
  same(auth.verifyEach(new Map(messages.map((message, i) => [message, tags[i]]))), undefined);
  const pairs = [
    ["a", tags[1]],
    ["a", tags[0]],
    ["", null],
  ];
  same(throws(() => auth.verifyEach(pairs), Mismatch, /2 of 3/).indices, [0, 2]);
  same(throws(() => auth.verify("", null), Mismatch).indices, []);
});

test("a caller's code may use the package while its list is read", () => {
  const other = new nonceFree.Authenticator(otherKey);
  const buffer = new Uint8Array(1);
  function* reusing() {
    for (buffer[0] of utf8("ab")) {
      other.tag("something else");
      yield buffer;
    }
  }
  same(auth.tagEach(reusing()), [auth.tag("a"), auth.tag("b")]);
  const fields = Object.defineProperty(["a"], 1, { get: () => other.tag("else") && "b" });
  same(auth.tagFields(fields), auth.tagFields(["a", "b"]));
});

test("a stream forks, and finishes once", () => {
  const stream = auth.start().update("common ");
  const copy = stream.copy();
  throws(() => stream.update(7), TypeError);
  same(stream.update("one").finalize(), auth.tag("common one"));
  throws(() => copy.copy().verify(null), Mismatch);
  copy.update("two").verify(auth.tag("common two"));
  const refused = auth.start();
  throws(() => refused.verify(null), Mismatch);
  for (const finished of [stream, copy, refused]) {
    for (const call of ["update", "finalize", "verify", "copy"]) {
      throws(() => finished[call](""), Error, /finished/);
    }
  }
});

test("a long message between two updates does not disturb a stream", () => {
  const long = counting(70_000);
  const [free, withNonce] = [auth.start().update("in "), link.start(first).update("in ")];
  auth.tag(long);
  link.tag(first, long);
  withNonce.update("two ");
  newSender().tag(long);
  same(free.update("two pieces").finalize(), auth.tag("in two pieces"));
  same(withNonce.update("pieces").finalize(), link.tag(first, "in two pieces"));
});

test("objects that take turns at random do not disturb each other", () => {
  const below = seeded(22);
  const bytes = counting(140_000);
  const players = [key, otherKey].flatMap((own) => {
    const [free, withNonce] = [new nonceFree.Authenticator(own), new coded.Authenticator(own)];
    const streaming = (stream, whole) => {
      let done = 0;
      const step = (len) => {
        stream.update(bytes.subarray(done, done + len));
        done = Math.min(done + len, bytes.length);
      };
      return [step, () => same(stream.finalize(), whole(bytes.subarray(0, done)))];
    };
    const [sender, made] = [coded.Sender.startingAt(withNonce, first), []];
    const sent = ([message, [, tag]], i) =>
      withNonce.verify(Nonce.fromParts(first.stream, first.sequence + BigInt(i)), message, tag);
    const [issuing, text] = [0, 1].map(() => new token.Issuer(own, hex(own.exposeSecret())));
    const cookie = text.issueUntil("m", 9);
    return [
      streaming(free.start(), (message) => nonceFree.tag(own, message)),
      streaming(withNonce.start(first), (message) => withNonce.tag(first, message)),
      [(len) => free.verify(bytes.subarray(0, len), nonceFree.tag(own, bytes.subarray(0, len)))],
      [
        (len) => made.push([bytes.subarray(0, len), sender.tag(bytes.subarray(0, len))]),
        () => made.forEach(sent),
      ],
      [() => same(issuing.issueUntil("m", 9), cookie)],
      [() => [new nonceFree.Authenticator(own), new coded.Authenticator(own).start(first)]],
    ];
  });
  for (let turn = 0; turn < 2000; turn++) {
    players[below(players.length)][0](below(100) === 0 ? 70_000 : below(700));
  }
  for (const [, check] of players) check?.();
});

test("every result is a plain array with a buffer of its own", () => {
  for (const message of [counting(3), counting(300)]) {
    const [signed, packet] = [auth.sign(message), newSender().sign(message)];
    const bound = issuer.issueBound(message, [], 9);
    const results = [
      auth.tag(message),
      auth.sign(message),
      auth.open(signed),
      auth.start().finalize(),
      link.tag(first, message),
      newSender().tag(message)[1],
      newSender().sign(message),
      newReceiver().open(packet),
      issuer.open(issuer.issue(message, 9)),
      issuer.openBound(bound, []).payload,
      issuer.unconfirmed(bound).payload,
      key.exposeSecret(),
    ];
    const before = results.map(hex);
    for (const input of [signed, packet, message]) input.fill(0);
    issuer.issue(counting(1000).reverse(), 9);
    same(results.map(hex), before);
    for (const result of results) {
      same([result.constructor, result.buffer.byteLength], [Uint8Array, result.length]);
    }
  }
});
