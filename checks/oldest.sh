#!/usr/bin/env bash
# Builds every feature with the oldest Rust that Cargo.toml promises, and runs the vectors with it.
set -euo pipefail
source "$(dirname "$0")/toolchain.sh"
cd "$ROOT"
export PATH=$OLDEST_RUST/bin:$PATH RUSTC=$OLDEST_RUST/bin/rustc CARGO_TARGET_DIR=$BUILDS/oldest
export CARGO_TARGET_X86_64_UNKNOWN_LINUX_GNU_LINKER=cc
"$RUSTC" --version | grep -F "rustc $OLDEST_VERSION."

cargo check --quiet --locked --no-default-features
# The kernels that this machine's build leaves out.
RUSTFLAGS=-Ctarget-feature=+sha3 cargo check --quiet --locked --no-default-features --target aarch64-unknown-linux-gnu
RUSTFLAGS=-Ctarget-feature=+simd128 cargo check --quiet --locked --no-default-features --target wasm32-unknown-unknown
cargo build --quiet --locked --all-features --profile test --lib --bins
"$CARGO_TARGET_DIR/debug/wegman" selftest
output=$(cargo test --quiet --locked --all-features --test library -- \
  vectors:: umac:: poly1305_aes:: applications:: packets:: token::) || fail "$output"
grep -E '^test result: ok\. [1-9]' <<<"$output"
