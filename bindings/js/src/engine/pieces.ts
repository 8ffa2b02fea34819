/** Long messages, which pass through the engine a piece at a time. */

import type { Input } from "../arguments.js";
import type { Engine, Mac } from "./engine.js";
import type { Address } from "./exports.js";

/** Whole chunks of the hash, and few enough to be still in cache when they are read. */
const PIECE_LEN = 64 << 10;

export function isOnePiece(input: Input): boolean {
  return input.length <= PIECE_LEN;
}

/** Adds `input` to the stream in `mac`'s slot, whose key must be in its own. */
export function feed(engine: Engine, mac: Mac, stream: Address, input: Input): void {
  const { length } = input;
  let start = 0;
  while (start < length) {
    let end = Math.min(start + PIECE_LEN, length);
    let piece = input;
    if (typeof input === "string") {
      if (isHighSurrogate(input.charCodeAt(end - 1))) end += 1;
      piece = input.slice(start, end);
    } else if (length > PIECE_LEN) {
      piece = new Uint8Array(input.buffer, input.byteOffset + start, end - start);
    }
    mac.update(stream, engine.input, engine.write(piece));
    start = end;
  }
}

/** Leaves in the engine the tag of the stream in `mac`'s slot, with `input` added. */
export function finish(engine: Engine, mac: Mac, stream: Address, input: Input): void {
  feed(engine, mac, stream, input);
  mac.finalize(stream, engine.tag);
}

function isHighSurrogate(unit: number): boolean {
  return (unit & 0xfc00) === 0xd800;
}
