import { asBytes, checkedInput, checkedText, type Input, wrongKind } from "./arguments.js";
import { copyOf } from "./bytes.js";
import {
  type Engine,
  encoded,
  engineWithRoom,
  KEY_LEN,
  roomFor,
  sharedEngine,
} from "./engine/engine.js";
import type { Address } from "./engine/exports.js";
import { type State, stateOf } from "./engine/slot.js";
import { throwUnlessOk } from "./engine/status.js";
import type { Bytes, Message } from "./types.js";

const LABEL_LEN = 16;

/**
 * Writes `key` for a call, and returns its address.
 * @internal
 */
export let placeKey: (engine: Engine, key: unknown) => Address;

/** A 32-byte secret key. It does not show in `console.log` or `JSON.stringify`. */
export class Key {
  readonly #state: State;

  /** Copies 32 bytes, which must be random or come from a key derivation function. */
  constructor(bytes: Bytes) {
    const given = asBytes(bytes);
    if (!given) {
      const error = wrongKind("a key", "an ArrayBuffer or a view of one", bytes);
      if (typeof bytes === "string") error.message += "; call Key.fromHex or Key.fromSecret";
      throw error;
    }
    if (given.length !== KEY_LEN) {
      throw new RangeError(
        `a key must have ${KEY_LEN} bytes, not ${given.length}; for a random secret of another ` +
          "length call Key.fromSecret, and for a password use Argon2",
      );
    }
    this.#state = stateOf(copyOf(given, 0, KEY_LEN));
  }

  /** Draws a key from `crypto.getRandomValues`. */
  static generate(): Key {
    return new Key(crypto.getRandomValues(new Uint8Array(KEY_LEN)));
  }

  /** Reads 64 hex digits of either case. White space may stand around them, as in a key file. */
  static fromHex(text: string): Key {
    return keyFrom(checkedText("a key in hex", text), ({ wasm, key, input }, len) =>
      throwUnlessOk(wasm.key_from_hex(key, input, len)),
    );
  }

  /**
   * The key for a random secret of 16 bytes or more, by HKDF-SHA256. Nothing is trimmed or decoded.
   *
   * **Never pass a password**, however long. One tag lets an attacker test guesses offline.
   */
  static fromSecret(secret: Message): Key {
    return keyFrom(checkedInput("a secret", secret), ({ wasm, key, input }, len) =>
      throwUnlessOk(wasm.key_from_secret(key, input, len)),
    );
  }

  /**
   * An independent key for the purpose that `context` names. For several values, derive once for
   * each: joined, `"ab"` and `"c"` would give the key of `"a"` and `"bc"`.
   */
  deriveFor(context: Message): Key {
    return keyFrom(checkedInput("a context", context), (engine, len) =>
      engine.wasm.key_derive_for(placeKey(engine, this), engine.input, len),
    );
  }

  /** Like `deriveFor`, for a label of just 16 bytes. The two never give the same key. */
  derive(label: Message): Key {
    const bytes = encoded(checkedInput("a label", label));
    if (bytes.length !== LABEL_LEN) {
      throw new RangeError(
        `a label must have ${LABEL_LEN} bytes, not ${bytes.length}; deriveFor takes any length`,
      );
    }
    const engine = sharedEngine();
    engine.wasm.key_derive(placeKey(engine, this), engine.place(engine.input, bytes, LABEL_LEN));
    return new Key(engine.read(engine.key, KEY_LEN));
  }

  /** A copy of the key's bytes, for storing it. */
  exposeSecret(): Uint8Array<ArrayBuffer> {
    return copyOf(this.#state(), 0, KEY_LEN);
  }

  static {
    placeKey = (engine, key) => {
      if (typeof key !== "object" || key === null || !(#state in key)) {
        throw wrongKind("a key", "a Key, as from Key.fromSecret or Key.fromHex", key);
      }
      return engine.place(engine.key, key.#state(), KEY_LEN);
    };
  }
}

/** The key that `make` leaves in the engine, once `input` is there. */
function keyFrom(input: Input, make: (engine: Engine, len: number) => void): Key {
  const engine = engineWithRoom(roomFor(input));
  make(engine, engine.write(input));
  return new Key(engine.read(engine.key, KEY_LEN));
}
