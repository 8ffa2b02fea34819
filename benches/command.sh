#!/usr/bin/env bash
# Races the command against b3sum and sha256sum, as whole processes on cached files.
# Needs hyperfine, b3sum and 2.1 GiB in the temporary folder.
set -euo pipefail
cd "$(dirname "$0")/.."
cargo build --quiet --release --features cli
PATH=$(realpath "${CARGO_TARGET_DIR:-target}")/release:$PATH

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
wegman keygen key
head -c 2G /dev/urandom > big
mkdir small
head -c $((10000 * 4096)) big | split --bytes 4096 --suffix-length 4 --numeric-suffixes - small/
wegman tag -k key big > big.list
wegman tag -k key -r small > small.list
sync

race() { hyperfine --style basic --warmup 1 "$@"; }
race --runs 5 'wegman tag -k key big' 'wegman check -k key big.list' 'b3sum big' 'sha256sum big'
race --runs 20 'wegman tag -k key small/*' 'wegman tag -k key -r small' \
  'wegman check -k key small.list' 'b3sum small/*' 'sha256sum small/*'
