// Builds the package into dist/.

import { execFileSync, execSync } from "node:child_process";
import { copyFileSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

const TARGET = "wasm32-unknown-unknown";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
const root = resolve("../..");
// Either would replace the flags in .cargo/config.toml.
delete process.env.RUSTFLAGS;
delete process.env.CARGO_ENCODED_RUSTFLAGS;

/**
 * Its errors go to the terminal, and its output is returned.
 * @param {string} program
 * @param {...string} args
 */
function run(program, ...args) {
  return execFileSync(program, args, { encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });
}

/** The command that builds for WebAssembly. @returns {[string, ...string[]]} */
function cargoBuild() {
  if (existsSync(run("rustc", "--print", "target-libdir", "--target", TARGET).trim())) {
    return ["cargo", "build", "--quiet", "--locked", "--target", TARGET];
  }
  // Debian's Rust can build the target's library from source.
  if (existsSync("/usr/lib/rustlib/src")) {
    const script = `source "$0" && cargo_for ${TARGET} build "$@"`;
    return ["bash", "-c", script, join(root, "checks/toolchain.sh")];
  }
  throw new Error(`Rust has no ${TARGET} target. Run: rustup target add ${TARGET}`);
}

/** Returns the module's path. */
function buildModule() {
  // Otherwise the places where Rust could panic would name this machine's folders.
  const cargoHome = process.env.CARGO_HOME ?? join(homedir(), ".cargo");
  const flags = [`--remap-path-prefix=${root}=wegman`, `--remap-path-prefix=${cargoHome}=cargo`];
  const messages = run(
    ...cargoBuild(),
    "--profile=module",
    "--message-format=json-render-diagnostics",
    `--config=target.${TARGET}.rustflags=${JSON.stringify(flags)}`,
  );
  /** @type {string[]} */
  const files = messages.split("\n").flatMap((line) => (line && JSON.parse(line).filenames) || []);
  const path = files.find((file) => file.endsWith(".wasm"));
  if (!path) throw new Error("cargo built no module");
  return path;
}

/** @param {string} modulePath */
async function buildScripts(modulePath) {
  const { build, transform } = await import("esbuild");
  /**
   * @param {string} name
   * @param {import("esbuild").BuildOptions} options
   */
  async function bundle(name, options) {
    const { outputFiles } = await build({
      entryPoints: ["src/index.ts"],
      bundle: true,
      keepNames: true,
      minifyWhitespace: true,
      target: "es2022",
      define: { MODULE_IN_HEX: JSON.stringify(readFileSync(modulePath, "hex")) },
      ...options,
      write: false,
    });
    // Laid out again, it is as readable as before but for the comments, which the types have.
    const { code } = await transform(outputFiles.map((file) => file.text).join(""));
    writeFileSync(join("dist", name), code);
  }

  await bundle("index.js", { format: "esm" });
  await bundle("index.cjs", { format: "cjs" });
  await bundle("workerd.js", {
    format: "esm",
    alias: { "#module": "./src/module/workerd.ts" },
    external: ["./wegman.wasm"],
  });
  copyFileSync(modulePath, "dist/wegman.wasm");

  // In Node, `import` gets what `require` gets, so that there is one of each class.
  const names = Object.keys(await import(new URL("../dist/index.js", import.meta.url).href));
  writeFileSync(
    "dist/node.js",
    `import wegman from "./index.cjs";\n\nexport const { ${names.join(", ")} } = wegman;\n`,
  );
}

/** The types are shared in the same way as the classes. */
function buildTypes() {
  execSync("npm exec --no -- tsc", { stdio: ["ignore", process.stderr, "inherit"] });
  writeFileSync("dist/types/package.json", '{ "type": "commonjs" }\n');
  writeFileSync("dist/index.d.ts", 'export * from "./types/index.js";\n');
  for (const name of [
    "engine",
    "module",
    "arguments.d.ts",
    "bytes.d.ts",
    "tag.d.ts",
    "time.d.ts",
  ]) {
    rmSync(join("dist/types", name), { recursive: true });
  }
}

if (!existsSync("node_modules")) {
  execSync("npm ci --ignore-scripts --include=dev", {
    stdio: ["ignore", process.stderr, "inherit"],
  });
}
rmSync("dist", { recursive: true, force: true });
mkdirSync("dist");
await buildScripts(buildModule());
buildTypes();
for (const name of ["LICENSE-APACHE", "LICENSE-MIT"]) copyFileSync(join(root, name), name);
