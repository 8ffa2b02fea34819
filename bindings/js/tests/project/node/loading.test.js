// How the package loads, and what it says where it cannot work.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import { test } from "node:test";
import * as wegman from "wegman";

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
