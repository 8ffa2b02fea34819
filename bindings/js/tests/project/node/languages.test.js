// Tokens and packets to and from Rust and Python. checks/js.sh builds the other ends.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "node:test";
import { coded, Key, Nonce, nonceFree, token, WrongBinding } from "wegman";

const SECRET = "a secret that three languages share ✓";
const MESSAGES = ["pay 10 €", "", "long ".repeat(4000)];

const key = Key.fromSecret(SECRET);
const issuer = new token.Issuer(key, "crossing ✓");
const link = new coded.Authenticator(key.deriveFor("link"));

const text = (bytes) => new TextDecoder().decode(bytes);
const hex = (bytes) => Buffer.from(bytes).toString("hex");

function otherEnd(variable) {
  const program = process.env[variable];
  assert.ok(program, `${variable} must name a program`);
  return (...command) =>
    execFileSync(program, [SECRET, ...command], { encoding: "utf8", stdio: "pipe" });
}

const ends = { Rust: otherEnd("RUST_END"), Python: otherEnd("PYTHON_END") };

for (const [language, ask] of Object.entries(ends)) {
  test(`tokens cross to and from ${language}`, () => {
    for (const payload of MESSAGES) {
      assert.equal(ask("open", issuer.issue(payload, 3600)), payload);
      assert.equal(text(issuer.open(ask("issue", payload))), payload);
    }
    assert.equal(ask("open", issuer.issue("for ever", Infinity)), "for ever");
    assert.throws(() => ask("open", issuer.issue("late", 0)), /Expired/);
  });

  test(`bound tokens cross to and from ${language}`, () => {
    const [ours, theirs] = [issuer.issueBound("é", ["🔑"], 3600), ask("issue-bound", "é", "🔑")];
    assert.equal(ask("open-bound", ours, "🔑"), "é");
    assert.equal(text(issuer.openBound(theirs, ["🔑"]).payload), "é");
    assert.throws(() => ask("open-bound", ours, "other"), /WrongBinding/);
    assert.throws(() => issuer.openBound(theirs, ["other"]), WrongBinding);
  });

  test(`packets cross to and from ${language}`, () => {
    const sender = new coded.Sender(link);
    const first = `${sender.nextNonce()}`;
    const ours = MESSAGES.map((message) => hex(sender.sign(message)));
    assert.equal(ask("receive", first, ...ours), MESSAGES.join("\n"));
    assert.throws(() => ask("receive", first, ours[0], ours[0]), /Replayed/);

    const lines = ask("send", ...MESSAGES).split("\n");
    const theirs = lines.map((line) => Buffer.from(line, "hex"));
    const receiver = coded.Receiver.startingAt(link, Nonce.unverifiedOfPacket(theirs[0]));
    assert.deepEqual(
      theirs.map((packet) => text(receiver.open(packet))),
      MESSAGES,
    );
  });
}

// Its length is odd, so that no two pieces of a long message are alike.
const PATTERN = Array.from({ length: 1500 }, (_, i) => i)
  .join()
  .slice(0, 4099);

test("a message of 1 GiB, and a stream past 4 GiB, have Rust's tags", () => {
  const [auth, times] = [new nonceFree.Authenticator(key), Math.ceil(2 ** 30 / PATTERN.length)];
  const message = Buffer.alloc(times * PATTERN.length, PATTERN);
  assert.equal(hex(auth.tag(message)), ends.Rust("tag-repeated", PATTERN, `${times}`));
  const stream = auth.start().update(message).update(message).update(message).update(message);
  assert.equal(hex(stream.finalize()), ends.Rust("tag-repeated", PATTERN, `${4 * times}`));
});

test("long fields, and many, have Rust's tags", () => {
  const auth = new nonceFree.Authenticator(key);
  for (const [pattern, times, count] of [
    [PATTERN, 1000, 3],
    ["é", 1, 200_000],
  ]) {
    const tag = auth.tagFields(new Array(count).fill(pattern.repeat(times)));
    assert.equal(hex(tag), ends.Rust("tag-repeated-fields", pattern, `${times}`, `${count}`));
  }
});
