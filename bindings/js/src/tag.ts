/** What becomes of the right tag, once a call has left it in the engine. */

import { asBytes, kindOf } from "./arguments.js";
import { type Engine, TAG_LEN } from "./engine/engine.js";
import { errorFor, Status } from "./engine/status.js";
import { Mismatch } from "./errors.js";

export function takeTag(engine: Engine): Uint8Array<ArrayBuffer> {
  return engine.read(engine.tag, TAG_LEN);
}

/** Throws unless `claimed` is the first `len` bytes of the right tag. */
export function confirmTag(engine: Engine, claimed: unknown, len: number = TAG_LEN): void {
  const flaw = placeClaimed(engine, claimed, len);
  if (flaw !== undefined) throw new Mismatch(flaw);
  if (!agrees(engine, len)) throw errorFor(Status.mismatch);
}

/** `confirmTag`, without the cost of an error. */
export function isRightTag(engine: Engine, claimed: unknown): boolean {
  return placeClaimed(engine, claimed, TAG_LEN) === undefined && agrees(engine, TAG_LEN);
}

function agrees(engine: Engine, len: number): boolean {
  return engine.wasm.tags_agree(engine.tag, engine.claimedTag, len) === 1;
}

/** Returns what is wrong with the form of `claimed`, if anything. A request may hold any value. */
function placeClaimed(engine: Engine, claimed: unknown, len: number): string | undefined {
  if (typeof claimed === "string") {
    if (claimed.length !== 2 * len) {
      return `a tag in hex must have ${2 * len} digits, not ${claimed.length}`;
    }
    const isHex = engine.wasm.tag_from_hex(engine.claimedTag, engine.input, engine.write(claimed));
    return isHex ? undefined : "the tag has a character that is not a hex digit";
  }
  const bytes = asBytes(claimed);
  if (!bytes) return `a tag must be bytes or hex digits, not ${kindOf(claimed)}`;
  if (bytes.length !== len) return `a tag must have ${len} bytes, not ${bytes.length}`;
  engine.place(engine.claimedTag, bytes, len);
  return undefined;
}
