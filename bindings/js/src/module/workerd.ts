/** The module as a file of its own, since workerd compiles only what it is given at start-up. */

// @ts-expect-error: it stands beside the built script, and TypeScript has no type for it.
import module from "./wegman.wasm";

/** Outside a handler it reads 1970, when no token has expired. */
export const hasClock = (): boolean => Date.now() !== 0;

export function compiled(): WebAssembly.Module {
  return module;
}
