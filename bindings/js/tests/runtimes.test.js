// The portable tests in every runtime, and what each runtime asks of the package.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { launchChromium, withPage } from "../scripts/browser.js";
import { inDeno, inNode, installed, inWorkerd, newFolder, project, tool } from "./runtimes.js";

const POLICY = { "Content-Security-Policy": "script-src 'self' 'wasm-unsafe-eval'" };

const fromNode = JSON.parse(inNode("report.js"));
const browser = await launchChromium();
after(() => browser.close());

function assertAllPassed(report) {
  assert.deepEqual(report.failures, []);
  assert.ok(report.passed > 0);
  assert.equal(report.passed, fromNode.passed + fromNode.failures.length);
}

async function assertPagePasses(folder) {
  const reports = await withPage(browser, folder, POLICY, (page) => page.evaluate("reports"));
  assert.equal(reports.length, 2);
  reports.forEach(assertAllPassed);
}

/** A folder with the package's one file, untouched, and a page that runs `script`. */
function siteWith(script) {
  const folder = newFolder();
  copyFileSync(join(installed, "dist/index.js"), join(folder, "wegman.js"));
  copyFileSync(join(project, "web/index.html"), join(folder, "index.html"));
  writeFileSync(join(folder, "page.js"), script);
  return folder;
}

test("Node", () => assertAllPassed(fromNode));

test("Deno", () => assertAllPassed(JSON.parse(inDeno("report.js"))));

test("workerd", () => assertAllPassed(JSON.parse(inWorkerd("edge.js"))));

test("a page and a worker in Chromium", () => {
  const folder = siteWith("");
  buildSync({
    entryPoints: ["page.js", "worker.js"].map((name) => join(project, "web", name)),
    bundle: true,
    format: "esm",
    alias: { wegman: "/wegman.js" },
    external: ["/wegman.js"],
    outdir: folder,
  });
  assert.match(readFileSync(join(folder, "worker.js"), "utf8"), /from "\/wegman.js"/);
  return assertPagePasses(folder);
});

test("a page and a worker built by Vite, with no configuration", () => {
  const folder = newFolder();
  const args = ["build", "web", "--outDir", folder, "--emptyOutDir", "--logLevel", "error"];
  execFileSync(tool("vite"), args, { cwd: project });
  return assertPagePasses(folder);
});

test("a policy that forbids WebAssembly is named", async () => {
  const folder = siteWith(`import { Key } from "./wegman.js"; Key.generate().deriveFor("x");`);
  const policy = { "Content-Security-Policy": "script-src 'self'" };
  await assert.rejects(
    withPage(browser, folder, policy, (page) => page.evaluate("0")),
    /must allow 'wasm-unsafe-eval'/,
  );
});

test("outside a handler, workerd neither opens nor issues a token by its clock", () => {
  const outcomes = JSON.parse(inWorkerd("early.js"));
  assert.equal(outcomes.length, 2);
  for (const outcome of outcomes) assert.match(outcome, /no clock outside a handler/);
});

test("a bundle for workerd that lacks its condition is told so", () => {
  assert.throws(() => inWorkerd("edge.js", ["browser"]), /needs the condition "workerd"/);
});

test("Chromium's console finds no bytes in any field, however private", async () => {
  const folder = siteWith(`import { coded, Key, Nonce, nonceFree, token } from "./wegman.js";
    const key = Key.generate();
    const [auth, link] = [new nonceFree.Authenticator(key), new coded.Authenticator(key)];
    globalThis.holders = [key, auth, link, new token.Issuer(key, ""), new coded.Sender(link),
      auth.start(), link.start(Nonce.random())];
    globalThis.nonce = Nonce.random();`);
  await withPage(browser, folder, {}, async (page) => {
    const tools = await page.context().newCDPSession(page);
    async function showsBytes({ type, subtype, objectId }) {
      if (type !== "object" || !objectId) return false;
      if (subtype === "typedarray") return true;
      const found = await tools.send("Runtime.getProperties", { objectId, ownProperties: true });
      for (const { value } of [...found.result, ...(found.privateProperties ?? [])]) {
        if (value && (await showsBytes(value))) return true;
      }
      return false;
    }
    const named = async (expression) =>
      (await tools.send("Runtime.evaluate", { expression })).result;
    assert.equal(await showsBytes(await named("nonce")), true);
    assert.equal(await showsBytes(await named("holders")), false);
  });
});

test("a bundler takes one copy for import and require together", () => {
  const contents = `import { Key } from "wegman"; console.log(Key === require("wegman").Key);`;
  for (const platform of ["browser", "node"]) {
    const outfile = join(newFolder(), "main.mjs");
    const stdin = { contents, resolveDir: project };
    buildSync({ stdin, bundle: true, format: "esm", platform, outfile });
    assert.equal(inNode(outfile), "true\n");
  }
});

test("a page loads under 40 KB gzipped, and the package needs no other", () => {
  const { length } = gzipSync(readFileSync(join(installed, "dist/index.js")));
  assert.ok(length < 40_000, `it has ${length} bytes`);
  const manifest = JSON.parse(readFileSync(join(installed, "package.json"), "utf8"));
  assert.deepEqual(
    Object.keys(manifest).filter((name) => /dependencies/i.test(name)),
    ["devDependencies"],
  );
});
