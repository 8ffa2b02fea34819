// Usage: node run.mjs MODULE.wasm BACKEND [--race]
// Runs the fixed vectors and, if asked, races the MACs and chacha20 + poly1305.

import { readFileSync } from "node:fs";

const [path, expected, race] = process.argv.slice(2);
const wasm = (await WebAssembly.instantiate(readFileSync(path))).instance.exports;

const backend = wasm.runs_on_simd128() ? "simd128" : "portable";
const cases = Array.from({ length: wasm.case_count() }, (_, index) => wasm.case_passes(index));
const failed = cases.filter((passes) => !passes).length;
console.log(`${backend}: ${cases.length - failed} passed, ${failed} failed`);
if (backend !== expected) console.error(`expected the ${expected} backend`);
if (backend !== expected || failed > 0 || cases.length === 0) process.exit(1);

/** The least nanoseconds that each runner takes for a message, as they take turns. */
function times(names, len) {
  const messages = 200;
  const best = names.map(() => Infinity);
  for (let round = 0; round < 500; round++) {
    names.forEach((name, i) => {
      const start = process.hrtime.bigint();
      wasm[`race_${name}`](messages, len);
      best[i] = Math.min(best[i], Number(process.hrtime.bigint() - start) / messages);
    });
  }
  return best;
}

if (race) {
  const names = ["classic", "coded", "nonce_free", "chacha20_poly1305"];
  const long = times(names, 16384);
  names.forEach((name, i) => {
    const [speed, ratio] = [16384 / long[i], long[0] / long[i]].map((figure) => figure.toFixed(2));
    console.log(`  ${name.padEnd(18)} ${speed.padStart(6)} GB/s, ${ratio}× the classic MAC`);
  });
  names.push("sender", "tag_each", "one_shot");
  for (const len of [64, 1500]) {
    const figures = times(names, len).map((time, i) => `${names[i]} ${time.toFixed(0)}`);
    console.log(`  ns for ${len} bytes: ${figures.join(", ")}`);
  }
}
