"""`lock --from` and `import` on Debian's plug-ins."""

import base64
import json
import re
import zlib
from pathlib import Path

import pedalboard
import pytest

CLAP, VST3, VST = Path("/usr/lib/clap"), Path("/usr/lib/vst3"), Path("/usr/lib/vst")


@pytest.fixture
def findings(plugwright, tmp_path):
    """Runs the tool in an empty folder, and gives the rule of each finding."""

    def run(*args, code=0):
        ran = plugwright(*args, "--message-format=json", cwd=tmp_path, code=code)
        return [json.loads(line)["rule"] for line in ran.stdout.splitlines()]

    return run


@pytest.mark.parametrize(
    "pattern", [CLAP / "{}.clap", VST3 / "{}.vst3", VST / "{}-vst.so"], ids=str
)
def test_zamcomp_passes_on_itself_and_fails_on_zamcompx2(findings, pattern):
    mono, stereo = (str(pattern).format(name) for name in ["ZamComp", "ZamCompX2"])
    assert findings("lock", "--from", mono) == []
    assert findings("lock", "--check", "--from", mono) == []
    assert findings("lock", "--check", "--from", stereo, code=1) == ["changed-id"]


def test_zamcompx2_under_zamcomps_id_is_caught_by_its_buses(findings, tmp_path):
    findings("lock", "--from", CLAP / "ZamComp.clap")
    lock = tmp_path / "plugin.lock"
    lock.write_text(lock.read_text().replace("zamaudio.ZamComp", "zamaudio.ZamCompX2"))
    found = findings("lock", "--check", "--from", CLAP / "ZamCompX2.clap", code=1)
    assert "changed-buses" in found and "changed-id" not in found


def test_another_host_loads_a_locked_state_with_the_locked_values(findings, tmp_path):
    bundle = VST3 / "ZamCompX2.vst3"
    findings("lock", "--from", bundle)
    lock = (tmp_path / "plugin.lock").read_text()
    varied = lock.split('name: "varied"')[1]
    preset = tmp_path / "varied.vstpreset"
    preset.write_bytes(zlib.decompress(base64.b64decode(re.findall('data: "(.*)"', varied)[0])))
    plugin = pedalboard.load_plugin(str(bundle))
    plugin.load_preset(str(preset))
    loaded = {it.name: it.raw_value for it in plugin.parameters.values()}
    names = dict(re.findall(r'number: (\d+), index: \d+, name: "(\w+)"', lock))
    values = dict(re.findall(r"(\d+): ([\d.]+)", re.findall("values: (.*)", varied)[0]))
    assert len(names) >= 6
    for number, name in names.items():
        assert loaded[name] == pytest.approx(float(values[number]), abs=1e-3), name


@pytest.mark.parametrize(
    "bundle",
    [
        CLAP / "ZamComp.clap",
        VST3 / "ZamComp.vst3",
        VST / "amsynth_vst.so",
        Path("/usr/lib/lxvst/DragonflyHallReverb-vst.so"),
    ],
    ids=lambda path: path.name,
)
def test_an_imported_manifest_is_accepted(findings, bundle):
    findings("import", bundle, "-o", "plugin.yaml")
    assert findings("lint", "plugin.yaml") == []
    flags = ["--no-external", "--manifest", "plugin.yaml"]
    assert "manifest-mismatch" not in findings("validate", bundle, *flags, code=None)
    other = bundle.with_name(bundle.name.replace("ZamComp", "ZamCompX2"))
    if other != bundle:
        assert "manifest-mismatch" in findings("validate", other, *flags, code=1)
