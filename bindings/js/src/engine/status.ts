/** What an export that can fail returns. `wasm/status.rs` has the same numbers. */

import { Expired, Mismatch, Replayed, TooOld, WrongBinding, WrongStream } from "../errors.js";

export const Status = {
  ok: 0,
  mismatch: 1,
  replayed: 2,
  tooOld: 3,
  wrongStream: 4,
  expired: 5,
  wrongBinding: 6,
  malformedToken: 7,
  payloadTooLong: 8,
  secretTooShort: 9,
  hexLength: 10,
  hexDigit: 11,
} as const;

export type Status = (typeof Status)[keyof typeof Status];

export function throwUnlessOk(status: Status): void {
  if (status !== Status.ok) throw errorFor(status);
}

export function errorFor(status: Exclude<Status, typeof Status.ok>): Error {
  switch (status) {
    case Status.mismatch:
      return new Mismatch("the tag does not match the message");
    case Status.replayed:
      return new Replayed("the message was received before");
    case Status.tooOld:
      return new TooOld("the message is too old to be checked for replay");
    case Status.wrongStream:
      return new WrongStream("the message belongs to another stream of nonces");
    case Status.expired:
      return new Expired("the token has expired");
    case Status.wrongBinding:
      return new WrongBinding("the token is genuine, but bound to other fields");
    case Status.malformedToken:
      return new Mismatch(
        "the text is not a token of the kind that this call opens: it may be cut short, not " +
          "base64url, or bound where a plain one is expected, or the reverse",
      );
    case Status.payloadTooLong:
      return new RangeError("a token's payload may have 49127 bytes, and a bound token's 49110");
    case Status.secretTooShort:
      return new RangeError(
        "a secret must have at least 16 random bytes, or it could be guessed; a password needs Argon2",
      );
    case Status.hexLength:
      return new RangeError("a key must have 64 hex digits");
    case Status.hexDigit:
      return new RangeError("the key has a character that is not a hex digit");
  }
}
