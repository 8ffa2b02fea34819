// Runs a script of the installed project in each runtime. checks/js.sh names the project.

import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { copyFileSync, mkdtempSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";

export const project = process.env.PROJECT;
assert.ok(project, "PROJECT must name the installed project: run checks/js.sh");
export const installed = join(project, "node_modules/wegman");

export function tool(name) {
  return fileURLToPath(new URL(`../node_modules/.bin/${name}`, import.meta.url));
}

export function newFolder() {
  return mkdtempSync(join(project, "built-"));
}

export function inNode(script) {
  return execFileSync(process.execPath, ["--no-warnings", script], {
    cwd: project,
    encoding: "utf8",
  });
}

/** It is given no permissions. */
export function inDeno(script) {
  const env = { ...process.env, DENO_NO_UPDATE_CHECK: "1", DENO_DIR: newFolder(), NO_COLOR: "1" };
  const args = ["run", "--no-prompt", "--no-remote", "--cached-only", "--no-lock", script];
  return execFileSync(tool("deno"), args, { cwd: project, encoding: "utf8", env });
}

/** Bundles `script` under the conditions that Wrangler uses, and calls its `test` handler. */
export function inWorkerd(script, conditions = ["workerd", "worker", "browser"]) {
  const folder = newFolder();
  buildSync({
    entryPoints: [join(project, script)],
    bundle: true,
    format: "esm",
    conditions,
    external: ["*.wasm"],
    outfile: join(folder, "main.js"),
  });
  copyFileSync(join(installed, "dist/wegman.wasm"), join(folder, "wegman.wasm"));
  const config = `using Workerd = import "/workerd/workerd.capnp";
    const config :Workerd.Config = (services = [
      (name = "internet", network = (allow = [])),
      (name = "main", worker = (
        compatibilityDate = "2025-01-01",
        modules = [
          (name = "main.js", esModule = embed "main.js"),
          (name = "wegman.wasm", wasm = embed "wegman.wasm"),
        ],
      )),
    ]);`;
  writeFileSync(join(folder, "config.capnp"), config);
  const options = { cwd: folder, encoding: "utf8" };
  const { status, stdout, stderr } = spawnSync(tool("workerd"), ["test", "config.capnp"], options);
  if (status !== 0) throw new Error(`workerd failed: ${stderr}`);
  return stdout;
}
