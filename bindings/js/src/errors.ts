/**
 * Failed checks. Misuse throws `TypeError` or `RangeError` instead, so that code which drops bad
 * input does not hide its own mistakes too.
 */

/** A message or token was refused. */
export class WegmanError extends Error {
  override readonly name: string = "WegmanError";
}

/** It is forged, damaged, malformed, missing or under another key. */
export class Mismatch extends WegmanError {
  override readonly name = "Mismatch";
  /** From `verifyEach`, the positions that failed. Otherwise it is empty. */
  indices: readonly number[] = [];
}

/** It is genuine, but the receiver has taken it before. */
export class Replayed extends WegmanError {
  override readonly name = "Replayed";
}

/** It is genuine, but from before the receiver's first nonce, or over 1024 behind its newest. */
export class TooOld extends WegmanError {
  override readonly name = "TooOld";
}

/** It is genuine, but its nonce is not in the receiver's stream. */
export class WrongStream extends WegmanError {
  override readonly name = "WrongStream";
}

/** The token is genuine, but its time is up. */
export class Expired extends WegmanError {
  override readonly name = "Expired";
}

/** The token is genuine, but it is bound to other fields. */
export class WrongBinding extends WegmanError {
  override readonly name = "WrongBinding";
}
