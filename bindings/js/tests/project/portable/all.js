// The tests that every runtime must pass.

import "./arguments.js";
import "./keys.js";
import "./messages.js";
import "./packets.js";
import "./tokens.js";
import "./vectors.js";
import { tests } from "./harness.js";

export function runAll() {
  const report = { passed: 0, failures: [] };
  for (const [name, body] of tests) {
    try {
      body();
      report.passed += 1;
    } catch (error) {
      report.failures.push(`${name}: ${error.stack}`);
    }
  }
  return report;
}
