#!/usr/bin/env bash
# Measures the command, as whole processes on cached files. Give parts to run, or none for all:
#   big, small   race b3sum and sha256sum on one file of 2 GiB, and on 10,000 of 4 KiB
#   many         time and peak memory for 100,000 and a million entries
# Needs hyperfine, b3sum, GNU time, and 2.1 GiB and a million inodes in the temporary folder.
set -euo pipefail
cd "$(dirname "$0")/.."
cargo build --quiet --release --features cli
PATH=$(realpath "${CARGO_TARGET_DIR:-target}")/release:$PATH

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
wegman keygen key

# Each command runs for at least three seconds, and at least three times.
race() {
  wegman seal -k key -o manifest "$1" > /dev/null
  wegman tag -k key -r "$1" -o list
  sync --file-system .
  hyperfine --style basic --min-runs 3 \
    "wegman seal -k key -o manifest $1" "wegman verify -k key --manifest manifest $1" \
    "wegman tag -k key $1/*" "wegman tag -k key -r $1" "wegman check -k key list" \
    "b3sum $1/*" "printf '%s\n' $1/* | xargs -P2 -n 5000 b3sum" "sha256sum $1/*"
  rm -r "$1" manifest list
}

big() {
  mkdir big
  head -c 2G /dev/urandom > big/file
  race big
}

small() {
  mkdir small
  head -c $((10000 * 4096)) /dev/urandom | split --bytes 4096 --suffix-length 4 --numeric-suffixes - small/
  race small
}

# Empty files with names of 24 bytes, all in one folder, which takes the most memory. The second
# seal also reads the first one's manifest.
many() {
  mkdir many
  for count in 100000 1000000; do
    seq --format 'many/%020.0f.txt' $count | xargs touch
    sync --file-system .
    for verb in seal seal verify; do
      env time --format "$verb, $count entries: %e s, %M KiB" wegman $verb -k key many > /dev/null
    done
    rm many/wegman.manifest
  done
  rm -r many
}

[ $# -gt 0 ] || set -- big small many
for part; do
  case $part in
    big | small | many) $part ;;
    *) echo "no such part: $part" >&2 && exit 2 ;;
  esac
done
