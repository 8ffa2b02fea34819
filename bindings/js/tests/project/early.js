// For `workerd test`: tokens outside a handler, where the clock reads 1970.

import { Key, token } from "wegman";

const issuer = new token.Issuer(new Key(new Uint8Array(32)), "session");
const expired = issuer.issueUntil("user=7", 1000);
const outcomes = [() => issuer.open(expired), () => issuer.issue("user=7", 60)].map((call) => {
  try {
    return `gave ${call()}`;
  } catch (error) {
    return error.message;
  }
});

export default {
  test() {
    console.log(JSON.stringify(outcomes));
  },
};
