/** The place in the module's memory where one type of value is put for a call. */

import type { Address } from "./exports.js";

/**
 * A Rust value's bytes, which JavaScript owns and its collector frees. They are behind a function
 * because a browser's console shows even private fields.
 */
export type State = () => Uint8Array;

export function stateOf(bytes: Uint8Array): State {
  return () => bytes;
}

export class Slot {
  readonly #address: Address;
  readonly #bytes: Uint8Array;
  /** What the slot holds a copy of, and so need not be given again. */
  #resident: State | undefined;

  constructor(memory: ArrayBuffer, address: Address, size: number) {
    this.#address = address;
    this.#bytes = new Uint8Array(memory, address, size);
  }

  /** The address, for a call that makes a new value there. */
  vacant(): Address {
    this.#resident = undefined;
    return this.#address;
  }

  /** The value that a call has made, which may take only the first `len` bytes. */
  take(len: number = this.#bytes.length): State {
    this.#resident = stateOf(this.#bytes.slice(0, len));
    return this.#resident;
  }

  /** The address, once `state` is there. */
  holding(state: State): Address {
    if (this.#resident !== state) {
      this.#bytes.set(state());
      this.#resident = state;
    }
    return this.#address;
  }

  /** Keeps what a call has changed in `state`. */
  save(state: State): void {
    state().set(this.#bytes);
  }
}
