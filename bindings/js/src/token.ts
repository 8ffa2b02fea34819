/**
 * Signed tokens as URL-safe text, with a purpose, an expiry and key rotation. A token is not
 * encrypted: its holder can read the payload.
 */

import {
  checkedFields,
  checkedInput,
  checkedText,
  type Input,
  kindOf,
  onlyOption,
  wrongKind,
} from "./arguments.js";
import {
  type Engine,
  encoded,
  engineWithRoom,
  roomForFields,
  sharedEngine,
} from "./engine/engine.js";
import type { State } from "./engine/slot.js";
import { errorFor, Status, throwUnlessOk } from "./engine/status.js";
import { Mismatch } from "./errors.js";
import { type Key, placeKey } from "./key.js";
import * as time from "./time.js";
import type { Message } from "./types.js";

/** No token's text is longer, and so no payload. `wasm/arena.rs` has room for such a purpose. */
const MOST_LEN = 64 << 10;

/** A token as it arrived. One that is missing or malformed is a `Mismatch`. */
export type Text = string | null | undefined;

/** A `Date`, or Unix seconds. A fraction of a second is dropped. */
export type Time = Date | number;

/** The contents of a token that has passed every check. */
export interface Token {
  readonly payload: Uint8Array<ArrayBuffer>;
  /** The Unix time in seconds from which it no longer opens, or `Infinity`. */
  readonly expiry: number;
  /** Whether it opened under a key in `alsoAccepting`, and not under the one that issues. */
  readonly isUnderOldKey: boolean;
}

/** A genuine bound token whose fields are not checked yet. It may be a link that was used before. */
export interface Unconfirmed {
  /** For looking the fields up. Grant nothing on it before `confirm` has returned. */
  readonly payload: Uint8Array<ArrayBuffer>;
  /** The token, if it is bound to `fields`. Otherwise throws `WrongBinding`. */
  confirm(fields: readonly Message[]): Token;
}

/** Issues and opens the tokens of one purpose. Make it once, and keep it. */
export class Issuer {
  /** The first issues, and all open. */
  readonly #keys: readonly [State, ...State[]];

  /**
   * A token opens only for the `purpose` that it was issued for, so one key can serve them all. Keep
   * an old key in `alsoAccepting` until its last token has expired, unless it has leaked.
   */
  constructor(
    key: Key,
    purpose: string,
    options: { readonly alsoAccepting?: readonly Key[] | undefined } = {},
  ) {
    const bytes = encoded(checkedText("a purpose", purpose));
    if (bytes.length > MOST_LEN) throw new RangeError(`a purpose may have ${MOST_LEN} bytes`);
    const oldKeys = onlyOption("alsoAccepting", options) ?? [];
    if (!Array.isArray(oldKeys)) throw wrongKind("alsoAccepting", "an array of keys", oldKeys);
    this.#keys = [expanded(key, bytes), ...Array.from(oldKeys, (old) => expanded(old, bytes))];
  }

  /**
   * A plain token that opens for `lifetime` seconds, or up to one less. For a link, call
   * `issueBound`: a plain token may end in `-` or `_`, which mail programs cut off.
   */
  issue(payload: Message, lifetime: number): string {
    return this.#issue(checkedPayload(payload), time.expiryAfter(lifetime));
  }

  /** Like `issue`, for a token that opens before `expiry`. */
  issueUntil(payload: Message, expiry: Time): string {
    return this.#issue(checkedPayload(payload), time.checkedExpiry(expiry));
  }

  /** The payload of a plain token. Throws `Mismatch`, or for a genuine token `Expired`. */
  open(text: Text): Uint8Array<ArrayBuffer> {
    return this.#read(text, time.now()).payload;
  }

  /** Like `open`, at the time `now`. */
  openAt(text: Text, now: Time): Uint8Array<ArrayBuffer> {
    return this.#read(text, time.checkedNow(now)).payload;
  }

  /** Like `open`, but also tells the token's expiry and whether its key is old. */
  read(text: Text): Token {
    return this.#read(text, time.now());
  }

  /** Like `read`, at the time `now`. */
  readAt(text: Text, now: Time): Token {
    return this.#read(text, time.checkedNow(now));
  }

  /**
   * A token that opens only with these `fields`, which are not sent, for `lifetime` seconds. Bind a
   * form's token to the session's identifier, and a reset link to the password's hash.
   */
  issueBound(payload: Message, fields: readonly Message[], lifetime: number): string {
    return this.#issueBound(payload, fields, time.expiryAfter(lifetime));
  }

  /** Like `issueBound`, for a token that opens before `expiry`. */
  issueBoundUntil(payload: Message, fields: readonly Message[], expiry: Time): string {
    return this.#issueBound(payload, fields, time.checkedExpiry(expiry));
  }

  /** A bound token. Throws `Mismatch`, or for a genuine token `Expired` or `WrongBinding`. */
  openBound(text: Text, fields: readonly Message[]): Token {
    return this.#openBound(text, fields, time.now());
  }

  /** Like `openBound`, at the time `now`. */
  openBoundAt(text: Text, fields: readonly Message[], now: Time): Token {
    return this.#openBound(text, fields, time.checkedNow(now));
  }

  /**
   * The first half of `openBound`, for when the payload says whose fields to fetch. It checks the
   * tag and the expiry, so a forger never reaches your database.
   */
  unconfirmed(text: Text): Unconfirmed {
    return this.#unconfirmed(text, time.now());
  }

  /** Like `unconfirmed`, at the time `now`. */
  unconfirmedAt(text: Text, now: Time): Unconfirmed {
    return this.#unconfirmed(text, time.checkedNow(now));
  }

  #issue(payload: Input, expiry: number): string {
    const engine = sharedEngine();
    const { wasm, issuer, input, output } = engine;
    issuer.holding(this.#keys[0]);
    throwUnlessOk(wasm.token_issue(input, engine.write(payload), expiry, output));
    return outputText(engine);
  }

  #issueBound(payload: unknown, fields: unknown, expiry: number): string {
    const table = [checkedPayload(payload), ...checkedFields(fields)];
    const engine = engineWithRoom(roomForFields(table));
    const { wasm, issuer, output } = engine;
    issuer.holding(this.#keys[0]);
    throwUnlessOk(wasm.token_issue_bound(engine.writeFields(table), table.length, expiry, output));
    return outputText(engine);
  }

  #read(text: unknown, now: number): Token {
    const engine = sharedEngine();
    const { wasm, input, output } = engine;
    const len = engine.write(checkedToken(text));
    const isOld = this.#underAnyKey(engine, () => wasm.token_read(input, len, now, output));
    return outputToken(engine, isOld);
  }

  #openBound(text: unknown, fields: unknown, now: number): Token {
    // A mistake in the fields shows even while every token is refused.
    const checked = checkedFields(fields);
    const table = [checkedToken(text), ...checked];
    const engine = engineWithRoom(roomForFields(table));
    const { wasm, output } = engine;
    // Each call rewrites the table, so each needs a new one.
    const isOld = this.#underAnyKey(engine, () =>
      wasm.token_open_bound(engine.writeFields(table), table.length, now, output),
    );
    return outputToken(engine, isOld);
  }

  #unconfirmed(text: unknown, now: number): Unconfirmed {
    const engine = sharedEngine();
    const { wasm, input, output } = engine;
    const len = engine.write(checkedToken(text));
    this.#underAnyKey(engine, () => wasm.token_unconfirmed(input, len, now, output));
    return {
      payload: outputBytes(engine),
      confirm: (fields) => this.#openBound(text, fields, now),
    };
  }

  /** Tries `open` under each key until the tag matches, and says whether that key is an old one. */
  #underAnyKey(engine: Engine, open: () => Status): boolean {
    for (const key of this.#keys) {
      engine.issuer.holding(key);
      const status = open();
      if (status !== Status.mismatch) {
        throwUnlessOk(status);
        return key !== this.#keys[0];
      }
    }
    throw errorFor(Status.mismatch);
  }
}

function expanded(key: unknown, purpose: Uint8Array): State {
  const engine = sharedEngine();
  const { wasm, issuer, input } = engine;
  issuer.vacant();
  return issuer.take(wasm.issuer_new(placeKey(engine, key), input, engine.write(purpose)));
}

// Rust holds these two to their exact limits. Here they are only made to fit into the engine.

function checkedPayload(value: unknown): Input {
  const payload = checkedInput("a payload", value);
  if (payload.length > MOST_LEN) throw errorFor(Status.payloadTooLong);
  return payload;
}

/** A lone surrogate may stay. It is written as U+FFFD, which no token has. */
function checkedToken(text: unknown): string {
  if (typeof text !== "string") throw new Mismatch(`a token must be a string, not ${kindOf(text)}`);
  if (text.length > MOST_LEN) throw errorFor(Status.malformedToken);
  return text;
}

// The `Output` of `wasm/token.rs` is an address, a length and an expiry.

function outputBytes(engine: Engine): Uint8Array<ArrayBuffer> {
  const { numbers, output } = engine;
  return engine.read(numbers.getUint32(output, true), numbers.getUint32(output + 4, true));
}

function outputText(engine: Engine): string {
  const { numbers, output } = engine;
  return engine.readText(numbers.getUint32(output, true), numbers.getUint32(output + 4, true));
}

function outputToken(engine: Engine, isUnderOldKey: boolean): Token {
  const expiry = engine.numbers.getFloat64(engine.output + 8, true);
  return { payload: outputBytes(engine), expiry, isUnderOldKey };
}
