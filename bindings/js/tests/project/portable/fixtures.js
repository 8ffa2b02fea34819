// These are made while the module loads, as a server would make them.

import { coded, Key, Nonce, nonceFree, token } from "wegman";
import { counting } from "./harness.js";

export const key = new Key(counting(32));
export const otherKey = key.deriveFor("other");
export const auth = new nonceFree.Authenticator(key);
export const link = new coded.Authenticator(key);
export const issuer = new token.Issuer(key, "test");
export const first = Nonce.fromParts(7n, 5n);

export function newSender() {
  return coded.Sender.startingAt(link, first);
}

export function newReceiver() {
  return coded.Receiver.startingAt(link, first);
}
