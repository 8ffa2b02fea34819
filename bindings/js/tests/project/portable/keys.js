// Keys and nonces, and what may be seen or copied of the objects that hold them.

import { coded, Key, Nonce } from "wegman";
import { auth, first, issuer, key, link, newReceiver, newSender } from "./fixtures.js";
import { counting, hex, same, test, throws } from "./harness.js";

test("a key in hex", () => {
  const digits = hex(counting(32));
  for (const text of [digits, digits.toUpperCase(), `\ufeff ${digits}\r\n`]) {
    same(Key.fromHex(text).exposeSecret(), counting(32));
  }
  throws(() => Key.fromHex(digits.slice(2)), RangeError, /64 hex digits/);
  throws(() => Key.fromHex(`0x${digits}`), RangeError, /not a hex digit/);
  throws(() => Key.fromHex(undefined), TypeError, /not undefined/);
  throws(() => key.derive("fifteen letters"), RangeError, /16 bytes, not 15/);
});

test("keys, nonces and senders' starts are drawn afresh", () => {
  const draws = (draw) => new Set(Array.from({ length: 64 }, draw)).size;
  same(
    draws(() => hex(Key.generate().exposeSecret())),
    64,
  );
  same(
    draws(() => Nonce.random().stream),
    64,
  );
  same(
    draws(() => new coded.Sender(link).nextNonce().stream),
    64,
  );
  same(
    draws(() => new coded.Sender(link).nextNonce().sequence),
    64,
  );
  for (let i = 0; i < 64; i++) same(new coded.Sender(link).nextNonce().sequence >> 63n, 0n);
});

test("keys and nonces share no bytes with their callers", () => {
  const bytes = counting(32);
  const [made, nonce] = [new Key(bytes), new Nonce(bytes.subarray(0, 16))];
  for (const copy of [bytes, made.exposeSecret(), nonce.toBytes()]) copy.fill(0);
  same([made.exposeSecret(), nonce.toBytes()], [counting(32), counting(16)]);
});

test("a nonce's halves are bigints of 64 bits", () => {
  const nonce = Nonce.fromParts(2n ** 64n - 1n, 2n ** 53n + 1n);
  same([nonce.stream, nonce.sequence], [2n ** 64n - 1n, 2n ** 53n + 1n]);
  same(`${nonce}`, "0100000000002000ffffffffffffffff");
  same(nonce.equals(new Nonce(nonce.toBytes())), true);
  same(nonce.equals(Nonce.fromParts(2n ** 63n - 1n, nonce.sequence)), false);
  for (const [half, type] of [
    [1, TypeError],
    ["1", TypeError],
    [-1n, RangeError],
    [2n ** 64n, RangeError],
  ]) {
    throws(() => Nonce.fromParts(half, 0n), type, /stream/);
    throws(() => Nonce.fromParts(0n, half), type, /sequence/);
  }
});

test("no object has a property to show", () => {
  const streams = [auth.start(), link.start(first)];
  for (const holder of [key, auth, link, issuer, newSender(), newReceiver(), ...streams]) {
    same(Reflect.ownKeys(holder), []);
    same([JSON.stringify(holder), `${holder}`], ["{}", "[object Object]"]);
  }
});

test("no error quotes a secret", () => {
  const secret = "5ec2e75ec2e7";
  const calls = [
    [() => new Key(secret), TypeError],
    [() => Key.fromHex(secret), RangeError],
    [() => Key.fromHex(`${secret}!`.padEnd(64, "0")), RangeError],
    [() => Key.fromSecret(secret), RangeError],
    [() => Key.fromSecret(`${secret.repeat(3)}\udc80`), TypeError],
    [() => Key.fromSecret([secret]), TypeError],
    [() => new coded.Authenticator(secret), TypeError],
    [() => new issuer.constructor(key, "", secret), TypeError],
    [() => new issuer.constructor(key, "", { alsoAccepting: secret }), TypeError],
    [() => issuer.issue("", secret), TypeError],
  ];
  for (const [call, type] of calls) {
    const error = throws(call, type);
    const told = Reflect.ownKeys(error).map((name) => String(error[name]));
    same(told.join().includes("5ec2e7"), false, `${call}`);
  }
});

test("no copy of a sender, a receiver or a stream with a nonce works", () => {
  const packet = newSender().sign("m");
  const uses = [
    [newSender(), "sign", "m"],
    [newReceiver(), "open", packet],
    [link.start(first), "finalize"],
  ];
  for (const [original, method, argument] of uses) {
    const prototype = Object.getPrototypeOf(original);
    const copies = [
      { ...original },
      Object.create(original),
      Object.create(prototype, Object.getOwnPropertyDescriptors(original)),
      JSON.parse(JSON.stringify(original)),
    ];
    try {
      copies.push(structuredClone(original));
    } catch (error) {
      same(error.name, "DataCloneError");
    }
    for (const copy of copies) throws(() => original[method].call(copy, argument), TypeError);
    same(original[method](argument) instanceof Uint8Array, true);
  }
  throws(() => auth.start().copy.call(link.start(first)), TypeError);
});
