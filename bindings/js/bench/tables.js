// Runs the races, and gives their results as Markdown.

import { ourMacs, peerMacs, tokens } from "./runners.js";
import { race } from "./timing.js";

const SIZES = { "64 B": 64, "1500 B": 1500, "16 KiB": 16 << 10, "1 MiB": 1 << 20 };

/**
 * @param {number} turns
 * @param {import("./runners.js").Macs} [moreMacs]
 * @param {import("./runners.js").Tokens} [moreTokens]
 */
export async function tables(turns, moreMacs, moreTokens) {
  const macs = { ...ourMacs(), ...moreMacs, ...(await peerMacs()) };
  const macTimes = [];
  for (const size of Object.values(SIZES)) {
    const message = Uint8Array.from({ length: size }, (_, i) => 32 + (i % 89));
    const calls = Object.values(macs).map((prepare) => prepare(message));
    macTimes.push(await race(calls, turns));
  }

  const issuers = { ...(await tokens()), ...moreTokens };
  const pairs = Object.values(issuers);
  const issuing = pairs.map(([issue]) => issue);
  const opening = pairs.map(([, open]) => open);
  const tokenTimes = [await race(issuing, turns), await race(opening, turns)];

  return [
    table(Object.keys(macs), Object.keys(SIZES), macTimes),
    table(Object.keys(issuers), ["Issue", "Open"], tokenTimes),
  ].join("\n\n");
}

/**
 * @param {string[]} names
 * @param {string[]} headings
 * @param {number[][]} columns Nanoseconds.
 */
function table(names, headings, columns) {
  const format = new Intl.NumberFormat("en", { maximumSignificantDigits: 3 });
  const rows = names.map((name, i) => [
    name,
    ...columns.map((times) => format.format((times[i] ?? Number.NaN) / 1000)),
  ]);
  const [head, ...body] = [["Microseconds a call", ...headings], ...rows].map(
    (cells) => `| ${cells.join(" | ")} |`,
  );
  return [head, `|---|${"--:|".repeat(headings.length)}`, ...body].join("\n");
}
