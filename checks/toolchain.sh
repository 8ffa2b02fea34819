# Sourced by the checks: where their tools are, and how they build.

TOOLS=${WEGMAN_TOOLS:-${XDG_CACHE_HOME:-$HOME/.cache}/wegman-tools}
PATH=$PATH:$TOOLS/bin
ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
# Every package builds here, so that a dependency is compiled once for each way of compiling it.
BUILDS=$(realpath --canonicalize-missing "${CARGO_TARGET_DIR:-$ROOT/target}")
export CARGO_TARGET_DIR=$BUILDS
# Other targets have a folder of their own, so that their builds never wait for this machine's.
CROSS_BUILDS=$BUILDS/cross
OLDEST_VERSION=$(grep -oP '^rust-version = "\K[^"]+' "$ROOT/Cargo.toml")
OLDEST_RUST=$TOOLS/rust-$OLDEST_VERSION

fail() { echo "FAILED: $*" >&2 && exit 1; }

# test_program SUBCOMMAND [ARGUMENT…]: builds one program of the library's tests, and names it.
test_program() {
  cargo "$1" --quiet --locked --manifest-path "$ROOT/Cargo.toml" --all-features \
    --message-format json-render-diagnostics "${@:2}" |
    grep -oP '"test":true},"features".*"executable":"\K[^"]+'
}

# forced_unit_tests CHOICE…: the unit tests, with these choices of src/arch/tuning.rs forced.
forced_unit_tests() {
  local choice flags=()
  for choice; do flags+=(--cfg "wegman_force=\"$choice\""); done
  test_program rustc --lib --profile test -- "${flags[@]}"
}

# Builds the search of the dead stack for the widest backend, and names it.
residue_program() {
  cargo build --quiet --locked --manifest-path "$ROOT/checks/Cargo.toml" --profile opt-3 \
    --package wegman-secrets --example residue && echo "$BUILDS/opt-3/examples/residue"
}

# cargo_for TARGET SUBCOMMAND [ARGUMENT…]
# Uses rustup's copy of TARGET if it is installed, and otherwise Debian's Rust with its own.
cargo_for() (
  set -e
  target=$1 subcommand=$2 program=cargo
  shift 2
  export CARGO_TARGET_DIR=$CROSS_BUILDS
  rustup=$(rustc --print sysroot)/lib/rustlib
  if [ ! -d "$rustup/$target" ]; then
    variable=${target^^}
    [[ $target == *-linux-* || $target == *-windows-gnu ]] ||
      export "CARGO_TARGET_${variable//-/_}_LINKER=$rustup/$(rustc --print host-tuple)/bin/rust-lld"
    SYSROOT=$("$ROOT/checks/sysroot.sh" "$target")
    export SYSROOT PATH=/usr/bin:$PATH RUSTC=$SYSROOT/rustc
    [ "$subcommand" != clippy ] || program=cargo-clippy
  fi
  exec "$program" "$subcommand" --quiet --locked --target "$target" "$@"
)
