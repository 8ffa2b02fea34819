# Sourced by the checks: where their tools are, and how to build for another target.

TOOLS=${WEGMAN_TOOLS:-${XDG_CACHE_HOME:-$HOME/.cache}/wegman-tools}
PATH=$PATH:$TOOLS/bin
ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
BUILDS=${CARGO_TARGET_DIR:-$ROOT/target}/checks

# cargo_for TARGET SUBCOMMAND [ARGUMENT…]
# Uses rustup's copy of TARGET if it is installed, and otherwise has Debian's Rust build it.
cargo_for() (
  target=$1 subcommand=$2
  shift 2
  export CARGO_TARGET_DIR=$BUILDS
  sysroot=$(rustc --print sysroot)
  if [ -d "$sysroot/lib/rustlib/$target" ]; then
    exec cargo "$subcommand" --quiet --locked --target "$target" "$@"
  fi

  build_std=-Zbuild-std
  if [[ $target != *-linux-* ]]; then
    build_std+==core,alloc
    variable=${target^^}
    export "CARGO_TARGET_${variable//-/_}_LINKER=$sysroot/lib/rustlib/$(rustc --print host-tuple)/bin/rust-lld"
  fi
  export PATH=/usr/bin:$PATH RUSTC=/usr/bin/rustc RUSTDOC=/usr/bin/rustdoc RUSTC_BOOTSTRAP=1
  program=/usr/bin/cargo
  [ "$subcommand" != clippy ] || program=/usr/bin/cargo-clippy
  exec "$program" "$subcommand" --quiet --locked "$build_std" --target "$target" "$@"
)
