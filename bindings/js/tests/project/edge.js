// For `workerd test`.

import { runAll } from "./portable/all.js";

export default {
  test() {
    console.log(JSON.stringify(runAll()));
  },
};
