// The module's memory, and memory that other threads can write.

import assert from "node:assert/strict";
import { once } from "node:events";
import { test } from "node:test";
import { Worker } from "node:worker_threads";
import { coded, Key, Mismatch, Nonce, nonceFree, token } from "wegman";

const instances = [];
WebAssembly.Instance = class extends WebAssembly.Instance {
  constructor(module) {
    super(module);
    instances.push(this);
  }
};

const key = Key.generate();
const auth = new nonceFree.Authenticator(key);
const link = new coded.Authenticator(key);
const { memory } = instances[0].exports;
const lenAtStart = memory.buffer.byteLength;

/** No turn of the event loop comes between the calls, so no finaliser can have helped. */
function leavesMemoryAlone(times, call) {
  const tag = auth.tag("m");
  for (let i = 0; i < times; i++) call();
  assert.deepEqual([instances.length, memory.buffer.byteLength], [1, lenAtStart]);
  auth.verify("m", tag);
}

test("a million authenticators leave the module's memory as it was", () => {
  leavesMemoryAlone(1e6, () => new nonceFree.Authenticator(key));
  // They would take 2 GB if anything kept them.
  assert.ok(process.memoryUsage().arrayBuffers < 500e6);
});

test("so do a million abandoned streams", () => {
  leavesMemoryAlone(1e6, () => auth.start().update("abandoned"));
});

test("so do issuers, tokens, senders, receivers and a long message", () => {
  const first = Nonce.fromParts(0n, 0n);
  leavesMemoryAlone(1e4, () => new token.Issuer(key, "purpose"));
  leavesMemoryAlone(1e4, () => coded.Sender.startingAt(link, first).start());
  leavesMemoryAlone(1e4, () => coded.Receiver.startingAt(link, first));
  const issuer = new token.Issuer(key, "purpose");
  leavesMemoryAlone(1e5, () => issuer.open(issuer.issue("user=7", 60)));
  leavesMemoryAlone(1, () => auth.tag(new Uint8Array(64 << 20)));
});

test("long fields go to an instance of their own", () => {
  auth.tagFields([new Uint8Array(2 << 20)]);
  assert.deepEqual([instances.length, memory.buffer.byteLength], [2, lenAtStart]);
  const tooLong = new Array(2048).fill(new Uint8Array(1 << 20));
  assert.throws(() => auth.tagFields(tooLong), { name: "RangeError", message: /under 2 GiB/ });
});

test("a caller that overflows its stack breaks no later call", () => {
  const issuer = new token.Issuer(key, "purpose");
  const call = () => [nonceFree.tag(key, "m".repeat(600)), issuer.issueUntil("m", 9)];
  const expected = call();
  // On the way back up, the overflow strikes at each depth of the call in turn.
  function dive() {
    try {
      return dive();
    } catch {
      return call();
    }
  }
  for (let i = 0; i < 100; i++) assert.deepEqual(dive(), expected);
});

test("open returns the bytes that it checked, while another thread changes them", async () => {
  const first = Nonce.fromParts(0n, 0n);
  for (const len of [40, 4000]) {
    const message = new Uint8Array(len);
    const opens = [
      [auth.sign(message), (signed) => auth.open(signed)],
      [
        coded.Sender.startingAt(link, first).sign(message),
        (packet) => coded.Receiver.startingAt(link, first).open(packet),
      ],
    ];
    for (const [signed, open] of opens) {
      const shared = new Uint8Array(new SharedArrayBuffer(signed.length));
      shared.set(signed);
      const flipper = new Worker(
        `const { workerData } = require("node:worker_threads");
        for (;;) Atomics.xor(workerData, 0, 1);`,
        { eval: true, workerData: shared },
      );
      await once(flipper, "online");
      try {
        // Each change of verdict shows that the other thread has run.
        for (let changes = 0, wasOpened = true; changes < 200; ) {
          let opened;
          try {
            opened = open(shared);
          } catch (error) {
            assert.ok(error instanceof Mismatch);
          }
          if (opened) assert.deepEqual(opened, message);
          if (wasOpened !== Boolean(opened)) [changes, wasOpened] = [changes + 1, !wasOpened];
        }
      } finally {
        await flipper.terminate();
      }
    }
  }
});
