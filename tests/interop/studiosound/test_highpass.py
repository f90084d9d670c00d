"""The manual's own example: 6 dB less for each octave below the cut-off."""

import math

import numpy as np
import pytest

from studiosound.host import Host
from support import ROOT

RATE = 44100


@pytest.fixture(scope="module")
def highpass(plugwright, tmp_path_factory):
    folder = tmp_path_factory.mktemp("highpass")
    plugwright("bundle", "--deny=warnings", "--out-dir", folder, cwd=ROOT / "examples/highpass")
    return folder / "!StudioSnd/SoftDSP/High-pass,ffd"


@pytest.fixture
def host(highpass):
    return Host(highpass.read_bytes(), 0x0190_0014, RATE)


def test_values_read_as_semitones_above_50_hz(host):
    assert host.definition(0)[:5] == (12, 0, 72, "Hz", "Frequency")
    assert [host.text(0, value) for value in (0, 12, 72)] == ["50", "100", "3200"]
    assert all(host.text(0, n) == str(round(50 * 2 ** (n / 12))) for n in range(73))


def decibels(host, value, hertz):
    """The gain over whole cycles, once the filter has settled."""
    settle, length = RATE // 20, round(RATE / hertz * math.ceil(hertz / 20))
    tone = np.round(20000 * np.sin(2 * np.pi * hertz / RATE * np.arange(settle + length)))
    host.create(value)
    output, _ = host.process([[int(level), -int(level)] for level in tone], 4000)
    left, right = 20 * np.log10(np.std(output[settle:], axis=0) / np.std(tone[settle:]))
    assert right == pytest.approx(left, abs=0.05)
    return left


@pytest.mark.parametrize(("value", "cut_off"), [(0, 50), (12, 100), (72, 3200)])
def test_each_octave_below_the_cut_off_is_6_db_down(host, value, cut_off):
    gains = [decibels(host, value, cut_off * ratio) for ratio in (4, 1, 1 / 4, 1 / 8, 1 / 16)]
    print(cut_off, np.round(gains, 2))
    assert gains == pytest.approx([-0.26, -3.01, -12.3, -18.13, -24.1], abs=0.15)


@pytest.mark.parametrize("rate", [8000, RATE])
def test_render_agrees_on_the_harshest_sound(highpass, render, rate):
    square = (
        [[32767, -32768]] * 50 + [[-32768, 32767]] * 50 + [[32767, 32767], [-32768, -32768]] * 25
    )
    samples = square * 10 + [[0, 0]] * 3000 + [[9000, 9000]] * 2000
    host = Host(highpass.read_bytes(), 0x0190_0014, rate)
    host.create(72)
    expected, flags = host.process(samples, 500)
    # Only at the higher rate do the square's edges overshoot.
    assert (flags[0], flags[8], expected[-1]) == (3 if rate == RATE else 0, 4 | 8, [0, 0])
    assert render(highpass, samples, rate, "--set=frequency=3200Hz")[0] == expected
