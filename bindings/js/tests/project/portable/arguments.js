// What calls take, and what they refuse.

import * as wegman from "wegman";
import { auth, first, issuer, key, link, newReceiver, newSender } from "./fixtures.js";
import { counting, hex, same, test, throws, utf8 } from "./harness.js";

const { coded, Key, Mismatch, Nonce, nonceFree, token, WegmanError } = wegman;

/** Every call that makes something of a message. */
const TAKERS = [
  (it) => auth.tag(it),
  (it) => auth.tagFields(["a", it, "b"]),
  (it) => auth.tagEach([it]),
  (it) => auth.sign(it),
  (it) => auth.start().update(it).finalize(),
  (it) => nonceFree.tag(key, it),
  (it) => link.tag(first, it),
  (it) => newSender().tag(it)[1],
  (it) => newSender().sign(it),
  (it) => key.deriveFor(it).exposeSecret(),
  (it) => Key.fromSecret(it).exposeSecret(),
  (it) => issuer.issueUntil(it, 9),
  (it) => issuer.issueBoundUntil(it, [], 9),
  (it) => issuer.issueBoundUntil("", [it], 9),
];

/** Every call that checks a tag, with the right one. */
const CHECKERS = [
  [(m, tag) => auth.verify(m, tag), auth.tag("m")],
  [(m, tag) => auth.verifyTruncated(m, tag, { length: 16 }), auth.tag("m")],
  [(m, tag) => auth.verifyFields([m], tag), auth.tagFields(["m"])],
  [(m, tag) => auth.verifyEach([[m, tag]]), auth.tag("m")],
  [(m, tag) => auth.start().update(m).verify(tag), auth.tag("m")],
  [(m, tag) => nonceFree.verify(key, m, tag), auth.tag("m")],
  [(m, tag) => link.verify(first, m, tag), link.tag(first, "m")],
  [(m, tag) => link.start(first).update(m).verify(tag), link.tag(first, "m")],
  [(m, tag) => newReceiver().verify(first, m, tag), link.tag(first, "m")],
];

function detached(view) {
  const buffer = new ArrayBuffer(16);
  const made = view(buffer);
  structuredClone(buffer, { transfer: [buffer] });
  return made;
}

function outOfBounds(View) {
  const buffer = new ArrayBuffer(32, { maxByteLength: 32 });
  const view = new View(buffer, 16, 4);
  buffer.resize(8);
  return view;
}

const NOT_MESSAGES = [
  undefined,
  null,
  16,
  16n,
  true,
  Symbol("s"),
  () => "m",
  {},
  Object.create(null),
  [...counting(16)],
  ["m"],
  { length: 16 },
  { toString: () => "a string of sixteen bytes" },
  { [Symbol.toStringTag]: "ArrayBuffer", byteLength: 16, length: 16 },
  Object("a string of sixteen bytes"),
  Object.create(Uint8Array.prototype),
  new Proxy(counting(16), {}),
  new Date(0),
  Promise.resolve("m"),
  detached((buffer) => buffer),
  ...[Uint8Array, Uint16Array, DataView].flatMap((View) => [
    detached((buffer) => new View(buffer)),
    outOfBounds(View),
  ]),
];

test("the package exports just these", () => {
  const errors = "Expired Mismatch Replayed TooOld WegmanError WrongBinding WrongStream";
  const names = (it) => Object.keys(it).sort();
  same(names(wegman), `${errors} Key Nonce coded nonceFree token`.split(" ").sort());
  same(names(nonceFree), ["Authenticator", "tag", "verify"]);
  same(names(coded), ["Authenticator", "Receiver", "Sender"]);
  same(names(token), ["Issuer"]);
  for (const name of errors.split(" ")) {
    const error = Reflect.construct(Reflect.get(wegman, name), ["why"]);
    same([error instanceof WegmanError, error instanceof Error], [true, true]);
    same(`${error}`, `${name}: why`);
  }
});

test("any view stands for the bytes that it covers", () => {
  const whole = counting(64);
  const part = whole.slice(8, 40);
  const shared = new Uint8Array(new SharedArrayBuffer(32));
  shared.set(part);
  const forms = [
    part.buffer,
    shared,
    shared.buffer,
    whole.subarray(8, 40),
    new DataView(whole.buffer, 8, 32),
    new Int8Array(whole.buffer, 8, 32),
    new Uint16Array(whole.buffer, 8, 16),
    new Float64Array(whole.buffer, 8, 4),
    new BigUint64Array(whole.buffer, 8, 4),
  ];
  for (const form of forms) {
    for (const take of TAKERS) same(take(form), take(part), `${take}`);
    same(new Key(form).exposeSecret(), part);
  }
  for (const empty of [new ArrayBuffer(0), new Uint16Array(0), new DataView(whole.buffer, 9, 0)]) {
    same(auth.tag(empty), auth.tag(""));
  }
  const long = counting(200_008);
  same(auth.tag(new Float64Array(long.buffer, 8)), auth.tag(long.slice(8)));
});

test("a string is UTF-8", () => {
  for (const odd of ["", "\0", "\x7f", "\x80", "ÿ", "Ā", "€", "\ufffd", "\ufeff", "🔑"]) {
    for (const padding of [16, 30, 31, 32, 33, 100]) {
      for (const text of [odd + "x".repeat(padding), "x".repeat(padding) + odd]) {
        for (const take of TAKERS) same(take(text), take(utf8(text)), `${take}`);
      }
    }
  }
});

test("a long string is never cut inside a character", () => {
  for (const text of ["🔑".repeat(70_000), `x${"🔑".repeat(70_000)}`, "€".repeat(400_000)]) {
    same(auth.tag(text), auth.tag(utf8(text)));
    same(auth.start().update(text).finalize(), auth.tag(utf8(text)));
    same(auth.sign(text).slice(-16), auth.tag(utf8(text)));
    same(auth.tagFields([text, text]), auth.tagFields([utf8(text), utf8(text)]));
  }
});

test("a lone surrogate is refused", () => {
  for (const lone of ["\ud800", "\udfff", "\udc00\ud800", "🔑\udd11", "\ud83dx"]) {
    for (const text of [lone, "x".repeat(100) + lone, lone + "é".repeat(70_000)]) {
      for (const take of TAKERS) throws(() => take(text), TypeError, /lone surrogate/);
      for (const [check, tag] of CHECKERS) throws(() => check(text, tag), TypeError, /surrogate/);
      throws(() => new token.Issuer(key, text), TypeError, /lone surrogate/);
    }
  }
});

test("nothing else is a message", () => {
  for (const value of NOT_MESSAGES) {
    for (const take of TAKERS) throws(() => take(value), TypeError, /must be a string, an Array/);
    for (const [check] of CHECKERS) throws(() => check(value, null), TypeError, /must be a string/);
  }
  for (const value of [...NOT_MESSAGES, "x".repeat(32)]) {
    const calls = [
      () => new Key(value),
      () => new Nonce(value),
      () => auth.open(value),
      () => newReceiver().open(value),
      () => Nonce.unverifiedOfPacket(value),
    ];
    for (const call of calls) throws(call, TypeError, /must be an ArrayBuffer/);
  }
  throws(() => auth.tag(Promise.resolve("m")), TypeError, /not a promise/);
  throws(() => auth.tag(outOfBounds(Uint8Array)), TypeError, /detached or shrunk/);
});

test("a list is never a lone message", () => {
  for (const value of ["", "ab", counting(0), counting(2), null, undefined, {}]) {
    throws(() => auth.tagEach(value), TypeError, /iterable/);
    throws(() => auth.verifyEach(value), TypeError, /iterable/);
    throws(() => auth.tagFields(value), TypeError, /fields must be an array/);
    throws(() => issuer.issueBound("", value, 9), TypeError, /fields must be an array/);
    throws(() => issuer.openBound(null, value), TypeError, /fields must be an array/);
  }
  throws(() => auth.tagFields(new Set(["a"])), TypeError, /fields must be an array/);
  throws(() => auth.tagFields(new Array(2)), TypeError, /not undefined/);
  for (const pair of ["ab", ["m"], ["m", "t", "u"]]) {
    throws(() => auth.verifyEach([pair]), TypeError, /a pair/);
  }
});

test("a tag is bytes or hex", () => {
  for (const [check, tag] of CHECKERS) {
    const inside = new DataView(Uint8Array.of(0, ...tag, 0).buffer, 1, 16);
    for (const form of [tag, tag.buffer, inside, hex(tag), hex(tag).toUpperCase()]) {
      same(check("m", form), undefined);
    }
  }
});

test("a missing, malformed or wrong tag is a Mismatch", () => {
  for (const [check, tag] of CHECKERS) {
    const digits = hex(tag);
    const wrong = [
      ...NOT_MESSAGES,
      [...tag],
      [digits],
      Uint8Array.of(...tag, 0),
      `${digits}00`,
      `${digits}\n`,
      ...["g", " ", "é", "\ud800"].map((last) => digits.slice(0, 31) + last),
      // Its low byte is the right digit.
      digits.slice(0, 31) + String.fromCharCode(256 + digits.charCodeAt(31)),
    ];
    for (let i = 0; i < 16; i++) {
      wrong.push(tag.slice(0, i), digits.slice(0, 2 * i), tag.with(i, tag[i] ^ (1 << (i % 8))));
    }
    for (const claimed of wrong) {
      // The right tag is still in the module, where a partial write would find it.
      check("m", tag);
      throws(() => check("m", claimed), Mismatch);
    }
  }
  throws(() => auth.verify("m", undefined), Mismatch, /not undefined/);
  throws(() => auth.verify("m", "abc"), Mismatch, /32 digits, not 3/);
  throws(() => auth.verify("m", counting(15)), Mismatch, /16 bytes, not 15/);
});

test("keys, nonces and authenticators are of their own classes", () => {
  for (const value of [undefined, null, "x".repeat(32), counting(32), {}, auth]) {
    throws(() => new nonceFree.Authenticator(value), TypeError, /must be a Key/);
    throws(() => new coded.Authenticator(value), TypeError, /must be a Key/);
    throws(() => new token.Issuer(value, ""), TypeError, /must be a Key/);
    throws(() => new token.Issuer(key, "", { alsoAccepting: [value] }), TypeError, /be a Key/);
    throws(() => nonceFree.tag(value, ""), TypeError, /must be a Key/);
    throws(() => link.tag(value, ""), TypeError, /must be a Nonce/);
    throws(() => link.start(value), TypeError, /must be a Nonce/);
    throws(() => coded.Sender.startingAt(link, value), TypeError, /must be a Nonce/);
    throws(() => coded.Receiver.startingAt(link, value), TypeError, /must be a Nonce/);
    throws(() => coded.Sender.startingAt(value, first), TypeError, /coded.Authenticator/);
    throws(() => coded.Receiver.startingAt(value, first), TypeError, /coded.Authenticator/);
  }
  throws(() => new coded.Sender(link, first), TypeError, /startingAt/);
  throws(() => new coded.Receiver(link, first), TypeError, /startingAt/);
});
