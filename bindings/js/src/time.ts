/** Times, as whole Unix seconds. */

import { hasClock } from "#module";
import { wrongKind } from "./arguments.js";

/** In seconds this is the year 5138, and in milliseconds 1973. */
const MILLISECONDS_FROM = 1e11;
/** As a lifetime this is 31 years, and as a time 2001. */
const TIMES_FROM = 1e9;

function clock(): number {
  if (!hasClock()) {
    throw new Error("workerd has no clock outside a handler, so issue and open tokens inside one");
  }
  return Date.now() / 1000;
}

/** A clock that is broken throws, since the module would take it for 1970 and open every token. */
export function now(): number {
  return seconds("the clock's time", clock());
}

export function expiryAfter(lifetime: unknown): number {
  if (typeof lifetime !== "number") {
    const error = wrongKind("a lifetime", "a number of seconds", lifetime);
    if (isDate(lifetime)) error.message += "; call issueUntil or issueBoundUntil";
    throw error;
  }
  if (!(lifetime >= 0)) {
    throw new RangeError(`a lifetime must be 0 seconds or more, not ${lifetime}`);
  }
  if (lifetime >= TIMES_FROM && lifetime !== Infinity) {
    throw new RangeError(
      `a lifetime of ${lifetime} seconds is over 31 years: for a time call issueUntil or ` +
        "issueBoundUntil, for milliseconds divide by 1000, and for no expiry pass Infinity",
    );
  }
  return Math.floor(clock() + lifetime);
}

export function checkedExpiry(expiry: unknown): number {
  return expiry === Infinity ? expiry : seconds("an expiry", expiry);
}

export function checkedNow(time: unknown): number {
  return seconds("the time", time);
}

function seconds(what: string, time: unknown): number {
  let value: number;
  if (typeof time === "number") {
    if (time === Infinity) throw new RangeError(`${what} must be finite`);
    if (time >= MILLISECONDS_FROM) {
      throw new RangeError(`${what} must be in seconds, and ${time} can only be milliseconds`);
    }
    value = time;
  } else if (isDate(time)) {
    value = time.getTime() / 1000;
    if (Number.isNaN(value)) throw new RangeError(`${what} is an invalid date`);
  } else {
    throw wrongKind(what, "a Date or a number of Unix seconds", time);
  }
  if (!(value >= 0)) throw new RangeError(`${what} must be 0 seconds or more, not ${value}`);
  return Math.floor(value);
}

/** `instanceof` would miss one from another realm. */
function isDate(value: unknown): value is Date {
  return Object.prototype.toString.call(value) === "[object Date]";
}
