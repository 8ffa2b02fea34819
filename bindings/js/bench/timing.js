// Times calls in alternating turns, so that a busy moment costs each of them alike.

/** @typedef {(which: 0 | 1) => unknown} Call It is told which of two keys to use. */

const TURN_MS = 5;

/** Results go here, so that no call can be left out. @type {unknown[]} */
const sink = [];

/**
 * Milliseconds for `count` calls, each under the other key than the one before.
 * @param {Call} call
 * @param {number} count
 */
async function timeTurn(call, count) {
  const start = performance.now();
  for (let i = 0; i < count; i++) {
    const result = call(i & 1 ? 1 : 0);
    sink[0] = result instanceof Promise ? await result : result;
  }
  return performance.now() - start;
}

/**
 * The number of calls that fill a turn, once the code is warm.
 * @param {Call} call
 * @param {number} warmUpMs
 */
async function callsInTurn(call, warmUpMs) {
  let count = 2;
  let spent = 0;
  while (spent < warmUpMs) {
    const ms = await timeTurn(call, count);
    spent += ms;
    count = 2 * Math.ceil((count * Math.min(4, TURN_MS / ms)) / 2);
  }
  return count;
}

/**
 * Each call's median time in nanoseconds. The best turn would leave out garbage collection.
 * @param {Call[]} calls
 * @param {number} turns
 */
export async function race(calls, turns) {
  const runners = [];
  for (const call of calls) {
    const count = await callsInTurn(call, 2 * turns);
    runners.push({ call, count, times: /** @type {number[]} */ ([]) });
  }
  for (let turn = 0; turn < turns; turn++) {
    for (const { call, count, times } of runners) {
      times.push((1e6 * (await timeTurn(call, count))) / count);
    }
  }
  return runners.map(({ times }) => times.sort((a, b) => a - b)[turns >> 1] ?? Number.NaN);
}
