#!/usr/bin/env bash
# Lints the npm package, packs it, installs that tarball outside the checkout, and tests it there:
# in Node, Deno, Chromium and workerd, and against Rust and Python.
set -euo pipefail
source "$(dirname "$0")/toolchain.sh"
cd "$ROOT/bindings/js"
export npm_config_audit=false npm_config_fund=false npm_config_update_notifier=false
# Without the first, maturin would download Rust if it found none.
export MATURIN_NO_INSTALL_RUST=1 PYTHONDONTWRITEBYTECODE=1 RUFF_NO_CACHE=true
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

npm ci --loglevel error --ignore-scripts --include dev >/dev/null
PATH=$PWD/node_modules/.bin:$PATH
if grep -q '"resolved"' package-lock.json; then fail "package-lock.json records addresses"; fi

cargo fmt --check --package wegman-js --package wegman-js-rust-end
cargo_for wasm32-unknown-unknown clippy -- --deny warnings
cargo clippy --quiet --locked --package wegman-js-rust-end --examples -- --deny warnings
biome ci --error-on-warnings --colors off

# Packing builds it, which checks the source's types.
tarball=$scratch/$(npm pack --loglevel error --pack-destination "$scratch" | tail -n 1)
tsc --project tsconfig.tools.json
publint run --strict "$tarball"
attw --no-definitely-typed --no-summary --format ascii "$tarball" >"$scratch/attw" ||
  fail "$(cat "$scratch/attw")"

export PROJECT=$scratch/project
cp -r tests/project "$PROJECT"
mkdir "$PROJECT/vectors"
cp "$ROOT"/vectors/{applications,wegman-{coded,nonce-free}*}.json "$ROOT"/tests/*-answers.json \
  "$PROJECT/vectors"
(cd "$PROJECT" && npm install --loglevel error --offline "$tarball" >/dev/null)
tsc --project "$PROJECT/types"

cargo build --quiet --locked --release --package wegman-js-rust-end --example other_end
export RUST_END=$BUILDS/release/examples/other_end PYTHON_END=$PWD/tests/other_end.py

# checks/python.sh leaves its tools and its wheel. That serves unless a source has changed since.
venv=$BUILDS/python-tools
[ -x "$venv/bin/pip" ] || python3 -m venv "$venv"
PATH=$venv/bin:$PATH
pip() { command pip --quiet --disable-pip-version-check "$@"; }
pip install --only-binary :all: --constraint ../python/requirements-dev.txt maturin mypy ruff
wheel=$BUILDS/python-wheel
sources=("$ROOT"/{Cargo.toml,src} ../python/{Cargo.toml,Cargo.lock,pyproject.toml,python,src})
if [ ! -d "$wheel" ] || [ -n "$(find "${sources[@]}" -newer "$wheel" -print -quit)" ]; then
  wheel=$scratch/wheel
  (cd ../python && maturin build --quiet --locked --out "$wheel")
fi
pip install --no-index --target "$scratch/site" "$wheel"/wegman-*-abi3-*.whl
export PYTHONPATH=$scratch/site
ruff format --quiet --check "$PYTHON_END"
ruff check --quiet "$PYTHON_END"
mypy --strict --no-error-summary --cache-dir "$scratch/mypy" "$PYTHON_END"

node --no-warnings --test --test-reporter spec --test-timeout 300000 \
  "$PROJECT"/node/*.test.js tests/*.test.js
node bench/run.js --turns 1 >/dev/null
