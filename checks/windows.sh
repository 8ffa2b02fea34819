#!/usr/bin/env bash
# The library's vectors and the command's tests, built for Windows and run under Wine.
set -euo pipefail
source "$(dirname "$0")/toolchain.sh"
cd "$ROOT"
target=x86_64-pc-windows-gnu wine=/usr/lib/wine
export CARGO_TARGET_X86_64_PC_WINDOWS_GNU_LINKER=x86_64-w64-mingw32-gcc
export CARGO_TARGET_X86_64_PC_WINDOWS_GNU_RUNNER=$wine/wine64
# Wine reads file names in the locale's encoding. The overrides keep it from offering downloads.
export WINEPREFIX=$TOOLS/wine WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml=' LC_ALL=C.UTF-8
export RUST_BACKTRACE=0
# Apart from the other targets' builds, which run at the same time.
CROSS_BUILDS=$BUILDS/systems

mkdir -p "$WINEPREFIX"
# One server and one set of Wine's services for all the tests, holding none of their pipes open.
trap '$wine/wineserver64 --kill || true' EXIT
$wine/wineserver64 --persistent </dev/null &>/dev/null || true
$wine/wine64 wineboot </dev/null &>/dev/null
x86_64-w64-mingw32-gcc -shared -Wall -Wextra -Werror checks/windows/bcryptprimitives.c -ladvapi32 \
  -o "$WINEPREFIX/drive_c/windows/system32/bcryptprimitives.dll"

# run_at_least COUNT ARGUMENT…: a `cfg` or a filter that leaves too few tests is a failure.
# The verdict is read from the output, since a busy Wine can kill a process that has finished.
run_at_least() {
  local output passed
  output=$(cargo_for $target test --features cli "${@:2}" 2>&1) || true
  passed=$(grep -oP '^test result: ok\. \K\d+' <<<"$output") || fail "$output"
  echo "${*:2}: $passed tests passed under Wine"
  ((passed >= $1)) || fail "expected at least $1"
}

run_at_least 20 --test library -- vectors:: umac:: poly1305_aes:: applications:: io:: --skip families
# Wine stumbles when a process ends while its threads are starting, so only long work gets them.
RAYON_NUM_THREADS=1 run_at_least 80 --test command -- --skip a_big_file
run_at_least 1 --test command -- a_big_file
