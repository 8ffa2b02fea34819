// Races the built package against its peers: `npm run bench -- [--turns N] [node] [chromium]`.

import { createHmac, createSecretKey } from "node:crypto";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import cookieSignature from "cookie-signature";
import { build } from "esbuild";
import { launchChromium, withPage } from "../scripts/browser.js";
import { asText, forBothKeys, PAYLOAD } from "./runners.js";
import { tables } from "./tables.js";

/** @param {number} turns */
async function inNode(turns) {
  const keys = forBothKeys((key) => createSecretKey(key));
  /** @type {(message: string | Uint8Array) => import("./timing.js").Call} */
  const nodeHmac = (message) => (i) => createHmac("sha256", keys[i]).update(message).digest();
  const cookies = forBothKeys((key) => cookieSignature.sign(PAYLOAD, key));
  const results = await tables(
    turns,
    {
      "`node:crypto`, HMAC": nodeHmac,
      "`node:crypto`, HMAC of a string": (message) => nodeHmac(asText(message)),
    },
    {
      "`cookie-signature`": [
        (i) => cookieSignature.sign(PAYLOAD, keys[i]),
        (i) => cookieSignature.unsign(cookies[i], keys[i]),
      ],
    },
  );
  return `Node ${process.versions.node}, OpenSSL ${process.versions.openssl}\n\n${results}`;
}

/** @param {number} turns */
async function inChromium(turns) {
  const browser = await launchChromium();
  const folder = mkdtempSync(join(tmpdir(), "wegman-bench-"));
  try {
    await build({
      entryPoints: [fileURLToPath(new URL("tables.js", import.meta.url))],
      bundle: true,
      format: "esm",
      outdir: folder,
    });
    writeFileSync(join(folder, "index.html"), "<!doctype html>");
    const results = await withPage(browser, folder, {}, (page) =>
      page.evaluate(`import("./tables.js").then((it) => it.tables(${turns}))`),
    );
    return `Chromium ${browser.version()}\n\n${results}`;
  } finally {
    await browser.close();
    rmSync(folder, { recursive: true });
  }
}

const { values, positionals } = parseArgs({
  options: { turns: { type: "string", default: "41" } },
  allowPositionals: true,
});
const turns = Number(values.turns);
const runtimes = positionals.length > 0 ? positionals : ["node", "chromium"];
if (!Number.isInteger(turns) || turns < 1 || runtimes.some((it) => !/^(node|chromium)$/.test(it))) {
  console.error("usage: npm run bench -- [--turns N] [node] [chromium]");
  process.exit(2);
}
console.log(cpus()[0]?.model);
for (const runtime of runtimes) {
  console.log(`\n${await (runtime === "node" ? inNode : inChromium)(turns)}`);
}
