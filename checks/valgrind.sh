#!/usr/bin/env bash
# Looks for branches, addresses and divisions that depend on a secret: on each backend that
# Valgrind can run, at three optimisation levels. It needs an x86-64 CPU with AVX2.
# The same builds are searched for secrets that they leave on the stack.
set -euo pipefail
source "$(dirname "$0")/toolchain.sh"
cd "$ROOT/checks"

log=$(mktemp)
trap 'rm -f "$log"' EXIT
watch() { valgrind --quiet --error-limit=no --log-file="$log" "$@"; }

# Valgrind does not see a division, so the library's functions may hold none at all. Nor may the
# program's own, into which many of them are inlined.
divides() {
  objdump --disassemble --demangle --no-show-raw-insn "$1" |
    awk -v own="<${1##*/}::" '
      /^[0-9a-f]+ </ { ours = /wegman::/ || index($0, own); name = $0 }
      ours && /\ti?div/ { print name; found = 1 }
      END { exit !found }'
}
# A 128-bit division is an indirect call, which only the symbol table shows.
links_division() { nm "$1" | grep -E '__u?(div|mod)ti3'; }

for backend in avx2 sse2 portable; do
  flags="--cfg wegman_backend=\"$backend\""
  [ $backend != portable ] || flags+=' --cfg aes_backend="soft" --cfg chacha20_backend="soft"'
  for level in 1 3 s; do
    RUSTFLAGS=$flags cargo build --quiet --locked --profile "opt-$level" \
      --package wegman-secrets --example valgrind --example planted_division --example residue
    program=$BUILDS/opt-$level/examples/valgrind

    result=$(watch "$program") || { cat "$log"; fail "$backend at opt-level $level"$'\n'"$result"; }
    [[ $result == "$backend: "* ]] || fail "expected $backend, but ran $result"
    echo "opt-level $level, $result"

    for leak in index early-exit; do
      result=$(watch "$program" $leak) && fail "the planted $leak was not found"
      [[ $result == "FAILED planted"* ]] || fail "the planted $leak ended in: $result"
    done

    "$BUILDS/opt-$level/examples/residue" "opt-$level"

    planted=$BUILDS/opt-$level/examples/planted_division
    [ "$(divides "$planted" | uniq | wc -l)" = 2 ] || fail "divides missed a control"
    links_division "$planted" >/dev/null || fail "links_division missed its control"
    for search in divides links_division; do
      ! $search "$program" || fail "a division in $backend at opt-level $level"
    done
  done
done

# Valgrind cannot run AVX-512, but this search needs no Valgrind.
"$(residue_program)" opt-3
