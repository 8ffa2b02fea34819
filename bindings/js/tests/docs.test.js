// Runs the examples of docs/javascript.md. A comment after `console.log` is what it must print.

import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { inNode, inWorkerd, project } from "./runtimes.js";

const page = readFileSync(new URL("../../../docs/javascript.md", import.meta.url), "utf8");
const examples = Array.from(page.matchAll(/^```js\n(.*?)^```$/gms), ([, code]) => code);
const workers = examples.filter((code) => code.includes("export default"));

test("the examples print what they say", () => {
  const programs = examples.filter((code) => !workers.includes(code));
  assert.ok(programs.length > 0);
  for (const code of programs) {
    const lines = Array.from(
      code.matchAll(/console\.log\(.*\); \/\/ (.*)/g),
      ([, it]) => `${it}\n`,
    );
    writeFileSync(join(project, "example.js"), code);
    assert.equal(inNode("example.js"), lines.join(""));
  }
});

test("the example of an edge worker lets only a genuine token in", () => {
  assert.equal(workers.length, 1);
  writeFileSync(join(project, "example-worker.js"), workers[0]);
  writeFileSync(
    join(project, "example-caller.js"),
    `import { Key, token } from "wegman";
    import worker from "./example-worker.js";
    export default {
      async test() {
        const env = { SECRET: "stands for thirty random letters" };
        const text = new token.Issuer(Key.fromSecret(env.SECRET), "session").issue("user=7", 60);
        for (const headers of [{ "X-Session": text }, { "X-Session": text + "A" }, {}]) {
          const response = await worker.fetch(new Request("http://127.0.0.1/", { headers }), env);
          console.log(response.status, await response.text());
        }
      },
    };`,
  );
  assert.equal(inWorkerd("example-caller.js"), "200 user=7\n401 Mismatch\n401 Mismatch\n");
});
