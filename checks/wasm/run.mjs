// Usage: node run.mjs MODULE.wasm BACKEND [--race]
// Runs the fixed vectors and, if asked, races the three MACs and chacha20 + poly1305 on 16 KiB.

import { readFileSync } from "node:fs";

const [path, expected, race] = process.argv.slice(2);
const wasm = (await WebAssembly.instantiate(readFileSync(path))).instance.exports;

const backend = wasm.runs_on_simd128() ? "simd128" : "portable";
const cases = Array.from({ length: wasm.case_count() }, (_, index) => wasm.case_passes(index));
const failed = cases.filter((passes) => !passes).length;
console.log(`${backend}: ${cases.length - failed} passed, ${failed} failed`);
if (backend !== expected) console.error(`expected the ${expected} backend`);
if (backend !== expected || failed > 0 || cases.length === 0) process.exit(1);

if (race) {
  const messages = 200;
  const names = ["classic", "coded", "nonce_free", "chacha20_poly1305"];
  const runners = names.map((name) => wasm[`tag_with_${name}`]);
  const best = runners.map(() => 0);
  for (let round = 0; round < 500; round++) {
    runners.forEach((run, i) => {
      const start = process.hrtime.bigint();
      run(messages);
      best[i] = Math.max(best[i], (messages * 16384) / Number(process.hrtime.bigint() - start));
    });
  }
  names.forEach((name, i) => {
    const [speed, ratio] = [best[i], best[i] / best[0]].map((figure) => figure.toFixed(2));
    console.log(`  ${name.padEnd(18)} ${speed.padStart(6)} GB/s, ${ratio}× the classic MAC`);
  });
}
