import { runAll } from "../portable/all.js";

postMessage(runAll());
