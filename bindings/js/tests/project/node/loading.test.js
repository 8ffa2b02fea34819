// How the package loads, and what it says where it cannot work.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import { test } from "node:test";
import { inspect } from "node:util";
import { runInNewContext } from "node:vm";
import * as wegman from "wegman";
import { auth, issuer, key, link, newReceiver, newSender } from "../portable/fixtures.js";

const FIRST_USE = `
  const { Key, nonceFree } = require("wegman");
  console.log("loaded");
  console.log(nonceFree.tag(Key.generate(), "m").length);`;

function firstUse(flag) {
  const options = { cwd: new URL("..", import.meta.url), encoding: "utf8" };
  return spawnSync(process.execPath, [flag, "--input-type=commonjs", "-e", FIRST_USE], options);
}

test("require gives what import gives", () => {
  const required = createRequire(import.meta.url)("wegman");
  assert.deepEqual(Object.keys(required).sort(), Object.keys(wegman));
  for (const [name, value] of Object.entries(wegman)) assert.equal(required[name], value);
});

test("require works where it cannot load an ES module, as before Node 20.19", () => {
  assert.equal(firstUse("--no-experimental-require-module").stdout, "loaded\n16\n");
});

test("without WebAssembly, the first use says so", () => {
  const { stdout, stderr } = firstUse("--jitless");
  assert.equal(stdout, "loaded\n");
  assert.match(stderr, /^Error: wegman needs WebAssembly, which/m);
});

test("without SIMD, the first use says so", { skip: process.arch !== "x64" }, () => {
  const { stdout, stderr } = firstUse("--no-enable-sse4-1");
  assert.equal(stdout, "loaded\n");
  assert.match(stderr, /^Error: wegman needs WebAssembly with SIMD/m);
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
