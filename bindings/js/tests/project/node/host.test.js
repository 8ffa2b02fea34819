// What only Node can show: its console, its Buffer, other realms, and changed built-ins.

import assert from "node:assert/strict";
import { test } from "node:test";
import { inspect } from "node:util";
import { runInNewContext } from "node:vm";
import { auth, issuer, key, link, newReceiver, newSender } from "../portable/fixtures.js";

test("a lone surrogate is refused without isWellFormed too", (t) => {
  const descriptor = Object.getOwnPropertyDescriptor(String.prototype, "isWellFormed");
  t.after(() => Object.defineProperty(String.prototype, "isWellFormed", descriptor));
  delete String.prototype.isWellFormed;
  assert.deepEqual(auth.tag("🔑"), auth.tag(Buffer.from("🔑")));
  for (const text of ["\ud800", "🔑\udd11"]) assert.throws(() => auth.tag(text), /lone surrogate/);
});

test("a broken clock opens no token", (t) => {
  const expired = issuer.issueUntil("m", 9);
  const clock = t.mock.method(Date, "now");
  for (const time of [-1000, Number.NaN]) {
    clock.mock.mockImplementation(() => time);
    assert.throws(() => issuer.open(expired), /the clock's time/);
  }
});

test("console.log shows only a class's name", () => {
  const holders = [key, auth, link, issuer, newSender(), newReceiver(), auth.start()];
  const names = "Key Authenticator Authenticator Issuer Sender Receiver Stream".split(" ");
  assert.deepEqual(
    holders.map((holder) => inspect(holder, { showHidden: true, getters: true, depth: null })),
    names.map((name) => `${name} {}`),
  );
});

test("values may come from another realm, as under Jest", () => {
  const foreign = runInNewContext(`({
    view: Uint8Array.of(0, 109).subarray(1),
    buffer: Uint8Array.of(109).buffer,
    fields: ["m"],
    date: new Date(9000),
    options: { length: 4 },
  })`);
  const tag = auth.tag("m");
  assert.deepEqual([auth.tag(foreign.view), auth.tag(foreign.buffer)], [tag, tag]);
  assert.deepEqual(auth.tagFields(foreign.fields), auth.tagFields(["m"]));
  assert.equal(issuer.issueUntil("", foreign.date), issuer.issueUntil("", 9));
  auth.verifyTruncated("m", tag.slice(0, 4), foreign.options);
});

test("a Buffer is read at its offset, and is never shared with a result", () => {
  for (const text of ["m", "m".repeat(100)]) {
    const signed = Buffer.concat([Buffer.from("x"), auth.sign(text)]).subarray(1);
    const opened = auth.open(signed);
    signed.fill(0);
    assert.deepEqual(opened, new TextEncoder().encode(text));
  }
});
