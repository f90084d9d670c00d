"""A plug-in on our runtime that panics. The runtime catches that, and the plug-in goes silent."""

import mido
import numpy as np
import soundfile

PANIC, UNPRINTED = 118, 1


def test_validate_says_where_it_panicked(probes, plugwright, tmp_path):
    plugwright("validate", "--no-external", probes["Quad"], cwd=tmp_path)
    said = plugwright("validate", "--no-external", probes["Keys"], cwd=tmp_path, code=1).stderr
    assert "error[plugin-panic]: the plug-in panicked at src/lib.rs:" in said and "as asked" in said


def test_render_notices_a_panic_that_was_not_printed(probes, plugwright, tmp_path):
    song = mido.MidiFile()
    song.add_track().append(mido.Message("control_change", control=PANIC, value=UNPRINTED))
    song.save(tmp_path / "song.mid")
    soundfile.write(tmp_path / "in.wav", np.zeros(1000), 48000)
    flags = ["--midi", "song.mid", "-o", "out.wav"]
    said = plugwright("render", probes["Keys"], "in.wav", *flags, cwd=tmp_path, code=1).stderr
    assert "panicked at an unknown place: as asked" in said
    assert not (tmp_path / "out.wav").exists()
