"""A nice-plug project is bundled with no change, as its own bundler does it."""

import shutil
from pathlib import Path

import numpy
import pedalboard

from support import cache, run

PEER = Path(__file__).parent / "peer"


def contents(folder):
    return {str(f.relative_to(folder)): f.read_bytes() for f in folder.rglob("*") if f.is_file()}


def test_the_bundles_are_those_of_nice_plug_xtask(plugwright, tmp_path):
    project, target = tmp_path / "project", cache("nice-plug-target")
    shutil.copytree(PEER, project, ignore=shutil.ignore_patterns("target"))
    env = {"CARGO_TARGET_DIR": target, "CARGO_PROFILE_DEV_DEBUG": 0}
    bundled = target / "bundled"

    shutil.rmtree(bundled, ignore_errors=True)
    run("cargo", "run", "--locked", "-p", "xtask", "--", "bundle", "my-gain", cwd=project, env=env)
    theirs = contents(bundled)
    shutil.rmtree(bundled)
    plugwright("bundle", "my-gain", cwd=project, env=env)

    assert sorted(theirs) == ["My Gain.clap", "My Gain.vst3/Contents/x86_64-linux/My Gain.so"]
    assert contents(bundled) == theirs
    plugin = pedalboard.load_plugin(str(bundled / "My Gain.vst3"))
    assert (plugin(numpy.ones((2, 64), "float32"), 48000) == 0.5).all()
