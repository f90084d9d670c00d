"""`bundle` beside nice-plug-xtask and Cargo: a no-op run, a cold build, and many plug-ins."""

import os
import shutil
import subprocess
import tempfile
from pathlib import Path

from harness import TOOL, compare

ROOT = Path(__file__).resolve().parents[1]
PEER = ROOT / "tests/interop/bundler/peer"

# Both bundlers are given the real Cargo, so that neither pays for rustup's proxy.
CARGO = subprocess.check_output(["rustup", "which", "cargo"], text=True).strip()


def no_op(scratch: Path) -> None:
    project = shutil.copytree(PEER, scratch / "peer", ignore=shutil.ignore_patterns("target"))
    for packages in (["-p", "xtask", "--release"], ["-p", "my-gain"]):
        subprocess.run([CARGO, "build", "--quiet", "--locked", *packages], cwd=project, check=True)
    compare(
        "A no-op bundle of a nice-plug plug-in",
        {
            "plugwright": [TOOL, "bundle", "my-gain", "--out-dir", "ours"],
            "nice-plug-xtask": [project / "target/release/xtask", "bundle", "my-gain"],
            "cargo build": [CARGO, "build", "-p", "my-gain"],
        },
        runs=41,
        cwd=project,
    )


def cold_build(scratch: Path) -> None:
    target = scratch / "cold"
    build: list[str | Path] = [CARGO, "build", "--locked", "--target-dir", target]
    compare(
        "A cold build of the tool, as `cargo xtask` makes it",
        {
            "plugwright": [*build, "--manifest-path", ROOT / "xtask/Cargo.toml"],
            "nice-plug-xtask": [*build, "--manifest-path", PEER / "xtask/Cargo.toml"],
        },
        runs=1,
        before_each=lambda: shutil.rmtree(target, ignore_errors=True),
    )


def workspace(folder: Path, count: int) -> list[str | Path]:
    """Writes a workspace of small plug-ins, and gives the command that bundles them."""
    for number in range(count):
        package = folder / f"plug-ins/p{number}"
        package.mkdir(parents=True)
        (package / "lib.rs").write_text("#[unsafe(no_mangle)] pub static clap_entry: u8 = 0;")
        (package / "Cargo.toml").write_text(
            f'[package]\nname = "p{number}"\nedition = "2024"\n'
            '[lib]\npath = "lib.rs"\ncrate-type = ["cdylib"]\n'
        )
        (package / "plugin.yaml").write_text(
            f"name: P{number}\nvendor: Example\nproduct-id: P{number:03}\nformats: [clap]\n"
        )
    (folder / "Cargo.toml").write_text('[workspace]\nresolver = "3"\nmembers = ["plug-ins/*"]\n')
    return [TOOL, "bundle", "--manifest-path", folder / "Cargo.toml"]


def many_plug_ins(scratch: Path) -> None:
    counts = (5, 25, 50)
    commands = {f"{count} plug-ins": workspace(scratch / str(count), count) for count in counts}

    def clean() -> None:
        for count in counts:
            shutil.rmtree(scratch / f"{count}/target", ignore_errors=True)

    compare("A workspace, from nothing", commands, runs=3, before_each=clean)
    for command in commands.values():
        subprocess.run(command, check=True, capture_output=True)
    compare("A workspace, with nothing to do", commands)


def main() -> None:
    os.environ.pop("CARGO_TARGET_DIR", None)
    os.environ["PATH"] = f"{Path(CARGO).parent}{os.pathsep}{os.environ['PATH']}"
    with tempfile.TemporaryDirectory() as scratch:
        for section in (no_op, many_plug_ins, cold_build):
            section(Path(scratch))


if __name__ == "__main__":
    main()
