#!/usr/bin/env bash
# Runs the unit tests and the vectors on AVX-512, with IFMA and without, in Linux under Bochs.
# QEMU and Valgrind have no AVX-512. Arguments go to the unit tests, in place of the default filter.
set -euo pipefail
source "$(dirname "$0")/toolchain.sh"
cd "$ROOT"
limit=${WEGMAN_BOCHS_SECONDS:-2400}

# Bochs is some 200 times slower than the CPU. These tests are scalar code, or hash megabytes.
[ $# != 0 ] || set -- --skip hash::poly1305 --skip hash::mersenne --skip to_prefetch --skip umac::tests::poly_ --skip long_fixed_vectors --skip small_stack

work=$(mktemp --directory)
trap 'kill $(jobs -pr) 2>/dev/null || true; wait; rm -rf "$work"' EXIT

# The other checks run these programs too, so CI builds nothing more.
mkdir -p "$work"/root/{proc,tests,tmp}
# add NAME PROGRAM [ARGUMENT…]
add() {
  strip -o "$work/root/tests/$1" "$2"
  printf '%s\0' --skip families "${@:3}" >"$work/root/$1-arguments"
}
add unit "$(forced_unit_tests large_frames vectors_multiply_64_bits)" "$@"
add vectors "$(test_program test --no-run --test library)" vectors:: --skip long_fixed_vectors
add residue "$(residue_program)" opt-3
add unoptimised "$(test_program test --no-run --lib --profile dev)" small_stack:: --skip all_cores
checks/arithmetic.sh --avx512-replay "$work/arithmetic"
add arithmetic "$work/arithmetic"

programs=(/bin/{mount,sh,stty,xargs})
mapfile -t libraries < <(ldd "${programs[@]}" "$work"/root/tests/* | grep -oP '/\S+(?= \(0x)' | sort -u)
cp --parents --dereference "${programs[@]}" "${libraries[@]}" "$work/root"
cp checks/avx512/init "$work/root"
(cd "$work/root" && find . | cpio --quiet --create --format newc) >"$work/initrd"

kernel_options=(
  console=ttyS0,115200 loglevel=3 panic=-1 reboot=triple
  # Bochs 2.7 misreports the size of these features' state, and Linux would then turn off AVX.
  clearcpuid=pku,xsavec,xsaves
  # These only save time.
  acpi=off cryptomgr.notests i8042.noaux i8042.nokbd mitigations=off nokaslr
)

# boot MODEL HAS_IFMA
boot() {
  mkdir "$work/$1"
  cd "$work/$1"
  # Linux passes the options that it does not know to `init`, as its environment.
  echo "DEFAULT linux initrd=initrd ${kernel_options[*]}" \
    "WEGMAN_EXPECT_BACKEND=avx512 WEGMAN_EXPECT_IFMA=$2" >syslinux.cfg
  mformat -C -i disk -t 260 -h 16 -s 63 ::
  mcopy -i disk "$TOOLS/linux" ../initrd syslinux.cfg ::
  syslinux disk
  # Debian's build starts in its debugger.
  echo continue >commands
  # Only SIGKILL stops it.
  MODEL=$1 TERM=dumb exec timeout --foreground --kill-after 1 "$limit" \
    bochs -f "$ROOT/checks/avx512/bochsrc" -rc commands </dev/null >log 2>&1
}

# judge MODEL. Bochs's exit status is the same whatever the tests do.
judge() {
  echo "-- $1"
  output=$(tr -d '\r' <"$work/$1/serial") || true
  echo "$output"
  if grep --quiet '^The tests failed' <<<"$output"; then
    echo "FAILED: a test on $1" >&2
  elif ! grep --quiet '^The tests passed' <<<"$output"; then
    tail "$work/$1/log" >&2
    echo "FAILED: $1 stopped early, or did not finish in $limit s" >&2
  elif ! grep --quiet '^test result: ok\. [1-9]' <<<"$output"; then
    echo "FAILED: no test ran on $1" >&2
  else
    return 0
  fi
  return 1
}

boot corei7_skylake_x 0 &
boot corei3_cnl 1 &
wait

status=0
judge corei7_skylake_x || status=1
judge corei3_cnl || status=1
exit $status
