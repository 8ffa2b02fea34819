#!/usr/bin/env bash
# Proves the limb arithmetic and the kernels on the compiler's IR, and tests the translator against
# the compiled code. Then it plants faults, which the proof must find. See proofs/README.md.
set -euo pipefail
source "$(dirname "$0")/toolchain.sh"
proof=$ROOT/proofs/arithmetic python=$TOOLS/python/bin

# Two runs would share one copy of the source.
mkdir -p "$BUILDS/arithmetic"
exec 9>"$BUILDS/arithmetic/lock"
flock 9

"$python/pip" install --quiet --disable-pip-version-check --requirement "$proof/requirements.txt"
find "$proof/wrappers" -name '*.rs' -exec rustfmt --check --edition 2024 {} +
"$python/python" -B -u "$proof/prove.py" "$@"
