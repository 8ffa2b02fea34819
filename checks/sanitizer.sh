#!/usr/bin/env bash
# Runs the kernels' tests under AddressSanitizer, on every backend that this CPU has.
set -euo pipefail
source "$(dirname "$0")/toolchain.sh"
cd "$ROOT"

# The wrapper instruments this crate alone, so the dependencies need no second build.
tests() {
  RUSTC_WORKSPACE_WRAPPER=$ROOT/checks/sanitizer-rustc cargo test --quiet --locked --all-features --lib -- "$@"
}
# Its guard zones make every frame larger.
tests --skip families --skip small_stack

report=$(WEGMAN_PLANT_OVER_READ=1 tests past_an_allocation 2>&1) || true
[[ $report == *"AddressSanitizer: heap-buffer-overflow"* ]] || fail "the planted over-read was not caught"
echo "The planted over-read was caught."
