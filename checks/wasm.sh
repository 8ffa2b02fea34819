#!/usr/bin/env bash
# Runs the vectors in node, with simd128 and without. With --race it also measures speed.
set -euo pipefail
source "$(dirname "$0")/toolchain.sh"
cd "$ROOT/checks"

target=wasm32-unknown-unknown
run() {
  RUSTFLAGS=$2 cargo_for $target build --package wasm --profile wasm
  node wasm/run.mjs "$CROSS_BUILDS/$target/wasm/wasm.wasm" "$1" "${@:3}"
}
run simd128 -Ctarget-feature=+simd128 "$@"
run portable "" "$@"
