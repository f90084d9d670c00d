"""Plug-ins that were written for the first release compile unchanged on today's runtime."""

import shutil
from pathlib import Path

import pytest

from support import ROOT, cache, run

STARTS = {
    "effect": [],
    "instrument": ["--kind", "instrument", "--format", "vst2,vst3"],
    "midi-effect": ["--kind", "midi-effect"],
    "midi-echo": ["--format", "mfx"],
}


def cargo(*arguments, cwd):
    # The `cc` crate would run `false` in place of a C++ compiler, and fail.
    env = {"CARGO_TARGET_DIR": cache("released-plugins-target"), "CXX": "false"}
    return run("cargo", *arguments, cwd=cwd, env=env)


def files_below(folder):
    return {path.relative_to(folder) for path in folder.rglob("*") if path.is_file()}


@pytest.mark.parametrize("start", STARTS)
def test_a_project_compiles_after_its_runtime_is_updated(
    released_tool, plugwright, tmp_path, start
):
    new = ["new", "Wobble", "--vendor", "Example Audio", *STARTS[start]]
    run(released_tool, *new, cwd=tmp_path)
    project = tmp_path / "Wobble"
    sources = {path: path.read_bytes() for path in (project / "src").iterdir()}

    plugwright("generate", "--check", cwd=project)
    plugwright("generate", "--update-runtime", cwd=project)

    assert {path: path.read_bytes() for path in sources} == sources
    assert files_below(project / "runtime/src") == files_below(ROOT / "runtime/src")
    assert not (project / "runtime/build.rs").exists()
    assert "warning" not in cargo("check", "--all-targets", cwd=project).stderr


def test_only_the_released_runtime_needs_a_cpp_compiler(released_tool, plugwright, tmp_path):
    run(released_tool, "new", "Wobble", "--vendor", "Example Audio", cwd=tmp_path)
    options = {"cwd": tmp_path / "Wobble", "env": {"CXX": "no-such-compiler"}}
    assert "generate --update-runtime" in plugwright("doctor", code=1, **options).stderr
    plugwright("generate", "--update-runtime", **options)
    assert "C++" not in plugwright("doctor", **options).stderr


def test_the_released_examples_and_every_released_item_compile(released_source, tmp_path):
    """The release's own tests of the runtime use the whole of its interface."""
    tree = shutil.copytree(released_source, tmp_path / "tree")
    runtime = tree / "runtime"
    shutil.rmtree(runtime / "src")
    (runtime / "build.rs").unlink()
    shutil.copytree(ROOT / "runtime/src", runtime / "src")
    shutil.copy(ROOT / "runtime/Cargo.toml", runtime)
    shutil.copy(Path(__file__).parent / "exhaustive.rs", runtime / "tests")

    examples = ["-p", "arpeggio", "-p", "ceiling", "-p", "pluck", "--all-targets"]
    cargo("check", *examples, cwd=tree)
    cargo(
        "check", "-p", "plugwright-runtime", "--test", "runtime", "--test", "exhaustive", cwd=tree
    )
