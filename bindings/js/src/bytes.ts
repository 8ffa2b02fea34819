/** Copying bytes, and messages with a trailer: a tag, or a nonce and a tag. */

import { checkedBytes } from "./arguments.js";
import { Mismatch } from "./errors.js";

/**
 * V8 keeps an array of up to this many bytes on its own heap. A loop fills one sooner than a
 * built-in does, and taking a view of one moves it off that heap, which is slow.
 */
const SMALL_LEN = 64;

/** A plain array with a buffer of its own. `slice` on Node's `Buffer` would give a view. */
export function copyOf(bytes: Uint8Array, start: number, len: number): Uint8Array<ArrayBuffer> {
  if (len > SMALL_LEN) return new Uint8Array(bytes.subarray(start, start + len));
  const copy = new Uint8Array(len);
  for (let i = 0; i < len; i++) copy[i] = bytes[start + i] as number;
  return copy;
}

/** `message`, followed by room for a trailer. */
export function withRoom(message: Uint8Array, trailerLen: number): Uint8Array<ArrayBuffer> {
  const signed = new Uint8Array(message.length + trailerLen);
  signed.set(message);
  return signed;
}

/** Refuses what is too short to end in a trailer. */
export function checkedSigned(what: string, value: unknown, trailerLen: number): Uint8Array {
  const signed = checkedBytes(what, value);
  if (signed.length < trailerLen) {
    throw new Mismatch(`${what} must have at least ${trailerLen} bytes, not ${signed.length}`);
  }
  return signed;
}
