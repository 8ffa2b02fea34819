#!/usr/bin/env bash
# Checks the proof of the coded hash's bound, that it assumes nothing, and that the H it speaks of
# gives the committed vectors. Then it plants faults, which those checks must find.
set -euo pipefail
source "$(dirname "$0")/toolchain.sh"

compile() { timeout 300 coqc -q -noglob -R . Wegman "$1"; }
build() { for file in $(grep '\.v$' _CoqProject); do compile "$file" || return; done; }

enter_copy() {
  rm -rf "$BUILDS/proofs/$1"
  mkdir -p "$BUILDS/proofs/$1"
  cd "$ROOT/proofs"
  grep '\.v$' _CoqProject | xargs cp --parents --target-directory "$BUILDS/proofs/$1" _CoqProject
  cd "$BUILDS/proofs/$1"
}

# Prints what each theorem rests on, and succeeds if that is nothing.
assumes_nothing() {
  local theorems theorem answer
  theorems=$(sed -En 's/^(Theorem|Corollary) (\w+).*/\2/p' Theorems.v)
  [ -n "$theorems" ] || fail "Theorems.v has no theorem"
  for theorem in $theorems; do
    echo "From Wegman Require Theorems. Print Assumptions Theorems.$theorem." >Assumptions.v
    answer=$(compile Assumptions.v) || fail "Print Assumptions $theorem did not run"
    echo "$theorem: $answer"
    [ "$answer" = "Closed under the global context" ] || return
  done
}

# control FAULT PATTERN COMMAND…
# The command must fail, with output that matches the pattern.
control() {
  local output
  output=$("${@:3}" 2>&1) && fail "$3 missed $1"
  [[ $output == $2 ]] || fail "with $1, $3 ended in: $output"
  echo "control: $3 found $1"
}

mkdir -p "$BUILDS/proofs"
cases=$BUILDS/proofs/Cases.v
"$TOOLS/python/bin/python" -B "$ROOT/proofs/make_cases.py" >"$cases"
vectors() { cp "$cases" . && compile Cases.v; }

enter_copy genuine
build || fail "the proof"
assumes_nothing || fail "a theorem rests on an assumption"
vectors || fail "H differs from a vector"
echo "H gives $(grep -c ^Example "$cases") vectors"

sed -i 's/^Proof\. exact Keys\.all_keys_exact\. Qed\.$/Admitted./' Theorems.v
compile Theorems.v
control "an admitted theorem" '*Axioms:*every_key_once*' assumes_nothing

# Without its last parity word the code has distance 3, and the proof must stop just there.
enter_copy weakened
sed -zi 's/;\s*b xor c xor x\.\[0\] \]/ ]/' Hash.v
control "a dropped parity word" '*lemmas/Distance.v*Unable to unify "4" with "3"*' build
control "a dropped parity word" '*Cases.v*The term "eq_refl"*' vectors
