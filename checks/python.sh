#!/usr/bin/env bash
# Lints the Python package, builds its wheel from its source distribution, and tests that wheel,
# also against a sender in C and a token's reader in Rust.
set -euo pipefail
source "$(dirname "$0")/toolchain.sh"
cd "$ROOT/bindings/python"
# Without the first, maturin would download Rust if it found none.
export MATURIN_NO_INSTALL_RUST=1 PYTHONDONTWRITEBYTECODE=1 RUFF_NO_CACHE=true
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

venv=$BUILDS/python-tools
[ -x "$venv/bin/pip" ] || python3 -m venv "$venv"
PATH=$venv/bin:$PATH
pip() { command pip --quiet --disable-pip-version-check "$@"; }
pip install --only-binary :all: --requirement requirements-dev.txt

cargo fmt --check --package wegman-python --package rust-end
ruff format --quiet --check
ruff check --quiet
# In the wheel's profile, so that the two share their macros' builds.
cargo clippy --quiet --locked --release --workspace --all-targets -- --deny warnings

maturin build --quiet --release --sdist --out "$scratch"
# For checks/js.sh.
rm -rf "$BUILDS/python-wheel"
mkdir "$BUILDS/python-wheel"
cp "$scratch"/wegman-*-abi3-*.whl "$BUILDS/python-wheel"
pip install --no-index --target "$scratch/site" "$scratch"/wegman-*-abi3-*.whl
export PYTHONPATH=$scratch/site

cargo build --quiet --locked --package rust-end --example open_token
export OPEN_TOKEN=$CARGO_TARGET_DIR/debug/examples/open_token

CARGO_TERM_QUIET=true make --silent -C ../c install PREFIX="$scratch/c"
read -ra flags < <(PKG_CONFIG_PATH=$scratch/c/lib/pkgconfig pkg-config --cflags --libs wegman)
export UDP_SENDER=$scratch/udp_sender
cc ../c/examples/udp_sender.c "${flags[@]}" -Wl,-rpath,"$scratch/c/lib" -o "$UDP_SENDER"

pytest --quiet -p no:cacheprovider -m ""
python race.py --turns 1 >/dev/null

# From outside the checkout, so that these see the wheel's stubs.
cd "$scratch"
mypy --strict --package wegman
mypy --strict "$ROOT/bindings/python/race.py"
# That module has no stub, and stubtest misreads its cached functions.
python -m mypy.stubtest wegman --allowlist <(echo 'wegman\._pointers\..*')
