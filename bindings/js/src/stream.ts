import { checkedMessage } from "./arguments.js";
import type { Hashing } from "./engine/hashing.js";
import { confirmTag, takeTag } from "./tag.js";
import type { ClaimedTag, Message } from "./types.js";

/**
 * Tags or verifies one message that arrives in pieces, in constant memory. Act on no piece until
 * `verify` has accepted the whole. One that is abandoned needs no cleaning up.
 */
export class Stream {
  readonly #hashing: Hashing;

  /** @internal */
  constructor(hashing: Hashing) {
    this.#hashing = hashing;
  }

  /** Adds to the message. How its bytes are cut does not change its tag. */
  update(piece: Message): this {
    this.#hashing.update(checkedMessage(piece));
    return this;
  }

  /** The tag of the whole message. This finishes the stream. */
  finalize(): Uint8Array<ArrayBuffer> {
    return takeTag(this.#hashing.finish());
  }

  /** Returns nothing, or throws `Mismatch`. Either way this finishes the stream. */
  verify(tag: ClaimedTag): void {
    confirmTag(this.#hashing.finish(), tag);
  }
}
