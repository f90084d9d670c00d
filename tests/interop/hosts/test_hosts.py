"""What `new` and `bundle` make, played by other people's hosts."""

import json
import struct

import numpy as np
import pytest

from players import RATE, Clack, DawDreamer, Pedalboard
from support import cache, run

NOISE = np.random.default_rng(1).uniform(-0.9, 0.9, RATE // 4).astype(np.float32)
SILENCE = np.zeros(RATE, dtype=np.float32)


def assert_gain(player, decibels):
    assert np.abs(player.play(NOISE) - NOISE * 10 ** (decibels / 20)).max() < 1e-6


def test_the_gain_starts_at_unity(load):
    assert np.array_equal(load("R&D Gain").play(NOISE), NOISE)


def test_the_gain_is_right_and_survives_a_save_and_load(load):
    first = load("R&D Gain")
    first.set("Gain", 0.5, "-12 dB")
    assert_gain(first, -12)
    second = load("R&D Gain")
    second.restore(first.save())
    assert_gain(second, -12)


def test_bypass_gives_the_input(load):
    player = load("R&D Gain")
    player.set("Gain", 0.5, "-12 dB")
    player.set("Master Bypass", 1, "On")
    assert_gain(player, 0)


@pytest.mark.parametrize(("key", "hertz"), [(69, 440), (48, 130.81)])
def test_the_instrument_plays_the_pitch_from_the_right_frame(load, key, hertz):
    sound = load("Filter (No GUI)").play(SILENCE, notes=[(key, 1000)])
    assert np.flatnonzero(sound)[0] == 1000
    spectrum = np.abs(np.fft.rfft(sound * np.hanning(len(sound)), 16 * RATE))
    assert spectrum.argmax() / 16 == pytest.approx(hertz, abs=0.1)


def test_the_midi_effect_transposes_in_clap(bundles, clack_judge, tmp_path):
    player = Clack(clack_judge, bundles / "Größe.clap", tmp_path)
    player.set("Transpose", None, "7")
    player.play(SILENCE, notes=[(60, 1000)])
    assert player.printed == ["latency 0", "note 67 1000"]


def test_the_arpeggio_keeps_time_in_clap(bundles, clack_judge, tmp_path):
    player = Clack(clack_judge, bundles / "Arpeggio.clap", tmp_path)
    player.play(SILENCE[:13000], notes=[(60, 10), (64, 10)])
    assert player.printed[1:] == ["note 60 10", "note 64 6010", "note 60 12010"]


@pytest.mark.parametrize("bypassed", [False, True])
def test_the_reported_latency_is_the_measured_one(bundles, clack_judge, tmp_path, bypassed):
    vst2 = DawDreamer(bundles / "Ceiling.so", tmp_path)
    clap = Clack(clack_judge, bundles / "Ceiling.clap", tmp_path)
    for player in (vst2, clap):
        if bypassed:
            player.set("Master Bypass", 1, "On")
            player.set("Drive", 1, "24")
        assert np.array_equal(player.play(NOISE)[96:], NOISE[:-96])
    assert (vst2.plugin.get_latency_samples(), clap.printed) == (96, ["latency 96"])


def test_dawdreamer_sees_parameter_text(bundles, tmp_path):
    player = DawDreamer(bundles / "Pluck.so", tmp_path)
    player.set("Decay", 0.5, None)
    described = player.plugin.get_parameters_description()
    seen = [
        (p["name"], player.plugin.get_parameter_text(p["index"]), p["label"]) for p in described
    ]
    assert seen == [
        ("Master Bypass", "Off", ""),
        ("Pick", "Plectrum", ""),
        ("Decay", "1.000", "s"),
        ("Level", "-6.00", "dB"),
    ]


@pytest.mark.parametrize(("file", "decibels"), [("01 Quiet.fxp", -20), ("02 Größer.fxp", 6)])
def test_dawdreamer_loads_our_fxp(bundles, tmp_path, file, decibels):
    player = DawDreamer(bundles / "Shipped.so", tmp_path)
    assert player.plugin.load_preset(str(bundles / "Shipped Presets" / file))
    assert_gain(player, decibels)


def test_dawdreamer_loads_our_bank_and_saves_the_same_programs(bundles, plugwright, tmp_path):
    def inspect(path):
        return json.loads(plugwright("inspect", "--message-format", "json", path).stdout)

    ours = bundles / "Shipped Presets/Shipped.fxb"
    player = DawDreamer(bundles / "Shipped.so", tmp_path)
    player.save()
    theirs = inspect(player.state_file)
    assert [program["name"] for program in theirs["programs"]] == ["Default", "Quiet", "Größer"]
    assert theirs["program_count"] == 3
    assert theirs == inspect(ours)

    player.set("Gain", 0.0, None)
    player.restore(ours.read_bytes())
    assert_gain(player, 0)


def test_pedalboard_sees_the_names_and_the_class_id_given(bundles):
    plugin = Pedalboard(bundles / "Größe.vst3").plugin
    assert (plugin.name, plugin.manufacturer_name) == ("Größe", 'Bob\'s "Best" Audio')
    # A .vstpreset has the class ID as text, after its tag and version.
    preset = Pedalboard(bundles / "Shipped.vst3").plugin.preset_data
    assert preset[:40] == b"VST3" + struct.pack("<I", 1) + b"00112233445566778899AABBCCDDEEFF"


@pytest.mark.parametrize(
    ("name", "category"), [("Shipped", "Fx|Spatial|Pitch Shift"), ("Größe", "Instrument|Tools")]
)
def test_moduleinfo_says_what_the_library_says(bundles, name, category):
    bundle = bundles / f"{name}.vst3"
    [info] = json.loads((bundle / "Contents/Resources/moduleinfo.json").read_bytes())["Classes"]
    plugin = Pedalboard(bundle).plugin
    said = (info["Name"], info["Vendor"], info["Version"], "|".join(info["Sub Categories"]))
    assert said == (plugin.name, plugin.manufacturer_name, plugin.version, plugin.category)
    assert plugin.category == category


@pytest.mark.parametrize("name", ["R&D Gain", "Filter (No GUI)", "Größe"])
def test_a_new_project_passes_rustfmt_and_clippy(bundles, name):
    project, env = bundles.parent / name, {"CARGO_TARGET_DIR": cache("hosts-target")}
    run("cargo", "fmt", "--all", "--check", cwd=project)
    flags = ["--workspace", "--all-targets", "--all-features", "--", "-D", "warnings"]
    assert "warning" not in run("cargo", "clippy", *flags, cwd=project, env=env).stderr
