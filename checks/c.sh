#!/usr/bin/env bash
# Installs the C library and tests it from C: here, under AddressSanitizer, and on Cortex-M.
set -euo pipefail
source "$(dirname "$0")/toolchain.sh"
cd "$ROOT/bindings/c"
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

macs=(nonce_free coded classic)
strict=(-Wall -Wextra -Wconversion -Wshadow -pedantic -Werror)
shared_tests=(tests/{main,vectors,contexts,arguments,fields,packets,residue}.c)

step() { echo "-- $1 ($SECONDS s in)"; }

# build_tests MAC COMPILER [ARGUMENT…]
build_tests() {
  printf '%s: ' "$1"
  "$2" -std=c99 "${strict[@]}" -DMAC="$1" -Iinclude -Itests -o "$scratch/tests" \
    "${shared_tests[@]}" "$scratch/$1.c" "${@:3}"
}

# exports NM [ARGUMENT…]: the library defines the header's functions, and nothing else.
exports() {
  diff <(cc -E -P include/wegman.h | grep -oP 'wegman_\w+(?=\()' | sort) \
    <("$@" --extern-only --defined-only --format=just-symbols | sort) ||
    fail "${*: -1} and the header differ"
}

is_dynamic() { [[ $(readelf --dynamic "$1") == *"[libwegman.so.0]"* ]]; }

lints() {
  cargo fmt --check
  cargo clippy --quiet --locked --all-targets -- --deny warnings
  cargo clippy --quiet --locked --release -- --deny warnings
  cargo test --quiet --locked --lib
}

installed() {
  local prefix=$scratch/prefix flags compiler language mac
  make --silent install PREFIX="$prefix" CARGO_BUILD="cargo build --quiet --locked"
  exports nm "$prefix/lib/libwegman.a"
  exports nm --dynamic "$prefix/lib/libwegman.so"
  [ "$(nm --undefined-only --format=just-symbols "$prefix/lib/libwegman.a" |
    grep -cvxE 'abort|mem(cpy|move|set)')" = 0 ] || fail "the library needs more of libc than docs/c.md says"

  local -x PKG_CONFIG_PATH=$prefix/lib/pkgconfig LD_LIBRARY_PATH=$prefix/lib
  read -ra flags < <(pkg-config --cflags --libs wegman)
  for mac in "${macs[@]}"; do
    build_tests "$mac" cc -O2 tests/hosted.c "${flags[@]}"
    "$scratch/tests"
  done
  is_dynamic "$scratch/tests" || fail "no versioned library is linked"
  cc -std=c99 "${strict[@]}" examples/udp_sender.c "${flags[@]}" -o "$scratch/udp_sender"

  # Each example in the docs is a program. It runs as C and C++, on the static library.
  awk -v to="$scratch/example" '/^```/ { file = $0 == "```c" ? to (++n) ".c" : ""; next } file { print >file }' \
    "$ROOT/docs/c.md"
  for example in "$scratch"/example*.c; do
    for language in "cc -xc -std=c99" "c++ -xc++ -std=c++11"; do
      read -ra compiler <<<"$language"
      "${compiler[@]}" "${strict[@]}" -I"$prefix/include" "$example" -xnone "$prefix/lib/libwegman.a" -o "$scratch/run"
      "$scratch/run" >/dev/null
    done
  done
  for example in "$scratch"/example*.c examples/*.c; do
    grep -q '^#define WEGMAN_CHECK_RESULTS' "$example" || fail "$example lacks WEGMAN_CHECK_RESULTS"
  done
}

# warn_just PATTERN [OPTION…]: of all calls, those whose names match warn when a result is dropped.
warn_just() {
  local calls
  calls=$(cc -E -P include/wegman.h | tr -d '\n' | grep -oP 'wegman_\w+\(.*?\);' |
    sed -E 's/\(void\)/()/; s/([(,])[^,)]+/\10/g')
  diff <(grep -oP "^int \Kwegman_$1(?=\()" include/wegman.h | sort) \
    <(LC_ALL=C cc -xc -c -o /dev/null "${@:2}" -include include/wegman.h - <<<"void f(void) { $calls }" 2>&1 |
      grep -oP "ignoring return value of '\K\w+" | sort) ||
    fail "the wrong calls warn of a dropped result, with the options (${*:2})"
}

# cmake_build PROJECT PREFIX [OPTION…]
cmake_build() {
  rm -rf "$1/build"
  cmake -S "$1" -B "$1/build" -DCMAKE_PREFIX_PATH="$2" -DCMAKE_C_FLAGS="${strict[*]}" "${@:3}" >/dev/null
  cmake --build "$1/build" >/dev/null
}

cmake_package() {
  local user=$scratch/user moved="$scratch/staged here/opt/wegman" version program
  mkdir "$scratch/manual"
  cp "$scratch/example1.c" "$scratch/manual/example.c"
  sed -n '/^```cmake/,/^```/{/^```/!p}' "$ROOT/docs/c.md" >"$scratch/manual/CMakeLists.txt"
  cmake_build "$scratch/manual" "$scratch/prefix"
  "$scratch/manual/build/example" >/dev/null

  # A tree that is not where it was meant to be, with folders of its own.
  make --silent install DESTDIR="$scratch/staged here" PREFIX=/opt/wegman \
    LIBDIR="/opt/wegman/lib/$(cc -print-multiarch)" INCLUDEDIR=/opt/wegman/headers
  version=$(cargo pkgid --locked | sed 's/.*@//')
  cp -r tests/cmake "$user"
  cmake_build "$user" "$moved" -DVERSION="$version"
  for program in "$user"/build/with_{wegman,static}; do
    [ "$("$program")" = "$version $version $version" ] || fail "a version is not Cargo's: $("$program")"
  done
  is_dynamic "$user/build/with_wegman" || fail "wegman::wegman is not the shared library"
  ! is_dynamic "$user/build/with_static" || fail "wegman::static is the shared library"

  # As on bare metal.
  find "$moved" -name 'libwegman.so*' -delete
  cmake_build "$user" "$moved" -DVERSION="$version"
  "$user/build/with_wegman" >/dev/null
}

# Both languages are instrumented, and both use the runtime that comes with rustc.
sanitized() {
  local host runtime mac report
  host=$(rustc --print host-tuple)
  runtime=$(echo "$(rustc --print target-libdir)"/librustc-*_rt.asan.a)
  RUSTC_BOOTSTRAP=1 RUSTFLAGS="-Zsanitizer=address -Cdebug-assertions" CARGO_PROFILE_RELEASE_OPT_LEVEL=1 \
    cargo build --quiet --locked --release --target "$host"
  for mac in "${macs[@]}"; do
    build_tests "$mac" cc -O1 -fsanitize=address -nodefaultlibs tests/hosted.c "$BUILDS/$host/release/libwegman_c.a" \
      -Wl,--whole-archive "$runtime" -Wl,--no-whole-archive,--gc-sections -lm -lc -lgcc_s -lgcc
    "$scratch/tests"
  done
  report=$(WEGMAN_PLANT_OVER_READ=1 "$scratch/tests" 2>&1) || true
  [[ $report == *"AddressSanitizer: heap-buffer-overflow"* ]] || fail "the planted over-read was not caught"
}

# firmware TARGET CPU MACHINE [QEMU OPTION…]
firmware() {
  local target=$1 library=$scratch/$1/lib/libwegman.a mac
  local options=(-mcpu="$2" -mthumb -Os -ffreestanding -nostdlib -Wl,--gc-sections)
  (
    export -f cargo_for && export ROOT CROSS_BUILDS CARGO_TARGET_DIR=$CROSS_BUILDS
    make --silent install PREFIX="$scratch/$target" TARGET="$target" SHELL=bash CARGO_BUILD="cargo_for $target build"
  )
  exports arm-none-eabi-nm "$library"
  for mac in "${macs[@]}"; do
    build_tests "$mac" arm-none-eabi-gcc "${options[@]}" -T tests/cortex_m.ld tests/cortex_m.c "$library" -lgcc
    timeout 120 qemu-system-arm -M "${@:3}" -nographic -semihosting -kernel "$scratch/tests" </dev/null 2>&1
  done

  # link FUNCTION…: just these and what they need. libgcc comes first, and so has every chance.
  link() {
    arm-none-eabi-gcc "${options[@]}" -Wl,--entry="$1" "${@/#/-Wl,--require-defined=}" \
      -Wl,--start-group -lgcc "$library" -Wl,--end-group -o "$scratch/linked"
  }
  flash() { link "${@:2}" && arm-none-eabi-size "$scratch/linked" | awk -v what="$1" 'NR == 2 { print "Flash for " what ": " $1 + $2 }'; }
  for mac in "${macs[@]}"; do flash "$mac init, tag and verify" wegman_"$mac"_{init,tag,verify}; done
  # shellcheck disable=SC2046
  flash "every call" $(arm-none-eabi-nm --extern-only --defined-only --format=just-symbols "$library")
  [ "$2" = cortex-m0 ] || return 0

  # Counts the multiplications, and the conditional branches, in the 64-bit multiply of that link.
  multiply() {
    arm-none-eabi-objdump --disassemble "$scratch/linked" | awk -F '\t' '
      /^[0-9a-f]+ </ { inside = /lmul|muldi3/ }
      inside && $3 == "muls" { muls++ }
      inside && $3 ~ /^b(eq|ne|cs|cc|mi|pl|vs|vc|hi|ls|ge|lt|gt|le)/ { branches++ }
      END { print muls + 0 " muls, " branches + 0 " branches" }'
  }
  local ours libgcc
  ours=$(multiply)
  link __aeabi_lmul && libgcc=$(multiply)
  echo "64-bit multiply: $ours. libgcc's: $libgcc"
  [[ $ours == [1-9]*" 0 branches" ]] || fail "the library's multiply branches, or was not found"
  [[ $libgcc != *" 0 branches" ]] || fail "the search for branches finds none in libgcc's multiply"
}

step "Lints, and the header against the Rust functions"
lints
for mac in "${macs[@]}"; do python3 -B tests/make_vectors.py "$mac" >"$scratch/$mac.c"; done
step "Installed"
installed
warn_just '\w+_(verify|open|sign)\w*'
warn_just '\w+' -DWEGMAN_CHECK_RESULTS
step "CMake"
cmake_package
step "AddressSanitizer"
sanitized
step "Cortex-M4"
firmware thumbv7em-none-eabi cortex-m4 mps2-an386
step "Cortex-M0"
cargo_for thumbv6m-none-eabi clippy --profile firmware -- --deny warnings
firmware thumbv6m-none-eabi cortex-m0 microbit -global nrf51-soc.sram-size=131072
step "Passed"
