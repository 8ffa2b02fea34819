/**
 * The MAC that needs no nonce, for whatever HMAC is used for. A key is good for 2^40 messages of up
 * to 32 KiB, or 2^30 of 1 GiB, tagged and tried together.
 */

import {
  checkedFields,
  checkedList,
  checkedMessage,
  type Input,
  onlyOption,
  wrongKind,
} from "./arguments.js";
import { checkedSigned, copyOf, withRoom } from "./bytes.js";
import {
  type Engine,
  encoded,
  engineWithRoom,
  roomForFields,
  sharedEngine,
  TAG_LEN,
} from "./engine/engine.js";
import { Hashing } from "./engine/hashing.js";
import { finish, isOnePiece } from "./engine/pieces.js";
import type { State } from "./engine/slot.js";
import { Mismatch } from "./errors.js";
import { type Key, placeKey } from "./key.js";
import { Stream as AnyStream } from "./stream.js";
import { confirmTag, isRightTag, takeTag } from "./tag.js";
import type { Bytes, ClaimedTag, Message } from "./types.js";

const SHORTEST_TAG_LEN = 4;

/** An expanded key, ready for any number of messages. Make it once, and keep it. */
export class Authenticator {
  readonly #state: State;

  constructor(key: Key) {
    this.#state = expanded(key);
  }

  /** The 16-byte tag of `message`. Check it with `verify`, which takes constant time. */
  tag(message: Message): Uint8Array<ArrayBuffer> {
    return takeTag(rightTag(this.#state, checkedMessage(message)));
  }

  /** Returns nothing, or throws `Mismatch`. */
  verify(message: Message, tag: ClaimedTag): void {
    confirmTag(rightTag(this.#state, checkedMessage(message)), tag);
  }

  /**
   * Checks a tag that was cut to `length` bytes, from 4 to 16. Make `length` a constant: checks at
   * several lengths under one key let a forger extend a tag byte by byte.
   */
  verifyTruncated(message: Message, tag: ClaimedTag, options: { readonly length: number }): void {
    const len = onlyOption("length", options);
    if (typeof len !== "number") throw wrongKind("the length", "a number", len);
    if (!Number.isInteger(len) || len < SHORTEST_TAG_LEN || len > TAG_LEN) {
      throw new RangeError(`a truncated tag has 4 to 16 bytes, not ${len}`);
    }
    confirmTag(rightTag(this.#state, checkedMessage(message)), tag, len);
  }

  /** One tag for several values, which also covers their number, their order and where each ends. */
  tagFields(fields: readonly Message[]): Uint8Array<ArrayBuffer> {
    return takeTag(rightTagOfFields(this.#state, checkedFields(fields)));
  }

  /** Returns nothing, or throws `Mismatch`. */
  verifyFields(fields: readonly Message[], tag: ClaimedTag): void {
    confirmTag(rightTagOfFields(this.#state, checkedFields(fields)), tag);
  }

  /** The tag of each message. Each is read before the next is asked for. */
  tagEach(messages: Iterable<Message>): Uint8Array<ArrayBuffer>[] {
    return Array.from(checkedList("the messages", messages), (message) =>
      takeTag(rightTag(this.#state, checkedMessage(message))),
    );
  }

  /** Returns nothing, or throws one `Mismatch` whose `indices` are those of the wrong pairs. */
  verifyEach(pairs: Iterable<readonly [message: Message, tag: ClaimedTag]>): void {
    const indices: number[] = [];
    let count = 0;
    for (const pair of checkedList("the pairs", pairs)) {
      if (!Array.isArray(pair) || pair.length !== 2) {
        throw new TypeError("a pair must be an array of a message and a tag");
      }
      const [message, tag]: unknown[] = pair;
      if (!isRightTag(rightTag(this.#state, checkedMessage(message)), tag)) indices.push(count);
      count += 1;
    }
    if (indices.length > 0) {
      const which = `${indices.length} of ${count} tags`;
      const error = new Mismatch(
        `${which} do not match their messages, the first at index ${indices[0]}`,
      );
      error.indices = indices;
      throw error;
    }
  }

  /** `message`, still readable, followed by its tag. */
  sign(message: Message): Uint8Array<ArrayBuffer> {
    const bytes = encoded(checkedMessage(message));
    const signed = withRoom(bytes, TAG_LEN);
    const engine = rightTag(this.#state, bytes);
    engine.readInto(signed, signed.length - TAG_LEN, engine.tag, TAG_LEN);
    return signed;
  }

  /** A copy of the message inside `signed`, or throws `Mismatch`. It opens any number of times. */
  open(signed: Bytes): Uint8Array<ArrayBuffer> {
    const bytes = checkedSigned("a signed message", signed, TAG_LEN);
    // The copy is what is checked, so that no other thread can change it afterwards.
    const message = copyOf(bytes, 0, bytes.length - TAG_LEN);
    confirmTag(rightTag(this.#state, message), copyOf(bytes, message.length, TAG_LEN));
    return message;
  }

  /** Starts on a message that arrives in pieces. */
  start(): Stream {
    const { wasm, nonceFree: mac } = sharedEngine();
    wasm.nonce_free_start(mac.stream.vacant(), mac.auth.holding(this.#state));
    return new Stream(new Hashing("nonceFree", this.#state, mac.stream.take()));
  }
}

/** From `Authenticator.start`. */
class Stream extends AnyStream {
  readonly #hashing: Hashing;

  /** @internal */
  constructor(hashing: Hashing) {
    super(hashing);
    this.#hashing = hashing;
  }

  /** Another stream that goes on from this point, for messages with a common start. */
  copy(): Stream {
    return new Stream(this.#hashing.copy());
  }
}

export type { Stream };

/** The tag that an `Authenticator` gives, for a key that serves only a few messages. */
export function tag(key: Key, message: Message): Uint8Array<ArrayBuffer> {
  return takeTag(rightTagOnce(key, checkedMessage(message)));
}

/** Returns nothing, or throws `Mismatch`. It is for a key that serves only a few messages. */
export function verify(key: Key, message: Message, tag: ClaimedTag): void {
  confirmTag(rightTagOnce(key, checkedMessage(message)), tag);
}

function expanded(key: Key): State {
  const engine = sharedEngine();
  const { auth } = engine.nonceFree;
  engine.wasm.nonce_free_new(auth.vacant(), placeKey(engine, key));
  return auth.take();
}

// Each of these leaves the right tag in the engine that it returns.

function rightTag(state: State, message: Input): Engine {
  const engine = sharedEngine();
  const { wasm, nonceFree: mac } = engine;
  const auth = mac.auth.holding(state);
  if (isOnePiece(message)) {
    wasm.nonce_free_tag(auth, engine.input, engine.write(message), engine.tag);
  } else {
    const stream = mac.stream.vacant();
    wasm.nonce_free_start(stream, auth);
    finish(engine, mac, stream, message);
  }
  return engine;
}

function rightTagOfFields(state: State, fields: readonly Input[]): Engine {
  const engine = engineWithRoom(roomForFields(fields));
  const auth = engine.nonceFree.auth.holding(state);
  engine.wasm.nonce_free_tag_fields(auth, engine.writeFields(fields), fields.length, engine.tag);
  return engine;
}

function rightTagOnce(key: Key, message: Input): Engine {
  if (!isOnePiece(message)) return rightTag(expanded(key), message);
  const engine = sharedEngine();
  const { wasm, input } = engine;
  wasm.nonce_free_tag_once(placeKey(engine, key), input, engine.write(message), engine.tag);
  return engine;
}
