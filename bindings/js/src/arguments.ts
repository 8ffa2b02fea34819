/** Checks of what callers pass. Nothing is converted, and no error quotes what it was given. */

/** A message that has been checked. A string has no lone surrogate. */
export type Input = string | Uint8Array;

const LONE_SURROGATE = /\p{Surrogate}/u;

/** Names the kind of a value, for an error. */
export function kindOf(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  if (typeof value !== "object") return `a ${typeof value}`;
  if (Array.isArray(value)) return "an array";
  if (asBytes(value)) return "bytes";
  if (ArrayBuffer.isView(value) || value instanceof ArrayBuffer) {
    return "a buffer that was detached or shrunk";
  }
  if (value instanceof Promise) return "a promise";
  return value instanceof Date ? "a date" : "an object";
}

export function wrongKind(what: string, expected: string, value: unknown): TypeError {
  return new TypeError(`${what} must be ${expected}, not ${kindOf(value)}`);
}

/** The bytes that a buffer or a view covers, without a copy. Either may be from another realm. */
export function asBytes(value: unknown): Uint8Array | undefined {
  const isView = ArrayBuffer.isView(value);
  if (isView && value instanceof Uint8Array && value.length > 0) return value;
  try {
    // `DataView` takes nothing but a real buffer, where `Uint8Array` would convert.
    const view = isView ? value : new DataView(value as ArrayBuffer);
    // A typed array that has lost its bytes says that it is empty, but cannot be read.
    if (view.byteLength === 0 && "length" in view) Uint8Array.prototype.at.call(view, 0);
    return new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
  } catch (error) {
    // An overflow of the stack says nothing about the value.
    if (error instanceof RangeError) throw error;
    return undefined;
  }
}

export function checkedBytes(what: string, value: unknown): Uint8Array {
  const bytes = asBytes(value);
  if (!bytes) throw wrongKind(what, "an ArrayBuffer or a view of one", value);
  return bytes;
}

export function checkedText(what: string, value: unknown): string {
  if (typeof value !== "string") throw wrongKind(what, "a string", value);
  // UTF-8 has no form for one, so two such strings would be encoded alike.
  if (!isWellFormed(value)) throw new TypeError(`${what} has a lone surrogate`);
  return value;
}

/** The method is several times as fast, but some browsers with SIMD lack it. */
function isWellFormed(text: string & { isWellFormed?(): boolean }): boolean {
  return text.isWellFormed?.() ?? !LONE_SURROGATE.test(text);
}

export function checkedInput(what: string, value: unknown): Input {
  if (typeof value === "string") return checkedText(what, value);
  const bytes = asBytes(value);
  if (!bytes) throw wrongKind(what, "a string, an ArrayBuffer or a view of one", value);
  return bytes;
}

export function checkedMessage(value: unknown): Input {
  return checkedInput("a message", value);
}

export function checkedFields(value: unknown): Input[] {
  if (!Array.isArray(value)) throw wrongKind("the fields", "an array", value);
  // Spreading makes a hole `undefined`, where `map` alone would skip it.
  return [...value].map((field) => checkedInput("a field", field));
}

/** Refuses a lone message, which could pass for a list of characters. */
export function checkedList(what: string, value: unknown): Iterable<unknown> {
  if (
    typeof value === "object" &&
    value &&
    Symbol.iterator in value &&
    !ArrayBuffer.isView(value)
  ) {
    return value as Iterable<unknown>;
  }
  throw wrongKind(what, "an array or another iterable", value);
}

/** The value of the only option that a call has. A misspelt one is an error. */
export function onlyOption(name: string, options: unknown): unknown {
  const isPlain =
    typeof options === "object" &&
    options !== null &&
    // `Object.prototype` of any realm, or none.
    Object.getPrototypeOf(Object.getPrototypeOf(options) ?? Object.prototype) === null;
  if (!isPlain || Object.keys(options).some((key) => key !== name)) {
    throw new TypeError(`the options must be an object like { ${name} }, with nothing else in it`);
  }
  return (options as Record<string, unknown>)[name];
}
