/** The types that calls take. */

/** A buffer, or any view of one, which stands for the bytes that it covers. */
export type Bytes = ArrayBufferLike | ArrayBufferView;

/** Bytes, or a string as UTF-8. A string with a lone surrogate is refused. */
export type Message = string | Bytes;

/** A tag as it arrived, in bytes or hex digits. One that is missing or malformed is a `Mismatch`. */
export type ClaimedTag = string | Bytes | null | undefined;
