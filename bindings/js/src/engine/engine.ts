/**
 * An instance of the module, and the plan of its memory:
 *
 *     Rust's stack, data and arena | small values and slots | input
 *
 * That memory never grows. It holds nothing that a later call needs, so any instance can serve any
 * object, as long as no code of the caller's runs between filling it and reading the result.
 */

import { compiled } from "#module";
import type { Input } from "../arguments.js";
import { copyOf } from "../bytes.js";
import type { Address, Exports } from "./exports.js";
import { Slot } from "./slot.js";

export const KEY_LEN = 32;
export const NONCE_LEN = 16;
export const TAG_LEN = 16;

const PAGE_LEN = 1 << 16;
const SLOT_ALIGNMENT = 64;
/** The room for input in the instance that all calls share. */
const SHARED_ROOM = 1 << 20;
/** The most that one Rust slice can have, with a margin. */
const MOST_ROOM = 2 ** 31 - SHARED_ROOM;
/** An entry in a table of fields: an address and a length. */
const ENTRY_LEN = 8;
/** A loop beats `encodeInto` up to about 20 characters in Node, and 100 in Chromium. */
const SHORT_TEXT_LEN = 32;

const encoder = new TextEncoder();
const decoder = new TextDecoder();

/** The slots and the calls that the two MACs have alike. */
export interface Mac {
  readonly auth: Slot;
  readonly stream: Slot;
  readonly update: (stream: Address, piece: Address, len: number) => void;
  readonly finalize: (stream: Address, tag: Address) => void;
}

export class Engine {
  readonly wasm: Exports;
  readonly bytes: Uint8Array;
  readonly numbers: DataView;

  readonly key: Address;
  readonly nonce: Address;
  /** A view of that nonce, for a constructor to copy. */
  readonly nonceBytes: Uint8Array;
  /** Where every call leaves the right tag. */
  readonly tag: Address;
  readonly claimedTag: Address;
  /** The `Output` of `wasm/token.rs`. */
  readonly output: Address;
  readonly input: Address;
  readonly #inputBytes: Uint8Array;

  readonly nonceFree: Mac;
  readonly coded: Mac;
  readonly sender: Slot;
  readonly replay: Slot;
  readonly issuer: Slot;

  constructor(room: number) {
    // This goes first, since it is what explains a missing `WebAssembly`.
    const module = compiled();
    const { exports } = new WebAssembly.Instance(module);
    const { memory } = exports as { memory: WebAssembly.Memory };
    const start = memory.grow(1 + Math.ceil(room / PAGE_LEN)) * PAGE_LEN;
    const { buffer } = memory;
    const wasm = restoringStack(exports);
    this.wasm = wasm;
    this.bytes = new Uint8Array(buffer);
    this.numbers = new DataView(buffer);

    let next = start;
    const reserve = (size: number): Address => {
      const address = next;
      next += Math.ceil(size / SLOT_ALIGNMENT) * SLOT_ALIGNMENT;
      return address;
    };
    const slot = (size: number): Slot => new Slot(buffer, reserve(size), size);
    this.key = reserve(KEY_LEN);
    this.nonce = reserve(NONCE_LEN);
    this.nonceBytes = new Uint8Array(buffer, this.nonce, NONCE_LEN);
    this.tag = reserve(TAG_LEN);
    this.claimedTag = reserve(TAG_LEN);
    this.output = reserve(16);
    this.nonceFree = {
      auth: slot(wasm.nonce_free_size()),
      stream: slot(wasm.nonce_free_stream_size()),
      update: wasm.nonce_free_update,
      finalize: wasm.nonce_free_finalize,
    };
    this.coded = {
      auth: slot(wasm.coded_size()),
      stream: slot(wasm.coded_stream_size()),
      update: wasm.coded_update,
      finalize: wasm.coded_finalize,
    };
    this.sender = slot(wasm.sender_size());
    this.replay = slot(wasm.replay_size());
    this.issuer = new Slot(buffer, wasm.issuer_address(), start - wasm.issuer_address());
    this.input = start + PAGE_LEN;
    this.#inputBytes = new Uint8Array(buffer, this.input);
  }

  /** Writes a value of a fixed length, and returns its address. */
  place(address: Address, value: Uint8Array, len: number): Address {
    const { bytes } = this;
    for (let i = 0; i < len; i++) bytes[address + i] = value[i] as number;
    return address;
  }

  /** Writes `input`, for which there must be room, and returns its length in bytes. */
  write(input: Input, address: Address = this.input): number {
    const { bytes } = this;
    const { length } = input;
    if (typeof input !== "string") {
      bytes.set(input, address);
      return length;
    }
    if (length <= SHORT_TEXT_LEN) {
      let allBits = 0;
      for (let i = 0; i < length; i++) {
        const unit = input.charCodeAt(i);
        allBits |= unit;
        bytes[address + i] = unit;
      }
      if (allBits < 0x80) return length;
    }
    const room = address === this.input ? this.#inputBytes : bytes.subarray(address);
    return encoder.encodeInto(input, room).written;
  }

  /** Writes a table of `fields` and then their bytes, and returns the table's address. */
  writeFields(fields: readonly Input[]): Address {
    let entry = this.input;
    let next = entry + ENTRY_LEN * fields.length;
    for (const field of fields) {
      const len = this.write(field, next);
      this.numbers.setUint32(entry, next, true);
      this.numbers.setUint32(entry + 4, len, true);
      entry += ENTRY_LEN;
      next += len;
    }
    return this.input;
  }

  /** A copy, since nothing that a caller gets may be a view of this memory. */
  read(address: Address, len: number): Uint8Array<ArrayBuffer> {
    return copyOf(this.bytes, address, len);
  }

  readText(address: Address, len: number): string {
    return decoder.decode(this.bytes.subarray(address, address + len));
  }

  /** Copies a value of a fixed length into `target`. */
  readInto(target: Uint8Array, offset: number, address: Address, len: number): void {
    const { bytes } = this;
    for (let i = 0; i < len; i++) target[offset + i] = bytes[address + i] as number;
  }
}

let shared: Engine | undefined;

/** It is made on first use, so that an import does no work and cannot fail. */
export function sharedEngine(): Engine {
  shared ??= new Engine(SHARED_ROOM);
  return shared;
}

/** For input that Rust must see all at once. A long one gets an instance for this call alone. */
export function engineWithRoom(room: number): Engine {
  if (room <= SHARED_ROOM) return sharedEngine();
  if (room > MOST_ROOM) throw new RangeError("fields, a secret or a context must be under 2 GiB");
  return new Engine(room);
}

/** The most bytes that `input` can take. */
export function roomFor(input: Input): number {
  return typeof input === "string" ? 3 * input.length : input.length;
}

export function roomForFields(fields: readonly Input[]): number {
  let room = 0;
  for (const field of fields) room += ENTRY_LEN + roomFor(field);
  return room;
}

/** The bytes of `input`, which are not copied if it is bytes already. */
export function encoded(input: Input): Uint8Array {
  if (typeof input !== "string") return input;
  if (roomFor(input) > SHARED_ROOM) return encoder.encode(input);
  const engine = sharedEngine();
  return engine.read(engine.input, engine.write(input));
}

/**
 * A caller that overflows JavaScript's stack inside an export ends it before it has given back its
 * part of Rust's. After some dozens of those, no call would work again.
 */
function restoringStack(exports: WebAssembly.Exports): Exports {
  const { __stack_pointer: pointer } = exports as { __stack_pointer: WebAssembly.Global };
  const top: unknown = pointer.value;
  let wasInterrupted = false;
  const guarded =
    (call: CallableFunction) => (a: number, b: number, c: number, d: number, e: number) => {
      if (wasInterrupted) pointer.value = top;
      wasInterrupted = true;
      const result: unknown = call(a, b, c, d, e);
      wasInterrupted = false;
      return result;
    };
  const calls = Object.entries(exports).flatMap(([name, value]) =>
    typeof value === "function" ? [[name, guarded(value)]] : [],
  );
  return Object.fromEntries(calls);
}
