#!/usr/bin/env bash
# Uses the committed crate as others will: packaged, from a git URL, and installed.
set -euo pipefail
source "$(dirname "$0")/toolchain.sh"
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

cd "$ROOT"
cargo package --quiet --locked --allow-dirty --features cli

cd "$scratch"
cargo new --quiet --vcs none user
cp "$ROOT/examples/tag_file.rs" user/src/main.rs
(cd user && cargo add --quiet wegman --git "file://$ROOT" && cargo run --quiet -- Cargo.toml)

for source in "--path=$ROOT" "--git=file://$ROOT"; do
  cargo install --quiet --debug --force --root "$scratch" --features cli "$source"
  rm -f key
  bin/wegman keygen key
  bin/wegman tag -k key user/Cargo.toml | bin/wegman check -k key
done
