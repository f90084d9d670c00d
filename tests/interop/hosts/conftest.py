"""Projects straight from `new`, and the examples, bundled once for all of these tests."""

import json
from pathlib import Path

import pytest

from players import Clack, DawDreamer, Pedalboard
from support import ROOT, cache, run

VENDOR = 'Bob\'s "Best" Audio'
KINDS = {"R&D Gain": "effect", "Filter (No GUI)": "instrument", "Größe": "midi-effect"}
# What the gain has added to its manifest. The ID is as a plug-in that had shipped would give it.
SHIPPED = """
presets:
  - { name: Quiet, values: { gain: -20 } }
  - { name: Größer, values: { gain: 6 } }
ids: { vst3: 00112233445566778899AABBCCDDEEFF }
"""


@pytest.fixture(scope="session")
def bundles(tmp_path_factory, tool, plugwright):
    """The folder of bundles. The projects that made them are beside it."""
    home = tmp_path_factory.mktemp("projects")
    env = {"PLUGWRIGHT": tool, "CARGO_TARGET_DIR": cache("hosts-target")}
    for name, kind in KINDS.items():
        formats = "clap,vst3,vst2"
        plugwright("new", name, "--kind", kind, "--format", formats, "--vendor", VENDOR, cwd=home)
        run("cargo", "xtask", "bundle", "--out-dir", home / "out", cwd=home / name, env=env)
    plugwright("new", "Shipped", "--format", "vst3,vst2", "--vendor", VENDOR, cwd=home)
    manifest = home / "Shipped/plugin.yaml"
    text = manifest.read_text(encoding="utf-8").replace("[utility]", "[sound-field, pitch-shift]")
    manifest.write_text(text + SHIPPED, encoding="utf-8")
    plugwright("bundle", "--out-dir", home / "out", cwd=home / "Shipped", env=env)
    plugwright("bundle", "ceiling", "pluck", "arpeggio", "--out-dir", home / "out", cwd=ROOT)
    return home / "out"


@pytest.fixture(scope="session")
def clack_judge():
    manifest = Path(__file__).parent / "clack/Cargo.toml"
    flags = ["--locked", "--message-format=json", "--target-dir", cache("hosts-target")]
    built = run("cargo", "build", "--manifest-path", manifest, *flags)
    messages = map(json.loads, built.stdout.splitlines())
    return next(m["executable"] for m in messages if m.get("executable"))


@pytest.fixture(params=["dawdreamer-vst2", "pedalboard-vst3", "clack-clap"])
def load(request, bundles, clack_judge, tmp_path):
    """Loads a plug-in by name, in each host in turn."""
    return {
        "dawdreamer-vst2": lambda name: DawDreamer(bundles / f"{name}.so", tmp_path),
        "pedalboard-vst3": lambda name: Pedalboard(bundles / f"{name}.vst3"),
        "clack-clap": lambda name: Clack(clack_judge, bundles / f"{name}.clap", tmp_path),
    }[request.param]
