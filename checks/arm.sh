#!/usr/bin/env bash
# Counts instructions under QEMU and holds them to their budgets. It looks for a secret that steers a
# branch or stays on the stack, and runs the vectors on the builds that no other check has.
# With --models it also counts the peers, and has llvm-mca estimate cycles.
set -euo pipefail
source "$(dirname "$0")/toolchain.sh"
cd "$ROOT/checks"
[[ $* == "" || $* == --models ]] || fail "usage: arm.sh [--models]"

linux=aarch64-unknown-linux-gnu
export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER=aarch64-linux-gnu-gcc

# It comes with qemu-system-arm, which may have been unpacked to one side.
if ! command -v qemu-system-aarch64 >/dev/null; then
  sed s/qemu-system-arm/qemu-system-aarch64/ "$TOOLS/bin/qemu-system-arm" |
    install /dev/stdin "$TOOLS/bin/qemu-system-aarch64"
fi

status=0
# check BUILD TARGET PROFILE TARGET_FEATURES EXAMPLE…
check() {
  echo "-- $1"
  local example examples=("${@:5}") options=()
  for example in "${examples[@]}"; do
    options+=(--example "$example")
    case $example in
      peers | vectors) options+=(--features "arm/$example") ;;
      residue) options+=(--package wegman-secrets) ;;
    esac
  done
  # budgets.py looks for types in the names of functions, and only this mangling has them all.
  RUSTFLAGS="-Cpanic=abort -Csymbol-mangling-version=v0 ${4:+-Ctarget-feature=$4}" \
    cargo_for "$2" build --package arm --profile "$3" "${options[@]}"
  PYTHONPATH=. python3 -B arm/budgets.py "$1" "$CROSS_BUILDS/$2/$3/examples" "${examples[@]}" || status=1
}

# Linked statically, a program holds every instruction that it runs.
check linux $linux release +crt-static counts paths residue ${1:+peers}
check sha3 $linux release +crt-static,+sha3 counts vectors
check strict-align $linux release +crt-static,+strict-align counts
check bare aarch64-unknown-none release "" counts vectors planted_unaligned
check bare-small aarch64-unknown-none firmware "" counts paths
check risc-v riscv32imac-unknown-none-elf firmware "" counts vectors
exit $status
