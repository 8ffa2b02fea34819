// Tokens: their times, their keys and their limits.

import { Expired, Mismatch, token, WrongBinding } from "wegman";
import { issuer, key, otherKey } from "./fixtures.js";
import { counting, same, test, throws, utf8 } from "./harness.js";

const EXPIRY = 1_800_000_000;
const plain = issuer.issueUntil("m", EXPIRY);
const bound = issuer.issueBoundUntil("m", ["f"], EXPIRY);

const WITH_EXPIRY = [
  (time) => issuer.issueUntil("m", time),
  (time) => issuer.issueBoundUntil("m", ["f"], time),
];
const WITH_NOW = [
  (time) => issuer.openAt(plain, time),
  (time) => issuer.readAt(plain, time).payload,
  (time) => issuer.openBoundAt(bound, ["f"], time).payload,
  (time) => issuer.unconfirmedAt(bound, time).payload,
];
const WITH_LIFETIME = [
  (lifetime) => issuer.read(issuer.issue("m", lifetime)),
  (lifetime) => issuer.openBound(issuer.issueBound("m", ["f"], lifetime), ["f"]),
  (lifetime) => issuer.unconfirmed(issuer.issueBound("m", ["f"], lifetime)).confirm(["f"]),
];

test("a time is seconds or a Date", () => {
  for (const time of [EXPIRY, EXPIRY + 0.9, new Date(1000 * EXPIRY + 999)]) {
    same(
      WITH_EXPIRY.map((issue) => issue(time)),
      [plain, bound],
    );
    for (const open of WITH_NOW) throws(() => open(time), Expired);
  }
  for (const time of [0, EXPIRY - 0.001, new Date(1000 * EXPIRY - 1)]) {
    for (const open of WITH_NOW) same(open(time), utf8("m"));
  }
  same(issuer.readAt(issuer.issueUntil("", 1e11 - 1), 2 ** 32).expiry, 1e11 - 1);
});

test("a time that cannot be meant is refused", () => {
  const refusals = [
    [Number.NaN, RangeError, /not NaN/],
    [new Date("soon"), RangeError, /invalid date/],
    ...[-1, -0.5, -Infinity, new Date(-1)].map((it) => [it, RangeError, /0 seconds or more/]),
    ...[1e11, 1000 * EXPIRY].map((it) => [it, RangeError, /milliseconds/]),
    ...["9", 9n, null, undefined, {}].map((it) => [it, TypeError, /a Date or a number/]),
  ];
  for (const [time, ...error] of refusals) {
    for (const call of [...WITH_EXPIRY, ...WITH_NOW]) throws(() => call(time), ...error);
  }
  for (const open of WITH_NOW) throws(() => open(Infinity), RangeError, /finite/);
});

test("a lifetime is seconds from now", () => {
  for (const call of WITH_LIFETIME) {
    const before = Math.floor(Date.now() / 1000);
    const issued = call(3600).expiry - 3600;
    same(before <= issued && issued <= Date.now() / 1000, true);
    same(call(Infinity).expiry, Infinity);
    throws(() => call(0), Expired);
    throws(() => call(new Date()), TypeError, /not a date; call issueUntil/);
    for (const time of [EXPIRY, 1000 * EXPIRY]) throws(() => call(time), RangeError, /issueUntil/);
    for (const bad of [Number.NaN, -1]) throws(() => call(bad), RangeError, /0 seconds or more/);
    for (const bad of ["1h", 9n, undefined]) throws(() => call(bad), TypeError, /a lifetime/);
  }
  throws(() => issuer.open(issuer.issue("m", 0)), Expired);
  throws(() => issuer.unconfirmed(issuer.issueBound("m", [], 0)), Expired);
});

test("a missing or malformed token is a Mismatch", () => {
  const opens = [
    [plain, bound, (text) => issuer.openAt(text, 0)],
    [bound, plain, (text) => issuer.openBoundAt(text, ["f"], 0)],
    [bound, plain, (text) => issuer.unconfirmedAt(text, 0)],
  ];
  for (const [good, otherKind, open] of opens) {
    const wrong = [undefined, null, 7, {}, [good], utf8(good), otherKind, `${good}=`, `${good}\n`];
    wrong.push(`${good}\ud800`, "€".repeat(65_536), "A".repeat(65_536), "A".repeat(2_000_000));
    for (let i = 0; i < good.length; i++) {
      const at = (unit) => good.slice(0, i) + String.fromCharCode(unit) + good.slice(i + 1);
      wrong.push(good.slice(0, i), at(good[i] === "B" ? 67 : 66), at(256 + good.charCodeAt(i)));
    }
    for (const text of wrong) throws(() => open(text), Mismatch);
  }
  throws(() => new token.Issuer(key, "other").openAt(plain, 0), Mismatch, /does not match/);
});

test("old keys open tokens, and issue none", () => {
  const alsoAccepting = [otherKey.deriveFor("older"), key];
  const rotated = new token.Issuer(otherKey, "test", { alsoAccepting });
  same(rotated.readAt(plain, 0).isUnderOldKey, true);
  same(rotated.openBoundAt(bound, ["f"], 0).isUnderOldKey, true);
  same(rotated.unconfirmedAt(bound, 0).confirm(["f"]).isUnderOldKey, true);
  throws(() => rotated.openAt(plain, EXPIRY), Expired);
  throws(() => rotated.openBoundAt(bound, ["g"], 0), WrongBinding);
  same(rotated.read(rotated.issue("m", 9)).isUnderOldKey, false);
  same(rotated.openBound(rotated.issueBound("m", [], 9), []).isUnderOldKey, false);
  throws(() => issuer.open(rotated.issue("m", 9)), Mismatch);
  for (const options of [[key], key, null, { alsoAccept: [key] }, { alsoAccepting: key }]) {
    throws(() => new token.Issuer(otherKey, "test", options), TypeError, /alsoAccepting/);
  }
});

test("changing an unconfirmed payload changes nothing that is confirmed", () => {
  const unconfirmed = issuer.unconfirmedAt(bound, 0);
  unconfirmed.payload.fill(0);
  throws(() => unconfirmed.confirm(["g"]), WrongBinding);
  same(unconfirmed.confirm(["f"]).payload, utf8("m"));
});

test("the longest payloads, purpose and a long field", () => {
  const widest = new token.Issuer(key, "p".repeat(65_536));
  const [field, payload] = [counting(1_100_000), counting(49_127)];
  same(widest.open(widest.issue(payload, 9)), payload);
  const text = widest.issueBound(payload.subarray(17), [field], 9);
  same(widest.unconfirmed(text).confirm([field]).payload, payload.subarray(17));
  throws(() => widest.openBound(text, [field.with(-1, 255)]), WrongBinding);

  for (const long of [counting(49_128), "€".repeat(20_000), field]) {
    throws(() => widest.issue(long, 9), RangeError, /49127/);
  }
  throws(() => widest.issueBound(counting(49_111), [], 9), RangeError, /49110/);
  throws(() => new token.Issuer(key, "é".repeat(32_769)), RangeError, /purpose/);
  throws(() => new token.Issuer(key), TypeError, /purpose/);
});
