/** Where a message that arrives in pieces has got to. */

import type { Input } from "../arguments.js";
import { type Engine, type Mac, sharedEngine } from "./engine.js";
import { feed } from "./pieces.js";
import { type State, stateOf } from "./slot.js";

export class Hashing {
  readonly #mac: Mac;
  readonly #auth: State;
  /** There is none once it is finished, or if an update was interrupted. */
  #state: State | undefined;

  /** `mac` is the shared engine's. */
  constructor(mac: Mac, auth: State, state: State) {
    this.#mac = mac;
    this.#auth = auth;
    this.#state = state;
  }

  update(input: Input): void {
    const mac = this.#mac;
    const state = this.#takeState();
    feed(sharedEngine(), mac, mac.stream.holding(state), input);
    mac.stream.save(state);
    this.#state = state;
  }

  /** Leaves the right tag in the engine. */
  finish(): Engine {
    const engine = sharedEngine();
    this.#mac.finalize(this.#mac.stream.holding(this.#takeState()), engine.tag);
    return engine;
  }

  copy(): Hashing {
    return new Hashing(this.#mac, this.#auth, stateOf(this.#unfinished()().slice()));
  }

  #unfinished(): State {
    if (!this.#state) throw new Error("the stream is finished: start another for the next message");
    return this.#state;
  }

  /** Also puts the key where the stream expects it. */
  #takeState(): State {
    const state = this.#unfinished();
    this.#mac.auth.holding(this.#auth);
    this.#state = undefined;
    return state;
  }
}
