// For Node and Deno.

import { runAll } from "./portable/all.js";

console.log(JSON.stringify(runAll()));
