"""A probe in several layouts, and the examples as they are now and as they were released."""

import shutil
from pathlib import Path

import pytest

from support import ROOT, cache, run

EXAMPLES = ["ceiling", "pluck", "arpeggio"]
BUSES = """
audio:
  inputs: [{{ name: In, channels: {0} }}]
  outputs: [{{ name: Out, channels: {0} }}]"""
PROBES = {
    "Default": "vst3: { replaces-vst2: Old Probe }",
    "Quad": BUSES.format(4),
    "Eight": BUSES.format(8),
    "Keys": "kind: instrument",
}


@pytest.fixture(scope="session")
def probes(tmp_path_factory, plugwright):
    """The folder of their bundles. One project builds them all, so the runtime compiles once."""
    home = tmp_path_factory.mktemp("probes")
    plugwright("new", "Probe", "--no-editor", "--format", "vst3", cwd=home)
    project, env = home / "Probe", {"CARGO_TARGET_DIR": cache("hosts-target")}
    shutil.copy(Path(__file__).parent / "probe/lib.rs", project / "src/lib.rs")
    for name, keys in PROBES.items():
        identity = f"name: {name}\nvendor: Example Audio\nproduct-id: {name[:4]}\nformats: [vst3]\n"
        (project / "plugin.yaml").write_text(f"{identity}{keys}\n")
        plugwright("generate", cwd=project, env=env)
        plugwright("bundle", "--out-dir", home / name, cwd=project, env=env)
    return {name: home / name / f"{name}.vst3" for name in PROBES}


@pytest.fixture(scope="session")
def builds(tmp_path_factory, plugwright, released_tool, released_source):
    """The folders of the examples' bundles, as `released` and as `current`."""
    folders = {name: tmp_path_factory.mktemp(name) for name in ("released", "current")}
    flags = ["bundle", *EXAMPLES, "--out-dir"]
    env = {"CARGO_TARGET_DIR": cache("released-examples")}
    run(released_tool, *flags, folders["released"], cwd=released_source, env=env)
    plugwright(*flags, folders["current"], cwd=ROOT)
    return folders
