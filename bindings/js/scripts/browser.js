// A server on loopback, and a Chromium that can reach nothing else. Tests and benchmarks share them.

import { once } from "node:events";
import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { delimiter, extname, join } from "node:path";
import { chromium } from "playwright-core";

/** @type {Record<string, string>} */
const TYPES = { ".html": "text/html", ".js": "text/javascript" };

/** These allow shared memory, and a finer clock. */
const ISOLATION = {
  "Cross-Origin-Opener-Policy": "same-origin",
  "Cross-Origin-Embedder-Policy": "require-corp",
};

/** Starts the Chromium that `CHROMIUM` names, or else the one on the path. */
export function launchChromium() {
  const onPath = (process.env.PATH ?? "").split(delimiter).map((dir) => join(dir, "chromium"));
  const executablePath = process.env.CHROMIUM ?? onPath.find(existsSync);
  if (!executablePath)
    throw new Error("there is no chromium on the path: install it, or set CHROMIUM");
  return chromium.launch({
    executablePath,
    args: [
      "--disable-background-networking",
      "--disable-component-update",
      "--disable-gpu",
      "--disable-quic",
      "--disable-sync",
      "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
      "--no-first-run",
      "--no-proxy-server",
    ],
  });
}

/**
 * Opens `folder`'s index.html, and closes it once `use` has returned.
 * @template T
 * @param {import("playwright-core").Browser} browser
 * @param {string} folder
 * @param {Record<string, string>} headers
 * @param {(page: import("playwright-core").Page) => Promise<T>} use
 */
export async function withPage(browser, folder, headers, use) {
  const server = createServer(async (request, response) => {
    const path = join(folder, new URL(request.url ?? "/", "http://127.0.0.1").pathname);
    const type = TYPES[extname(path)];
    if (!type || !existsSync(path)) return void response.writeHead(404).end();
    response.writeHead(200, { "Content-Type": type, ...ISOLATION, ...headers });
    response.end(await readFile(path));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  const page = await browser.newPage();
  try {
    /** @type {Promise<never>} */
    const failure = new Promise((_, reject) => page.on("pageerror", reject));
    const result = page.goto(`http://127.0.0.1:${port}/index.html`).then(() => use(page));
    return await Promise.race([result, failure]);
  } finally {
    await page.close();
    server.close();
  }
}
