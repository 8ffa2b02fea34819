// What the shipped types allow, and what they refuse.

import { coded, Key, type Message, Mismatch, Nonce, nonceFree, token } from "wegman";
import { required } from "./required.cjs";

const key: Key = required;
const auth = new nonceFree.Authenticator(key);
const messages: Message[] = ["m", new ArrayBuffer(1), new DataView(new SharedArrayBuffer(1))];
const tag: Uint8Array<ArrayBuffer> = auth.tagFields(messages);
const stream: nonceFree.Stream = auth.start().update("m").copy();
stream.verify(new Map<string, string>().get("x-signature"));

const issuer = new token.Issuer(key, "session", { alsoAccepting: [Key.generate()] });
const opened: token.Token = issuer.unconfirmedAt(null, new Date()).confirm([tag]);
export const indices: readonly number[] = new Mismatch(`${opened.expiry}`).indices;

const link = new coded.Authenticator(key);
const [nonce, withNonce] = new coded.Sender(link).start();

// @ts-expect-error: a stream with a nonce has no copy.
withNonce.copy();
// @ts-expect-error: a number is no message.
auth.tag(7);
// @ts-expect-error: bytes are no key.
new nonceFree.Authenticator(tag);
// @ts-expect-error: the two MACs' authenticators are not alike.
new coded.Sender(auth);
// @ts-expect-error: a fixed start is asked for by name.
new coded.Sender(link, nonce);
// @ts-expect-error: a nonce's halves are bigints.
Nonce.fromParts(1, 2);
// @ts-expect-error: a date is no lifetime.
issuer.issue("m", new Date());
// @ts-expect-error: verify has no result to test.
if (auth.verify("m", tag)) throw new Error();
