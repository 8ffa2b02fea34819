/** Where a message that arrives in pieces has got to. */

import type { Input } from "../arguments.js";
import { type Engine, sharedEngine } from "./engine.js";
import { feed } from "./pieces.js";
import { type State, stateOf } from "./slot.js";

type MacName = "nonceFree" | "coded";

export class Hashing {
  /** Only a name, since a console would show the slots and the keys in them. */
  readonly #mac: MacName;
  readonly #auth: State;
  /** There is none once it is finished, or if an update was interrupted. */
  #state: State | undefined;

  constructor(mac: MacName, auth: State, state: State) {
    this.#mac = mac;
    this.#auth = auth;
    this.#state = state;
  }

  update(input: Input): void {
    const engine = sharedEngine();
    const mac = engine[this.#mac];
    const state = this.#takeState();
    mac.auth.holding(this.#auth);
    feed(engine, mac, mac.stream.holding(state), input);
    mac.stream.save(state);
    this.#state = state;
  }

  /** Leaves the right tag in the engine. */
  finish(): Engine {
    const engine = sharedEngine();
    const mac = engine[this.#mac];
    mac.auth.holding(this.#auth);
    mac.finalize(mac.stream.holding(this.#takeState()), engine.tag);
    return engine;
  }

  copy(): Hashing {
    return new Hashing(this.#mac, this.#auth, stateOf(this.#unfinished()().slice()));
  }

  #unfinished(): State {
    if (!this.#state) throw new Error("the stream is finished: start another for the next message");
    return this.#state;
  }

  #takeState(): State {
    const state = this.#unfinished();
    this.#state = undefined;
    return state;
  }
}
