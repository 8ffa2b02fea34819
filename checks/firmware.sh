#!/usr/bin/env bash
# Builds the firmware for Cortex-M4 and Cortex-M0, runs it under QEMU and checks its budgets.
set -euo pipefail
source "$(dirname "$0")/toolchain.sh"
cd "$ROOT/checks"

# check.py looks for types in the names of functions, and only this mangling has them all.
export RUSTFLAGS=-Csymbol-mangling-version=v0

status=0
for target in thumbv7em-none-eabi thumbv6m-none-eabi; do
  echo "-- $target"
  cargo_for "$target" build --package firmware --examples --profile firmware
  PYTHONPATH=. python3 -B firmware/check.py "$target" "$CROSS_BUILDS/$target/firmware/examples" || status=1
done
exit $status
