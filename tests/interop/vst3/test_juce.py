"""Our VST3 adapter in pedalboard, which is a JUCE host."""

import json
import sys

import mido
import numpy as np
import pedalboard
import pytest
import soundfile

from support import run

RATE = 48000
SUSTAIN, ALLOCATE = 64, 119


def play(bundle, messages, frames, buffer=512):
    """Each message is a frame and its bytes."""
    timed = [(bytes(message), (frame + 0.25) / RATE) for frame, message in messages]
    plugin = pedalboard.load_plugin(str(bundle))
    return plugin(timed, duration=frames / RATE, sample_rate=RATE, buffer_size=buffer)


@pytest.mark.parametrize(
    ("probe", "channels"), [("Default", 1), ("Default", 2), ("Quad", 4), ("Eight", 8)]
)
def test_each_layout_plays_on_every_channel(probes, probe, channels):
    noise = np.random.default_rng(1).uniform(-0.1, 0.1, (channels, 5000)).astype(np.float32)
    output = pedalboard.load_plugin(str(probes[probe]))(noise, RATE, buffer_size=500)
    # JUCE has an order of its own for the speakers at the sides and at the back.
    gains = np.rint(output[:, 0] / noise[:, 0]).astype(np.float32)
    assert sorted(gains) == list(range(1, channels + 1))
    assert np.array_equal(output, noise * gains[:, None])


def test_loading_and_playing_print_nothing(probes):
    # In a process of its own, since C's buffers are only flushed at the end.
    script = "import sys, pedalboard; pedalboard.load_plugin(sys.argv[1])([], 0.1, 48000)"
    done = run(sys.executable, "-c", script, probes["Keys"])
    assert (done.stdout, done.stderr) == ("", "")


def test_every_controller_value_arrives_exact_and_on_its_frame(probes):
    """JUCE puts a controller at the start of its buffer, so here each has a buffer to itself."""
    frames = [37 * (value + 1) for value in range(128)]
    messages = [(frame, [0xB0, SUSTAIN, value]) for value, frame in enumerate(frames)]
    assert_marked(play(probes["Keys"], messages, 5000, buffer=37)[0], frames)


def test_controllers_within_a_buffer_keep_their_frames_in_our_host(probes, plugwright, tmp_path):
    # At 120 beats a minute, a tick is then a frame.
    song = mido.MidiFile(ticks_per_beat=RATE // 2)
    song.add_track().extend(
        mido.Message("control_change", control=SUSTAIN, value=value, time=37)
        for value in range(128)
    )
    song.save(tmp_path / "song.mid")
    soundfile.write(tmp_path / "in.wav", np.zeros(5000), RATE, subtype="FLOAT")
    flags = ["--midi", "song.mid", "-o", "out.wav"]
    plugwright("render", probes["Keys"], "in.wav", *flags, cwd=tmp_path)
    marks = soundfile.read(tmp_path / "out.wav")[0][:, 0]
    assert_marked(marks, [37 * (value + 1) for value in range(128)])


def assert_marked(marks, frames):
    assert np.flatnonzero(marks).tolist() == frames
    assert marks[frames].tolist() == [SUSTAIN * 1000 + value for value in range(128)]


def test_the_audio_thread_allocates_nothing(probes):
    messages = []
    for note in range(10_000):
        start, key, channel = 600 + 20 * note, note % 128, note % 16
        messages += [
            (start, [0x90 | channel, key, 100]),
            (start + 5, [0xB0 | channel, note % 100, key]),
            (start + 10, [0x80 | channel, key, 0]),
        ]
    last = 410 * 512
    allocations = play(probes["Keys"], [*messages, (last, [0xB0, ALLOCATE, 1])], last + 100)[1]
    assert (allocations[:last].max(), allocations[-1]) == (0, 1)


def test_a_vst3_names_the_vst2_that_it_replaces(probes):
    bundle = probes["Default"]
    info = json.loads((bundle / "Contents/Resources/moduleinfo.json").read_bytes())
    old = b"VSTDefaold probe".hex().upper()
    assert info["Compatibility"] == [{"New": info["Classes"][0]["CID"], "Old": [old]}]
    library = (bundle / "Contents/x86_64-linux/Default.so").read_bytes()
    assert bytes.fromhex(old)[::-1] in library
