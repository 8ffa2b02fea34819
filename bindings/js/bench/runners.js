// The calls that race in any runtime. Each peer keeps as much of its key's set-up as it can.

import { blake3 } from "@noble/hashes/blake3.js";
import { hmac } from "@noble/hashes/hmac.js";
import { sha256 } from "@noble/hashes/sha2.js";
import { createBLAKE3, createHMAC, createSHA256 } from "hash-wasm";
import { jwtVerify, SignJWT } from "jose";
import sodium from "libsodium-wrappers-sumo";
import { coded, Key, nonceFree, token } from "wegman";

/** @typedef {import("./timing.js").Call} Call */
/** @typedef {Uint8Array<ArrayBuffer>} Bytes */
/** @typedef {Record<string, (message: Bytes) => Call>} Macs */
/** @typedef {Record<string, [issue: Call, open: Call]>} Tokens */

export const PAYLOAD = "user=1234567;role=editor;lang=en";

/**
 * What `make` gives for each of two keys.
 * @template T
 * @param {(key: Bytes) => T} make
 * @returns {[T, T]}
 */
export function forBothKeys(make) {
  return [make(new Uint8Array(32).fill(1)), make(new Uint8Array(32).fill(2))];
}

/** @param {Bytes} message */
export function asText(message) {
  return new TextDecoder().decode(message);
}

function importWebKeys() {
  const algorithm = { name: "HMAC", hash: "SHA-256" };
  return Promise.all(
    forBothKeys((key) => crypto.subtle.importKey("raw", key, algorithm, false, ["sign", "verify"])),
  );
}

/** @returns {Macs} */
export function ourMacs() {
  const keys = forBothKeys((key) => new Key(key));
  const auths = forBothKeys((key) => new nonceFree.Authenticator(new Key(key)));
  const links = forBothKeys((key) => {
    const link = new coded.Authenticator(new Key(key));
    const sender = new coded.Sender(link);
    return { sender, receiver: coded.Receiver.startingAt(link, sender.nextNonce()) };
  });
  return {
    "`auth.tag`": (message) => (i) => auths[i].tag(message),
    "`auth.verify`": (message) => {
      const tags = auths.map((auth) => auth.tag(message));
      return (i) => auths[i].verify(message, tags[i]);
    },
    "`auth.tag` of a string": (message) => {
      const text = asText(message);
      return (i) => auths[i].tag(text);
    },
    "`nonceFree.tag`, with no key kept": (message) => (i) => nonceFree.tag(keys[i], message),
    "`sender.tag`": (message) => (i) => links[i].sender.tag(message),
    "`sender.sign`, then `receiver.open`": (message) => (i) =>
      links[i].receiver.open(links[i].sender.sign(message)),
  };
}

/** @returns {Promise<Macs>} */
export async function peerMacs() {
  await sodium.ready;
  const keys = forBothKeys((key) => key);
  const webKeys = await importWebKeys();
  const nobleHmacs = forBothKeys((key) => hmac.create(sha256, key));
  const wasmHmacs = await Promise.all(forBothKeys((key) => createHMAC(createSHA256(), key)));
  const wasmBlakes = await Promise.all(forBothKeys((key) => createBLAKE3(256, key)));
  return {
    "WebCrypto, HMAC": (message) => (i) => crypto.subtle.sign("HMAC", webKeys[i], message),
    "`@noble/hashes`, HMAC": (message) => (i) => nobleHmacs[i].clone().update(message).digest(),
    "`@noble/hashes`, BLAKE3": (message) => (i) => blake3(message, { key: keys[i] }),
    "hash-wasm, HMAC": (message) => (i) => wasmHmacs[i].init().update(message).digest("binary"),
    "hash-wasm, BLAKE3": (message) => (i) => wasmBlakes[i].init().update(message).digest("binary"),
    "libsodium.js, BLAKE2b": (message) => (i) => sodium.crypto_generichash(32, message, keys[i]),
    "libsodium.js, Poly1305 alone": (message) => (i) => sodium.crypto_onetimeauth(message, keys[i]),
  };
}

/** @returns {Promise<Tokens>} */
export async function tokens() {
  const decoder = new TextDecoder();
  const issuers = forBothKeys((key) => new token.Issuer(new Key(key), "session"));
  const plain = issuers.map((issuer) => issuer.issue(PAYLOAD, 3600));
  const bound = issuers.map((issuer) => issuer.issueBound(PAYLOAD, [PAYLOAD], 3600));

  const webKeys = await importWebKeys();
  /** @param {0 | 1} i */
  const signJwt = (i) =>
    new SignJWT({ sub: PAYLOAD })
      .setProtectedHeader({ alg: "HS256" })
      .setExpirationTime("1h")
      .sign(webKeys[i]);
  const jwts = await Promise.all([signJwt(0), signJwt(1)]);

  // The peers give a string, so these pay for decoding one.
  return {
    "Plain token": [
      (i) => issuers[i].issue(PAYLOAD, 3600),
      (i) => decoder.decode(issuers[i].open(plain[i])),
    ],
    "Bound token, one field": [
      (i) => issuers[i].issueBound(PAYLOAD, [PAYLOAD], 3600),
      (i) => decoder.decode(issuers[i].openBound(bound[i], [PAYLOAD]).payload),
    ],
    "`jose`, HS256": [signJwt, (i) => jwtVerify(jwts[i], webKeys[i])],
  };
}
