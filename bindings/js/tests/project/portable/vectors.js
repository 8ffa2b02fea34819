// Every vector and known answer of the package's formats. checks/js.sh copies the files in.

import { coded, Expired, Key, Mismatch, Nonce, nonceFree, token, WrongBinding } from "wegman";
import applicationAnswers from "../vectors/application-answers.json" with { type: "json" };
import applications from "../vectors/applications.json" with { type: "json" };
import codedAnswers from "../vectors/coded-answers.json" with { type: "json" };
import knownAnswers from "../vectors/known-answers.json" with { type: "json" };
import codedShort from "../vectors/wegman-coded.json" with { type: "json" };
import codedLong from "../vectors/wegman-coded-long.json" with { type: "json" };
import nonceFreeShort from "../vectors/wegman-nonce-free.json" with { type: "json" };
import nonceFreeLong from "../vectors/wegman-nonce-free-long.json" with { type: "json" };
import { counting, each, hex, same, test, throws, unhex, utf8 } from "./harness.js";

function messageOf({ msg, msgPattern, msgLength, msgSuffix }) {
  if (msg !== undefined) return unhex(msg);
  const [pattern, suffix] = [unhex(msgPattern), unhex(msgSuffix)];
  const message = new Uint8Array(msgLength + suffix.length);
  message.set(pattern.subarray(0, msgLength));
  for (let done = pattern.length; done < msgLength; done *= 2) message.copyWithin(done, 0, done);
  message.set(suffix, msgLength);
  return message;
}

function inThreePieces(stream, message) {
  const third = Math.floor(message.length / 3);
  stream.update(message.subarray(0, third)).update(message.subarray(third, 2 * third));
  return stream.update(message.subarray(2 * third));
}

/** `ways` gives the calls that make a vector's tag, and those that check one. */
function testFile(name, file, ways) {
  test(name, () => {
    const vectors = file.testGroups.flatMap((group) => group.tests);
    same(vectors.length, file.numberOfTests);
    for (const vector of vectors) {
      if (vector.key.length !== 64 || (vector.iv ?? "0".repeat(32)).length !== 32) {
        same(vector.result, "invalid");
        throws(() => ways(vector), RangeError, /must have \d+ bytes/);
        continue;
      }
      const { makers, checkers } = ways(vector);
      if (vector.result === "valid") {
        for (const make of makers) same(hex(make()), vector.tag, `${vector.tcId}, ${make}`);
        for (const check of checkers) same(check(unhex(vector.tag)), undefined);
      } else {
        for (const check of checkers) throws(() => check(unhex(vector.tag)), Mismatch);
      }
    }
  });
}

function nonceFreeWays(vector) {
  const key = new Key(unhex(vector.key));
  const auth = new nonceFree.Authenticator(key);
  const message = messageOf(vector);
  return {
    makers: [
      () => auth.tag(message),
      () => auth.sign(message).subarray(message.length),
      () => nonceFree.tag(key, message),
      () => inThreePieces(auth.start(), message).finalize(),
    ],
    checkers: [
      (tag) => auth.verify(message, tag),
      (tag) => auth.verify(message, hex(tag)),
      (tag) => nonceFree.verify(key, message, tag),
      (tag) => inThreePieces(auth.start(), message).verify(tag),
    ],
  };
}

function codedWays(vector) {
  const auth = new coded.Authenticator(new Key(unhex(vector.key)));
  const nonce = new Nonce(unhex(vector.iv));
  const message = messageOf(vector);
  return {
    makers: [
      () => auth.tag(nonce, message),
      () => inThreePieces(auth.start(nonce), message).finalize(),
      () => coded.Sender.startingAt(auth, nonce).tag(message)[1],
      () => inThreePieces(coded.Sender.startingAt(auth, nonce).start()[1], message).finalize(),
    ],
    checkers: [
      (tag) => auth.verify(nonce, message, tag),
      (tag) => inThreePieces(auth.start(nonce), message).verify(tag),
      (tag) => coded.Receiver.startingAt(auth, nonce).verify(nonce, message, tag),
    ],
  };
}

testFile("nonce-free vectors", nonceFreeShort, nonceFreeWays);
testFile("long nonce-free vectors", nonceFreeLong, nonceFreeWays);
testFile("coded vectors", codedShort, codedWays);
testFile("long coded vectors", codedLong, codedWays);

const key = Key.fromHex(applications.key);

test("fields' vectors", () => {
  const auth = new nonceFree.Authenticator(key);
  const cases = [
    ...each(applications.fields).map(({ fields, tag }) => [fields.map(unhex), tag]),
    ...each(applicationAnswers.fields).map(({ lengths, tag }) => [lengths.map(counting), tag]),
  ];
  for (const [fields, tag] of cases) {
    same(hex(auth.tagFields(fields)), tag);
    same(auth.verifyFields(fields, tag), undefined);
    throws(() => auth.verifyFields([...fields, ""], tag), Mismatch);
  }
});

test("bound tokens' vectors", () => {
  const cases = [
    ...each(applications.boundTokens).map((it) => [it, it.text, unhex]),
    ...each(applicationAnswers.bound_tokens).map((it) => [it, it.token, utf8]),
  ];
  for (const [vector, text, decode] of cases) {
    const issuer = new token.Issuer(key, vector.purpose);
    const [payload, fields] = [decode(vector.payload), vector.fields.map(decode)];
    // JSON has rounded 2^64 − 1 up.
    const expiry = vector.expiry === 2 ** 64 ? Infinity : vector.expiry;
    same(issuer.issueBoundUntil(payload, fields, expiry), text);
    if (expiry !== Infinity) throws(() => issuer.openBoundAt(text, fields, expiry), Expired);
    if (expiry === 0) continue;
    const now = expiry === Infinity ? new Date(8.64e15) : expiry - 1;
    const unconfirmed = issuer.unconfirmedAt(text, now);
    same(unconfirmed.payload, payload);
    for (const opened of [issuer.openBoundAt(text, fields, now), unconfirmed.confirm(fields)]) {
      same([opened.payload, opened.expiry, opened.isUnderOldKey], [payload, expiry, false]);
    }
    throws(() => issuer.openAt(text, now), Mismatch, /not a token of the kind/);
  }
});

test("refused tokens' vectors", () => {
  const refusals = {
    Malformed: [Mismatch, /not a token of the kind/],
    Mismatch: [Mismatch, /does not match/],
    Expired: [Expired],
    WrongBinding: [WrongBinding],
  };
  for (const { purpose, text, fields, now, reason } of each(applications.refusedTokens)) {
    const [issuer, bytes] = [new token.Issuer(key, purpose), fields.map(unhex)];
    throws(() => issuer.openBoundAt(text, bytes, now), ...refusals[reason]);
    throws(() => issuer.unconfirmedAt(text, now).confirm(bytes), ...refusals[reason]);
  }
});

test("secrets' vectors", () => {
  for (const vector of each(applications.secrets)) {
    const bytes = unhex(vector.secret);
    for (const secret of [bytes, new TextDecoder().decode(bytes)]) {
      if (vector.key === null) throws(() => Key.fromSecret(secret), RangeError, /16 random bytes/);
      else same(hex(Key.fromSecret(secret).exposeSecret()), vector.key);
    }
  }
  for (const answer of each(applicationAnswers.from_secret)) {
    same(hex(Key.fromSecret(counting(answer.length)).exposeSecret()), answer.key);
  }
});

test("known tags", () => {
  for (const { length, tag } of each(codedAnswers.nonce_free)) {
    same(hex(new nonceFree.Authenticator(key).tag(counting(length))), tag);
  }
  for (const { length, nonce, tag } of each(codedAnswers.coded)) {
    same(hex(new coded.Authenticator(key).tag(new Nonce(unhex(nonce)), counting(length))), tag);
  }
});

test("known derived keys", () => {
  for (const answer of each(codedAnswers.derive_for)) {
    same(hex(key.deriveFor(answer.context).exposeSecret()), answer.key);
  }
  same(hex(key.derive(knownAnswers.derive.label).exposeSecret()), knownAnswers.derive.key);
});

test("the known nonce, packet and token", () => {
  const { stream, sequence, nonce } = knownAnswers.from_parts;
  same(`${Nonce.fromParts(BigInt(stream), BigInt(sequence))}`, nonce);

  const { packets } = codedAnswers;
  const [auth, first] = [new coded.Authenticator(key), new Nonce(unhex(packets.nonce))];
  const [message, packet] = [counting(packets.length), unhex(packets.coded)];
  same(coded.Sender.startingAt(auth, first).sign(message), packet);
  same(coded.Receiver.startingAt(auth, first).open(packet), message);
  same(`${Nonce.unverifiedOfPacket(packet)}`, packets.nonce);

  const { purpose, expiry, payload, text } = codedAnswers.token;
  const issuer = new token.Issuer(key, purpose);
  same(issuer.issueUntil(payload, expiry), text);
  same(issuer.openAt(text, expiry - 1), utf8(payload));
});
