/**
 * The coded MAC, for packets. It needs a unique nonce for each message, which a `Sender` sees to.
 * Where you have none, choose `nonceFree`.
 */

import { checkedMessage, type Input, wrongKind } from "./arguments.js";
import { checkedSigned, copyOf, withRoom } from "./bytes.js";
import { type Engine, encoded, NONCE_LEN, sharedEngine, TAG_LEN } from "./engine/engine.js";
import { Hashing } from "./engine/hashing.js";
import { finish, isOnePiece } from "./engine/pieces.js";
import type { State } from "./engine/slot.js";
import { throwUnlessOk } from "./engine/status.js";
import { type Key, placeKey } from "./key.js";
import { Nonce, placeNonce } from "./nonce.js";
import { Stream } from "./stream.js";
import { confirmTag, takeTag } from "./tag.js";
import type { Bytes, ClaimedTag, Message } from "./types.js";

export type { Stream };

const TRAILER_LEN = NONCE_LEN + TAG_LEN;

/** Only `startingAt` can pass this, so that a fixed first nonce is always asked for by name. */
const STARTING_AT: unique symbol = Symbol();

let stateOfAuthenticator: (auth: unknown) => State;

/** An expanded key, ready for any number of messages. Make it once, and keep it. */
export class Authenticator {
  readonly #state: State;

  constructor(key: Key) {
    const engine = sharedEngine();
    const { auth } = engine.coded;
    engine.wasm.coded_new(auth.vacant(), placeKey(engine, key));
    this.#state = auth.take();
  }

  /** The 16-byte tag of `message`. **`nonce` must never tag another message under this key.** */
  tag(nonce: Nonce, message: Message): Uint8Array<ArrayBuffer> {
    return takeTag(rightTag(this.#state, nonce, checkedMessage(message)));
  }

  /** Returns nothing, or throws `Mismatch`. It accepts a replay, which a `Receiver` does not. */
  verify(nonce: Nonce, message: Message, tag: ClaimedTag): void {
    confirmTag(rightTag(this.#state, nonce, checkedMessage(message)), tag);
  }

  /** Starts on a message that arrives in pieces. To make a tag, `nonce` must be as for `tag`. */
  start(nonce: Nonce): Stream {
    const engine = sharedEngine();
    const { wasm, coded: mac } = engine;
    wasm.coded_start(mac.stream.vacant(), mac.auth.holding(this.#state), placeNonce(engine, nonce));
    return takeStream(engine, this.#state);
  }

  static {
    stateOfAuthenticator = (auth) => {
      if (typeof auth === "object" && auth !== null && #state in auth) return auth.#state;
      throw wrongKind("the authenticator", "a coded.Authenticator", auth);
    };
  }
}

/**
 * Tags messages under consecutive nonces. It cannot be cloned, since two copies would use the same
 * ones. A snapshot of the whole process copies it all the same, so make a new one afterwards.
 */
export class Sender {
  readonly #auth: State;
  readonly #state: State;

  /** Starts at a random nonce, with at least 2^63 messages left in its stream. */
  constructor(auth: Authenticator);
  /** @internal */
  constructor(auth: Authenticator, by: typeof STARTING_AT, first: Nonce);
  constructor(auth: Authenticator, by?: typeof STARTING_AT, first?: Nonce) {
    if (by !== undefined && by !== STARTING_AT) {
      throw new TypeError("to choose the first nonce, call Sender.startingAt");
    }
    this.#auth = stateOfAuthenticator(auth);
    const nonce = by === STARTING_AT ? first : randomStart();
    const engine = sharedEngine();
    const { wasm, coded: mac, sender } = engine;
    wasm.sender_new(sender.vacant(), mac.auth.holding(this.#auth), placeNonce(engine, nonce));
    this.#state = sender.take();
  }

  /**
   * Counts up from `first`. **No nonce that it reaches may tag anything else under this key**, in
   * another worker or after a restart.
   */
  static startingAt(auth: Authenticator, first: Nonce): Sender {
    return new Sender(auth, STARTING_AT, first);
  }

  /** The next message's nonce, for telling a receiver where to start. **Never tag with it.** */
  nextNonce(): Nonce {
    const engine = sharedEngine();
    engine.wasm.sender_next_nonce(engine.sender.holding(this.#state), engine.nonce);
    return new Nonce(engine.nonceBytes);
  }

  /** A packet for `Receiver.open`: `message`, the next nonce and the tag. */
  sign(message: Message): Uint8Array<ArrayBuffer> {
    const bytes = encoded(checkedMessage(message));
    const packet = withRoom(bytes, TRAILER_LEN);
    const engine = this.#tagNext(bytes);
    engine.readInto(packet, packet.length - TRAILER_LEN, engine.nonce, NONCE_LEN);
    engine.readInto(packet, packet.length - TAG_LEN, engine.tag, TAG_LEN);
    return packet;
  }

  /** Tags `message` under the next nonce, and returns both. */
  tag(message: Message): [nonce: Nonce, tag: Uint8Array<ArrayBuffer>] {
    const engine = this.#tagNext(checkedMessage(message));
    return [new Nonce(engine.nonceBytes), takeTag(engine)];
  }

  /** Uses the next nonce up for a message that arrives in pieces. */
  start(): [nonce: Nonce, stream: Stream] {
    const engine = sharedEngine();
    this.#startNext(engine);
    return [new Nonce(engine.nonceBytes), takeStream(engine, this.#auth)];
  }

  /** Leaves the nonce and the tag in the engine. */
  #tagNext(message: Input): Engine {
    const engine = sharedEngine();
    const { wasm, coded: mac, sender, nonce, input, tag } = engine;
    if (isOnePiece(message)) {
      mac.auth.holding(this.#auth);
      wasm.sender_tag(sender.holding(this.#state), nonce, input, engine.write(message), tag);
      sender.save(this.#state);
    } else {
      finish(engine, mac, this.#startNext(engine), message);
    }
    return engine;
  }

  /** Leaves the nonce in the engine, and returns the stream's address. */
  #startNext({ wasm, coded: mac, sender, nonce }: Engine): number {
    const stream = mac.stream.vacant();
    mac.auth.holding(this.#auth);
    wasm.sender_start(sender.holding(this.#state), nonce, stream);
    sender.save(this.#state);
    return stream;
  }
}

/**
 * Takes each message of one `Sender` once, despite loss and reordering. It cannot be cloned, since
 * each copy would take the same message.
 */
export class Receiver {
  readonly #auth: State;
  readonly #seen: State;

  private constructor(auth: Authenticator, by: unknown, first: Nonce) {
    if (by !== STARTING_AT) throw new TypeError("to make a receiver, call Receiver.startingAt");
    this.#auth = stateOfAuthenticator(auth);
    const engine = sharedEngine();
    engine.wasm.replay_new(engine.replay.vacant(), placeNonce(engine, first));
    this.#seen = engine.replay.take();
  }

  /**
   * Expects the messages of a sender that starts at `first`. A new receiver remembers nothing, so
   * derive a fresh key for each connection.
   */
  static startingAt(auth: Authenticator, first: Nonce): Receiver {
    return new Receiver(auth, STARTING_AT, first);
  }

  /** A copy of the message in `packet`, if it is genuine and new. It throws as `verify` does. */
  open(packet: Bytes): Uint8Array<ArrayBuffer> {
    const bytes = checkedSigned("a packet", packet, TRAILER_LEN);
    // The copies are what is checked, so that no other thread can change them afterwards.
    const message = copyOf(bytes, 0, bytes.length - TRAILER_LEN);
    const nonce = new Nonce(copyOf(bytes, message.length, NONCE_LEN));
    this.#accept(nonce, message, copyOf(bytes, message.length + NONCE_LEN, TAG_LEN));
    return message;
  }

  /**
   * Returns nothing, or throws `Mismatch`, or for a genuine message `Replayed`, `TooOld` or
   * `WrongStream`. A refusal leaves the receiver as it was.
   */
  verify(nonce: Nonce, message: Message, tag: ClaimedTag): void {
    this.#accept(nonce, checkedMessage(message), tag);
  }

  #accept(nonce: Nonce, message: Input, tag: unknown): void {
    const engine = rightTag(this.#auth, nonce, message);
    // The tag goes first: one forged nonce would make every genuine message too old.
    confirmTag(engine, tag);
    const { wasm, replay } = engine;
    throwUnlessOk(wasm.replay_admit(replay.holding(this.#seen), placeNonce(engine, nonce)));
    replay.save(this.#seen);
  }
}

/** Leaves the right tag in the engine. */
function rightTag(state: State, nonce: Nonce, message: Input): Engine {
  const engine = sharedEngine();
  const { wasm, coded: mac } = engine;
  const auth = mac.auth.holding(state);
  const placed = placeNonce(engine, nonce);
  if (isOnePiece(message)) {
    wasm.coded_tag(auth, placed, engine.input, engine.write(message), engine.tag);
  } else {
    const stream = mac.stream.vacant();
    wasm.coded_start(stream, auth, placed);
    finish(engine, mac, stream, message);
  }
  return engine;
}

function randomStart(): Nonce {
  const { stream, sequence } = Nonce.random();
  return Nonce.fromParts(stream, sequence >> 1n);
}

function takeStream({ coded: mac }: Engine, auth: State): Stream {
  return new Stream(new Hashing("coded", auth, mac.stream.take()));
}
