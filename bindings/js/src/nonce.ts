import { checkedBytes, wrongKind } from "./arguments.js";
import { checkedSigned, copyOf } from "./bytes.js";
import { type Engine, NONCE_LEN, TAG_LEN } from "./engine/engine.js";
import type { Address } from "./engine/exports.js";
import type { Bytes } from "./types.js";

/**
 * Writes `nonce` for a call, and returns its address.
 * @internal
 */
export let placeNonce: (engine: Engine, nonce: unknown) => Address;

/**
 * A public 16-byte number that serves one message under one key. Tagging two messages with one key
 * and nonce allows forgeries: replace the key if it happens.
 */
export class Nonce {
  readonly #bytes: Uint8Array<ArrayBuffer>;

  /** Copies 16 bytes, which are a little-endian integer. */
  constructor(bytes: Bytes) {
    const given = checkedBytes("a nonce", bytes);
    if (given.length !== NONCE_LEN) {
      throw new RangeError(`a nonce must have ${NONCE_LEN} bytes, not ${given.length}`);
    }
    this.#bytes = copyOf(given, 0, NONCE_LEN);
  }

  /** The nonce `stream` · 2^64 + `sequence`. */
  static fromParts(stream: bigint, sequence: bigint): Nonce {
    const whole = (checkedHalf("stream", stream) << 64n) | checkedHalf("sequence", sequence);
    const bytes = new Uint8Array(NONCE_LEN);
    return new Nonce(bytes.map((_, i) => Number((whole >> BigInt(8 * i)) & 0xffn)));
  }

  /** Draws a nonce from `crypto.getRandomValues`. These are good for 2^48 messages a key. */
  static random(): Nonce {
    return new Nonce(crypto.getRandomValues(new Uint8Array(NONCE_LEN)));
  }

  /**
   * The nonce that a packet claims, for picking the receiver to open it. Anyone can send any nonce,
   * so store nothing for it until the packet has opened.
   */
  static unverifiedOfPacket(packet: Bytes): Nonce {
    const bytes = checkedSigned("a packet", packet, NONCE_LEN + TAG_LEN);
    return new Nonce(copyOf(bytes, bytes.length - NONCE_LEN - TAG_LEN, NONCE_LEN));
  }

  /** The upper 64 bits. */
  get stream(): bigint {
    return new DataView(this.#bytes.buffer).getBigUint64(8, true);
  }

  /** The lower 64 bits. */
  get sequence(): bigint {
    return new DataView(this.#bytes.buffer).getBigUint64(0, true);
  }

  equals(other: Nonce): boolean {
    const theirs = Nonce.#bytesOf(other);
    return this.#bytes.every((byte, i) => byte === theirs[i]);
  }

  /** A copy of the wire bytes. */
  toBytes(): Uint8Array<ArrayBuffer> {
    return copyOf(this.#bytes, 0, NONCE_LEN);
  }

  /** The wire bytes in hex. */
  toString(): string {
    return Array.from(this.#bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
  }

  static #bytesOf(nonce: unknown): Uint8Array {
    if (typeof nonce === "object" && nonce !== null && #bytes in nonce) return nonce.#bytes;
    throw wrongKind("a nonce", "a Nonce", nonce);
  }

  static {
    placeNonce = (engine, nonce) => engine.place(engine.nonce, Nonce.#bytesOf(nonce), NONCE_LEN);
  }
}

function checkedHalf(name: string, half: unknown): bigint {
  if (typeof half !== "bigint") throw wrongKind(`a nonce's ${name}`, "a bigint", half);
  if (half !== BigInt.asUintN(64, half)) {
    throw new RangeError(`a nonce's ${name} must be from 0 to 2^64 − 1, not ${half}`);
  }
  return half;
}
