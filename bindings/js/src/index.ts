/** Fast message authentication by universal hashing, with a nonce or without. */

export * as coded from "./coded.js";
export {
  Expired,
  Mismatch,
  Replayed,
  TooOld,
  WegmanError,
  WrongBinding,
  WrongStream,
} from "./errors.js";
export { Key } from "./key.js";
export { Nonce } from "./nonce.js";
export * as nonceFree from "./nonce-free.js";
export * as token from "./token.js";
export type { Bytes, ClaimedTag, Message } from "./types.js";
