// Usage: node replay.mjs MODULE.wasm CASES WRAPPER…
// What replay.c does, for WebAssembly.

import { readFileSync } from "node:fs";

const [module, file, ...wrappers] = process.argv.slice(2);
const wasm = (await WebAssembly.instantiate(readFileSync(module))).instance.exports;
const call = wasm.memory.grow(1) * 65536;
const memory = Buffer.from(wasm.memory.buffer, call);

let rest = readFileSync(file);
function take(len) {
  const taken = rest.subarray(0, len);
  rest = rest.subarray(len);
  return taken;
}

while (rest.length > 0) {
  const [wrapper, start, ...lens] = Array.from({ length: 5 }, () => take(4).readUInt32LE());
  const [message, args, expected] = lens.map(take);
  memory.set(message, start);
  memory.set(args, 4096);
  wasm[wrappers[wrapper]](call);
  if (!expected.equals(memory.subarray(8192, 8192 + expected.length))) process.exit(1 + wrapper);
}
