"""Compiles a fresh copy of the shipped source, with the wrappers attached."""

import os
import shutil
import subprocess
from dataclasses import dataclass
from pathlib import Path

from targets import Target

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
WRAPPERS = HERE / "wrappers"
WORK = Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target")).resolve() / "arithmetic"
COPY = WORK / "wegman"


@dataclass(frozen=True)
class Build:
    """One run of the compiler: its optimised IR, and the library that it made of that IR."""

    ir: Path
    library: Path


def copy_source() -> None:
    shutil.rmtree(COPY, ignore_errors=True)
    # A copy that kept its time could pass for the one that cargo has already compiled.
    shutil.copytree(ROOT / "src", COPY / "src", copy_function=shutil.copy)
    for name in ("Cargo.toml", "Cargo.lock", "examples", "tests"):
        (COPY / name).symlink_to(ROOT / name)
    for wrappers in WRAPPERS.rglob("*.rs"):
        parent = COPY / "src" / wrappers.relative_to(WRAPPERS)
        child = f'#[allow(unsafe_code)]\n#[path = "{wrappers}"]\nmod wrappers;\n'
        parent.write_text(parent.read_text() + child)


def cargo(target: Target, subcommand: str, *arguments: str) -> None:
    """Runs `cargo_for` of checks/toolchain.sh on the copy. The last arguments are rustc's."""
    script = 'source "$0" && cargo_for "$@"'
    common = ["--release", "--lib", "--no-default-features", "--features", "umac"]
    # In the environment, these would also reach the standard library that other checks share.
    profile = ["opt-level='s'", "lto=true"] if target.is_firmware else []
    for setting in (*profile, "codegen-units=1", "panic='abort'"):
        common += ["--config", f"profile.release.{setting}"]
    environment = os.environ | {"CARGO_TARGET_DIR": str(WORK), "RUSTFLAGS": ""}
    if target.option:
        arguments += (target.option,)
    toolchain = str(ROOT / "checks/toolchain.sh")
    command = ["bash", "-c", script, toolchain, target.triple, subcommand, *common, *arguments]
    subprocess.run(command, cwd=COPY, env=environment, check=True)


def compile_copy(target: Target) -> Build:
    kind, file = ("staticlib", "libwegman.a") if target.linker else ("cdylib", "wegman.wasm")
    folder = WORK / "cross" / target.triple / "release"
    build = Build(folder / "wegman.ll", folder / file)
    build.ir.unlink(missing_ok=True)
    cargo(target, "rustc", "--crate-type", kind, "--", f"--emit=llvm-ir={build.ir}")
    return build
