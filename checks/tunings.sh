#!/usr/bin/env bash
# Runs the unit tests with the choices of other targets forced, and unoptimised on a small stack.
# Then it runs the fuzz target `backends`, which forces the choices of every CPU, on fixed inputs.
set -euo pipefail
source "$(dirname "$0")/toolchain.sh"
cd "$ROOT"

forced() {
  echo "-- $*"
  tests=$(forced_unit_tests "$@")
  WEGMAN_EXPECT_FORCED=$* "$tests" --quiet
}
# As on a Cortex-M, and as in a release build for AVX-512.
forced few_registers little_code little_ram narrow_multiplier
forced large_frames vectors_multiply_64_bits

echo "-- unoptimised"
cargo test --quiet --locked --all-features --profile dev --lib small_stack |
  grep '^test result: ok\. [1-9]'

echo "-- the fuzz target"
inputs=$(mktemp --directory)
trap 'rm -rf "$inputs"' EXIT
python3 -c '
import pathlib, random, sys
for seed in range(24):
    pathlib.Path(sys.argv[1], str(seed)).write_bytes(random.Random(seed).randbytes(62 + 50 * seed))
' "$inputs"
(cd .fuzz && RUSTFLAGS="--cfg fuzzing" cargo run --quiet --locked --bin backends -- "$inputs"/* 2>&1) |
  grep --count '^Executed' | grep --line-regexp 24 || fail "the fuzz target"
