"""`validate` on our examples and on Debian's plug-ins, where another host confirms each finding."""

import json
import re
import subprocess
import sys
import time
from pathlib import Path

import dawdreamer
import numpy as np
import pytest

from support import ROOT, run

CLAP, VST, LXVST = Path("/usr/lib/clap"), Path("/usr/lib/vst"), Path("/usr/lib/lxvst")
LSP, IEM = VST / "lsp-plugins", LXVST / "iem.at"


def probe(*args):
    """The second host's answer, or None if the plug-in brought it down."""
    ran = run(sys.executable, Path(__file__).with_name("probe.py"), *args, code=None)
    assert ran.returncode <= 0, ran.stderr
    return json.loads(ran.stdout.splitlines()[-1]) if ran.returncode == 0 else None


def test_every_example_passes(plugwright, tmp_path):
    names = [path.parent.name for path in ROOT.glob("examples/*/Cargo.toml")]
    plugwright("bundle", *names, "--out-dir", tmp_path, cwd=ROOT)
    bundles = [path for path in tmp_path.iterdir() if path.suffix in (".clap", ".so", ".vst3")]
    assert len(bundles) >= 9
    flags = ["--no-external", "--deny", "warnings", "--message-format=json"]
    ran = plugwright("validate", *bundles, *flags, cwd=ROOT)
    assert ran.stdout == ""


@pytest.mark.parametrize(
    "bundle",
    [
        CLAP / "ZamAutoSat.clap",
        VST / "3BandEQ-vst.so",
        VST / "Nekobi-vst.so",
        VST / "ZaMaximX2-vst.so",
        LXVST / "DragonflyHallReverb-vst.so",
        LSP / "limiter-stereo.so",
        LSP / "para-equalizer-x16-mono.so",
        CLAP.with_name("vst3") / "ZamPhono.vst3",
    ],
    ids=lambda path: path.name,
)
def test_a_sound_plug_in_passes(validate, bundle):
    assert validate(bundle) == []


def test_long_parameter_text(validate):
    bundle = LXVST / "DragonflyHallReverb-vst.so"
    note = dict(validate(bundle, notes=True))["long-parameter-text"]
    call, index, text = re.match(r"`(\w+)\((\d+)\)` .* for `(.*)`", note).groups()
    assert call == "effGetParamDisplay" and len(text) > 8
    assert probe("vst2_text", bundle, 7, index) == text


def test_a_latency_that_is_not_reported(validate):
    bundle = VST / "MaPitchshift-vst.so"
    message = "at 48000 Hz the plug-in reports a latency of 0 samples, but has 2400"
    assert validate(bundle) == [("false-latency", message)]

    # The delay is 50 ms at the rate that it is opened with, which in JUCE is always this one.
    engine = dawdreamer.RenderEngine(44100, 512)
    plugin = engine.make_plugin_processor("plugin", str(bundle))
    impulse = np.zeros((plugin.get_num_input_channels(), 24000), np.float32)
    impulse[:, 12000] = 0.25
    engine.load_graph([(engine.make_playback_processor("in", impulse), []), (plugin, ["in"])])
    engine.render(0.5)
    assert (plugin.get_latency_samples(), np.abs(engine.get_audio()[0]).argmax()) == (0, 14205)


@pytest.mark.parametrize(
    ("bundle", "name", "index"),
    [
        (VST / "amsynth_vst.so", "amp_attack", 0),
        (IEM / "libDirectivityShaper.so", "Azimuth Band 1", 13),
        (IEM / "libSceneRotator.so", "Pitch Angle", 3),
    ],
    ids=["amsynth", "DirectivityShaper", "SceneRotator"],
)
def test_lost_state(validate, bundle, name, index):
    assert dict(validate(bundle))["lost-state"].startswith(f"`{name}`")
    assert probe("vst2_text", bundle, 8, index) == name and index in probe("vst2_lost", bundle)


@pytest.mark.parametrize("name", ["ZaMaximX2", "ZaMultiComp", "ZaMultiCompX2", "ZamGateX2"])
def test_meters_out_of_range_and_no_state(validate, name):
    bundle = CLAP / f"{name}.clap"
    facts = probe("clap_facts", bundle)
    expected = [
        f"the parameter `{meter}` reads {value:g}, outside {low:g} to {high:g}"
        for meter, (low, high, value) in facts["parameters"].items()
        if not low <= value <= high
    ]
    assert expected and not facts["has_state"]
    expected.append("the plug-in has parameters, but no `state` extension to save them with")
    found = [message for rule, message in validate(bundle) if rule != "spec-violation"]
    assert found == expected


@pytest.mark.parametrize("name", ["comp-delay-mono", "sampler-mono"])
def test_a_crash_with_large_blocks(validate, name):
    bundle = LSP / f"{name}.so"
    assert {rule for rule, _ in validate(bundle)} == {"plugin-crash"}
    assert [probe("vst2_overruns", bundle, block) for block in (512, 8191)] == [False, None]


def test_a_crash_at_a_rare_rate(validate):
    bundle = VST / "amsynth_vst.so"
    assert dict(validate(bundle))["plugin-crash"].startswith(
        "the plug-in crashed in `effSetSampleRate`"
    )
    assert [probe("vst2_at_rate", bundle, rate) for rate in (48_000, 384_000)] == [True, None]


def test_an_output_that_is_never_written(validate):
    bundle = IEM / "libProbeDecoder.so"
    assert dict(validate(bundle))["host-dependent-output"].endswith(
        "2 keeps what its buffer held before"
    )
    assert probe("vst2_stale", bundle)[:2] == [False, True]


def test_a_damaged_heap(validate):
    bundle = IEM / "libDirectionalCompressor.so"
    assert "plugin-crash" in dict(validate(bundle))
    assert probe("vst2_overruns", bundle, 512, *np.linspace(0, 1, 25)) is None


def test_a_crash_in_bypass(validate):
    bundle = LSP / "oscilloscope-x1.so"
    assert validate(bundle) == [("plugin-crash", "the plug-in crashed in `effSetBypass` (SIGSEGV)")]
    assert probe("vst2_bypass", bundle) is None


def test_an_xtask_of_the_users_own(tool, tmp_path):
    """One that prints first, and passes on only the commands that it knows."""
    (tmp_path / "main.rs").write_text("""
        fn main() -> std::process::ExitCode {
            print!("Our own xtask. ");
            assert_eq!(std::env::args().nth(1).unwrap(), "validate");
            plugwright::main()
        }""")
    library = f"plugwright={tool.with_name('libplugwright.rlib')}"
    flags = ["--edition=2024", "--extern", library, "-L", tool.with_name("deps")]
    run("rustc", tmp_path / "main.rs", *flags, "--out-dir", tmp_path, cwd=ROOT)
    ran = run(tmp_path / "main", "validate", "--no-external", VST / "3BandEQ-vst.so", cwd=tmp_path)
    assert "Passed" in ran.stderr and ran.stdout == "Our own xtask. "


def test_a_hung_plug_in_does_not_outlive_the_tool(tool, tmp_path):
    bundle = tmp_path / "Hang.so"
    run("cc", "-shared", "-fPIC", "-DFAULT=HANG", ROOT / "tests/cli/plugins/vst2.c", "-o", bundle)
    command = [tool, "validate", "--timeout=600", bundle]
    with subprocess.Popen(command, cwd=tmp_path, stderr=subprocess.PIPE, text=True) as parent:
        try:
            assert "Validating" in parent.stderr.readline()
            # Each thread lists its own children.
            lists = list(Path(f"/proc/{parent.pid}/task").glob("*/children"))
            child = wait_for(lambda: "".join(each.read_text() for each in lists if each.exists()))
            maps = Path(f"/proc/{child.strip()}/maps")
            wait_for(lambda: bundle.name in maps.read_text())
        finally:
            parent.kill()
    wait_for(lambda: not maps.exists() or not maps.read_text())


def wait_for(condition):
    for _ in range(600):
        if answer := condition():
            return answer
        time.sleep(0.1)
    pytest.fail("it never came about")
