/** What `wasm/` exports. */

import type { Status } from "./status.js";

/** A place in the module's memory. */
export type Address = number;

export interface Exports {
  key_from_hex(key: Address, text: Address, len: number): Status;
  key_from_secret(key: Address, secret: Address, len: number): Status;
  key_derive_for(key: Address, context: Address, len: number): void;
  key_derive(key: Address, label: Address): void;

  tags_agree(right: Address, claimed: Address, len: number): 0 | 1;
  tag_from_hex(tag: Address, digits: Address, len: number): 0 | 1;

  nonce_free_size(): number;
  nonce_free_stream_size(): number;
  nonce_free_tag_once(key: Address, message: Address, len: number, tag: Address): void;
  nonce_free_new(auth: Address, key: Address): void;
  nonce_free_tag(auth: Address, message: Address, len: number, tag: Address): void;
  nonce_free_tag_fields(auth: Address, table: Address, count: number, tag: Address): void;
  nonce_free_start(stream: Address, auth: Address): void;
  nonce_free_update(stream: Address, piece: Address, len: number): void;
  nonce_free_finalize(stream: Address, tag: Address): void;

  coded_size(): number;
  coded_stream_size(): number;
  coded_new(auth: Address, key: Address): void;
  coded_tag(auth: Address, nonce: Address, message: Address, len: number, tag: Address): void;
  coded_start(stream: Address, auth: Address, nonce: Address): void;
  coded_update(stream: Address, piece: Address, len: number): void;
  coded_finalize(stream: Address, tag: Address): void;

  sender_size(): number;
  sender_new(sender: Address, auth: Address, first: Address): void;
  sender_next_nonce(sender: Address, nonce: Address): void;
  sender_tag(sender: Address, nonce: Address, message: Address, len: number, tag: Address): void;
  sender_start(sender: Address, nonce: Address, stream: Address): void;

  replay_size(): number;
  replay_new(window: Address, first: Address): void;
  replay_admit(window: Address, nonce: Address): Status;

  issuer_address(): Address;
  issuer_new(key: Address, purpose: Address, len: number): number;
  token_issue(payload: Address, len: number, expiry: number, output: Address): Status;
  token_read(text: Address, len: number, now: number, output: Address): Status;
  token_issue_bound(table: Address, count: number, expiry: number, output: Address): Status;
  token_open_bound(table: Address, count: number, now: number, output: Address): Status;
  token_unconfirmed(text: Address, len: number, now: number, output: Address): Status;
}
