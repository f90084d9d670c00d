"""WAV files from libsndfile and SoX, through an effect that changes nothing."""

import subprocess

import numpy as np
import pytest
import soundfile

from support import run

SUBTYPES = ["PCM_U8", "PCM_16", "PCM_24", "PCM_32", "FLOAT", "DOUBLE", "ULAW", "ALAW"]
CONTAINERS = [("WAV", "LITTLE"), ("WAV", "BIG"), ("WAVEX", "FILE"), ("RF64", "FILE")]
SWEEP = np.linspace(-1, 1, 4001)


@pytest.fixture
def passes_through(trial):
    trial.write().bundle()

    def check(source, reference=None):
        result = trial.folder / "out.wav"
        assert trial.findings("render", trial.file, source, "-o", result) == []
        expected, rate = soundfile.read(reference or source, always_2d=True)
        output, output_rate = soundfile.read(result)
        assert output_rate == rate and len(output) == len(expected) > 0
        # Half a step of rounding, and the top step that 16 bits lack.
        assert np.abs(output - np.minimum(expected, 32767 / 32768)).max() <= 0.502 / 32768
        assert run("sox", result, "-n").stderr == ""

    return check


@pytest.mark.parametrize(("container", "order"), CONTAINERS)
def test_every_encoding_of_libsndfile(passes_through, tmp_path, container, order):
    source = tmp_path / "in.wav"
    for subtype in SUBTYPES:
        for sound in (SWEEP, np.stack([SWEEP, -SWEEP / 3], axis=1)):
            soundfile.write(source, sound, 48000, subtype, order, container)
            passes_through(source)


@pytest.mark.parametrize("encoding", ["-b8", "-b16", "-b24", "-b24 -B", "-b32 -efloat"])
def test_what_sox_writes_to_a_pipe(passes_through, tmp_path, encoding):
    command = [
        "sox",
        "-n",
        "-r22050",
        *encoding.split(),
        "-twav",
        "-",
        "synth",
        "0.1",
        "vol",
        "0.9",
    ]
    sound = subprocess.run(command, capture_output=True, check=True).stdout
    (tmp_path / "in.wav").write_bytes(sound)
    run("sox", "in.wav", "-L", "-b64", "-efloat", "reference.wav", cwd=tmp_path)
    passes_through(tmp_path / "in.wav", tmp_path / "reference.wav")
