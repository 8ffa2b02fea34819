// As much of a test framework as every runtime can load.

export const tests = new Map();

export function test(name, body) {
  tests.set(name, body);
}

export function hex(bytes) {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
}

export function unhex(digits) {
  return Uint8Array.from(digits.match(/../g) ?? [], (pair) => Number.parseInt(pair, 16));
}

export function utf8(text) {
  return new TextEncoder().encode(text);
}

/** Byte i is i mod 251, as in the known answers. */
export function counting(length) {
  return new Uint8Array(length).map((_, i) => i % 251);
}

/** Bytes are compared by their contents, and arrays item by item. */
export function same(found, expected, about = "") {
  const shown = (value) => {
    if (value instanceof Uint8Array) return `<${hex(value)}>`;
    return Array.isArray(value) ? `[${value.map(shown)}]` : `${typeof value} ${String(value)}`;
  };
  if (shown(found) !== shown(expected)) {
    throw new Error(`${about}: ${shown(found).slice(0, 200)} ≠ ${shown(expected).slice(0, 200)}`);
  }
}

/** Returns the error, which must be of just this class. */
export function throws(call, type, pattern = /./) {
  try {
    call();
  } catch (error) {
    if (error.constructor === type && pattern.test(error.message)) return error;
    throw new Error(`${call} threw ${error}, not ${type.name} ${pattern}`);
  }
  throw new Error(`${call} did not throw`);
}

/** The items, of which there must be some. */
export function each(items) {
  if (!(items?.length > 0)) throw new Error("there are no cases");
  return items;
}

/** Seeded numbers below a bound, by xorshift. */
export function seeded(seed) {
  let state = seed;
  return (bound) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) % bound;
  };
}
