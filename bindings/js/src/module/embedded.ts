/** The module, compiled from digits that are part of the script. */

/** `scripts/build.js` puts the module here. Hex takes less room than base64 once it is gzipped. */
declare const MODULE_IN_HEX: string;

export const hasClock = (): boolean => true;

let module: WebAssembly.Module | undefined;

export function compiled(): WebAssembly.Module {
  module ??= compile();
  return module;
}

function compile(): WebAssembly.Module {
  if (typeof WebAssembly !== "object") {
    throw new Error("wegman needs WebAssembly, which this runtime lacks or has turned off");
  }
  const bytes = fromHex(MODULE_IN_HEX);
  try {
    return new WebAssembly.Module(bytes);
  } catch (cause) {
    if (!(cause instanceof WebAssembly.CompileError || cause instanceof EvalError)) throw cause;
    const reason = WebAssembly.validate(bytes)
      ? "wegman may not compile its WebAssembly here: a Content-Security-Policy must allow " +
        "'wasm-unsafe-eval' in script-src, and a bundle for workerd needs the condition \"workerd\""
      : "wegman needs WebAssembly with SIMD, which this runtime or CPU lacks";
    throw new Error(reason, { cause });
  }
}

function fromHex(digits: string): Uint8Array<ArrayBuffer> {
  // This runs once, before it can be optimised, so it does little for each byte.
  const codes = new TextEncoder().encode(digits);
  const bytes = new Uint8Array(codes.length / 2);
  for (let i = 0; i < bytes.length; i++) {
    const high = codes[2 * i] as number;
    const low = codes[2 * i + 1] as number;
    bytes[i] = ((high + 9 * (high >> 6)) << 4) | ((low + 9 * (low >> 6)) & 15);
  }
  return bytes;
}
