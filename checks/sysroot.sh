#!/usr/bin/env bash
# Usage: sysroot.sh TARGET. Prints a folder with the standard library of Debian's Rust for TARGET,
# and a `rustc` that uses it. The library is built on first use, and then serves every check.
set -euo pipefail
source "$(dirname "$0")/toolchain.sh"
target=$1 host=$(/usr/bin/rustc --print host-tuple)
sysroot=$TOOLS/sysroot-$(/usr/bin/rustc --version | cut -d ' ' -f 2)
libraries=$sysroot/lib/rustlib/$target/lib
echo "$sysroot"

mkdir -p "$sysroot/lib/rustlib"
exec 9>"$sysroot/lock"
flock 9
[ ! -d "$libraries" ] || exit 0

if [ ! -x "$sysroot/rustc" ]; then
  ln -sfn "/usr/lib/rustlib/$host" "$sysroot/lib/rustlib/$host"
  printf '#!/bin/sh\nexec /usr/bin/rustc --sysroot "%s" "$@"\n' "$sysroot" >"$sysroot/rustc"
  chmod +x "$sysroot/rustc"
fi

subcommand=build kind=rlib
case $target in
  # Nothing here can link for these two, so they are only linted.
  *-darwin | *-msvc) crates=std,panic_abort,test level=0 subcommand=check kind=rmeta ;;
  *-linux-* | *-windows-*) crates=std,panic_abort,test level=1 ;;
  wasm*) crates=core,alloc level=3 ;;
  *) crates=core,alloc level=s ;;
esac

work=$(mktemp --directory)
trap 'rm -rf "$work"' EXIT
cd "$work"
mkdir src lib
echo '#![no_std]' >src/lib.rs
# Programs that abort on a panic can link only if the runtime for that was itself built so.
cat >Cargo.toml <<'END'
cargo-features = ["profile-rustflags"]
package = { name = "empty", edition = "2024" }
profile.release.package.panic_abort.rustflags = ["-Cpanic=abort"]
[workspace]
END
# The library outlives the check that first asked for it, so that one's settings must not reach it.
unset "${!CARGO_PROFILE_@}" CARGO_ENCODED_RUSTFLAGS
# The bitcode is for link-time optimisation.
RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1 CARGO_PROFILE_RELEASE_OPT_LEVEL=$level \
  RUSTFLAGS="-Cembed-bitcode -Zforce-unstable-if-unmarked" \
  /usr/bin/cargo $subcommand --quiet --release -Zbuild-std=$crates --target "$target" --target-dir built
rm built/"$target"/release/deps/libempty-*
cp built/"$target"/release/deps/*.$kind lib
mkdir -p "${libraries%/lib}"
mv lib "$libraries.partial"
mv "$libraries.partial" "$libraries"
