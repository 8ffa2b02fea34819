#!/usr/bin/env bash
# Tests on other processors under qemu-user, and builds for bare-metal targets.
set -euo pipefail
source "$(dirname "$0")/toolchain.sh"
cd "$ROOT"
export RUST_BACKTRACE=0

# The command is left out: its tests start it, which takes a kernel set up for the emulator.
features=digest,hkdf,poly1305-aes,rayon,serde,token,umac

# emulated PROCESSOR EMULATOR BACKEND [TEST OPTION…]
emulated() (
  echo "-- $1"
  target=$1-unknown-linux-gnu
  variable=${target^^}
  export "CARGO_TARGET_${variable//-/_}_LINKER=$1-linux-gnu-gcc"
  export "CARGO_TARGET_${variable//-/_}_RUNNER=$2 -L /usr/$1-linux-gnu"
  # A fork beside other threads can leave the child waiting for one of the emulator's own locks.
  WEGMAN_EXPECT_BACKEND=$3 cargo_for "$target" test --features $features --tests -- --skip a_fork_ "${@:4}"
)
# Emulating 4 GiB is slow, and shows something new only where `usize` has 32 bits. There the
# coded MAC's test serves the nonce-free one too, since they share a stream.
emulated aarch64 qemu-aarch64 neon --skip past_4_gib
emulated s390x qemu-s390x portable --skip past_4_gib
# QEMU 7.2 gets the upper half of a 256-bit AES round wrong, and the `aes` crate would use it.
emulated i686 "qemu-i386 -cpu max,-vaes" avx2 --skip past_4_gib::nonce_free

for cpu in Nehalem:sse2 Haswell:avx2; do
  echo "-- ${cpu%:*}"
  emulator=(env WEGMAN_EXPECT_BACKEND="${cpu#*:}" qemu-x86_64 -cpu "${cpu%:*},check=off")
  "${emulator[@]}" "$(test_program test --no-run --lib)" --quiet --skip families
  "${emulator[@]}" "$(test_program test --no-run --test library)" --quiet --skip families vectors:: umac:: poly1305_aes::
done

for target in riscv32imac-unknown-none-elf x86_64-unknown-none; do
  for profile in dev release; do
    echo "-- $target, $profile"
    cargo_for $target build --profile $profile --no-default-features --features digest,poly1305-aes,serde,umac
    # This uses every MAC, so their generic code is compiled too.
    (cd checks && cargo_for $target build --profile $profile --package fixed-vectors)
  done
  cargo_for $target build --no-default-features --features token
  cargo_for $target build --release --no-default-features --features hkdf
done

# An empty RUSTFLAGS overrides .cargo/config.toml, which a user's project does not have.
echo "-- x86_64-unknown-none, with no flags"
export RUSTFLAGS=
cargo_for x86_64-unknown-none build --no-default-features --features alloc,digest,serde,token
cargo_for x86_64-unknown-none build --release --no-default-features --features poly1305-aes,umac
refusal=$(! cargo_for x86_64-unknown-none build --no-default-features --features umac 2>&1)
grep --quiet 'needs RUSTFLAGS' <<<"$refusal"
