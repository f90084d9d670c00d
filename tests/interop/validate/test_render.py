"""`render` beside dawdreamer, on other people's plug-ins and with MIDI files that mido wrote."""

from random import Random

import dawdreamer
import mido
import numpy as np
import pedalboard
import pytest
import soundfile

from support import ROOT, run

RATE = 48000


@pytest.fixture
def render(plugwright, tmp_path):
    def through(bundle, channels, *flags):
        soundfile.write(tmp_path / "in.wav", channels.T, RATE, subtype="FLOAT")
        plugwright("render", bundle, "in.wav", "-o", "out.wav", *flags, cwd=tmp_path)
        return soundfile.read(tmp_path / "out.wav", dtype="float32", always_2d=True)[0].T

    return through


def noise():
    return np.random.default_rng(1).uniform(-0.5, 0.5, (2, 2 * RATE)).astype(np.float32)


def in_dawdreamer(bundle, channels, positions):
    """The output, with the latency that JUCE reads taken out."""
    engine = dawdreamer.RenderEngine(RATE, 512)
    plugin = engine.make_plugin_processor("plugin", bundle)
    for index, position in positions.items():
        plugin.set_parameter(index, position)
    engine.load_graph([(engine.make_playback_processor("in", channels), []), (plugin, ["in"])])
    engine.render(channels.shape[1] / RATE + 1)
    return engine.get_audio()[:, plugin.get_latency_samples() :][:, : channels.shape[1]]


def test_a_vst2_effect_with_settings(render):
    bundle = "/usr/lib/vst/3BandEQ-vst.so"
    ours = render(bundle, noise(), "--set", "Low=0.75", "--set", "high=0.25")
    assert np.abs(ours - noise()).max() > 0.1
    np.testing.assert_allclose(ours, in_dawdreamer(bundle, noise(), {0: 0.75, 2: 0.25}), atol=1e-6)


def test_a_clap_effect_with_latency_matches_its_vst2_build(render):
    ours = render("/usr/lib/clap/ZaMaximX2.clap", noise(), "--set", "Threshold=-15")
    theirs = in_dawdreamer("/usr/lib/vst/ZaMaximX2-vst.so", noise(), {2: 0.5})
    assert np.abs(ours - noise()).max() > 0.1
    np.testing.assert_allclose(ours, theirs, atol=1e-6)


def test_a_vst3_renders_exactly_as_its_clap_build_and_as_in_pedalboard(render):
    mono, flags = noise()[:1], ["--set", "Tube Drive=5", "--set", "Bass=8"]
    vst3 = render("/usr/lib/vst3/ZamTube.vst3", mono)
    assert np.abs(vst3).max() > 0.001 and np.abs(vst3 - mono).max() > 0.1
    assert np.array_equal(vst3, render("/usr/lib/clap/ZamTube.clap", mono))
    theirs = pedalboard.load_plugin("/usr/lib/vst3/ZamTube.vst3")(mono, RATE, buffer_size=512)
    np.testing.assert_allclose(vst3, theirs, atol=1e-6)

    driven = render("/usr/lib/vst3/ZamTube.vst3", mono, *flags)
    assert np.abs(driven - vst3).max() > 0.001
    assert np.array_equal(driven, render("/usr/lib/clap/ZamTube.clap", mono, *flags))


@pytest.mark.parametrize("source", ["vst2.c", "clap.c", "vst3.c"])
def test_notes_start_when_mido_says(render, tmp_path, source):
    """The C plug-in puts out the held key over 128, and reports 32 samples that it does not add."""
    run("cc", "-shared", "-fPIC", ROOT / "tests/cli/plugins" / source, "-o", tmp_path / "keys.so")
    random, song = Random(1), mido.MidiFile(ticks_per_beat=96)
    tempos, notes = song.add_track("Tempo"), song.add_track("Notes")
    for _ in range(20):
        tempo = random.randrange(200_000, 900_000)
        tempos.append(mido.MetaMessage("set_tempo", tempo=tempo, time=random.randrange(200)))
    for _ in range(100):
        notes.append(mido.Message("sysex", data=[1, 2, 3]))
        for velocity in (90, 0):
            key, ticks = random.randrange(1, 128), random.randrange(1, 20)
            notes.append(mido.Message("note_on", note=key, velocity=velocity, time=ticks))
    song.save(tmp_path / "song.mid")

    left = render("keys.so", np.zeros((1, 1), np.float32), "--midi", "song.mid")[0]
    changes = np.flatnonzero(np.diff(left, prepend=0))
    seconds, expected = 0, []
    for message in song:
        seconds += message.time
        if message.type == "note_on":
            expected.append((seconds * RATE - 32, message.note if message.velocity else 0))
    assert abs(len(left) - song.length * RATE) <= 0.51
    np.testing.assert_allclose(np.c_[changes, left[changes] * 128], expected, atol=0.51, rtol=0)
