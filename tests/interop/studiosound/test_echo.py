"""The project that `new` makes, in an independent host and in `render`."""

import functools
import random

import pytest

from studiosound.host import Host

ADDRESSES = [0x0180_0004, 0x023F_1A58]
CLIPPED_LEFT, CLIPPED_RIGHT, UNTOUCHED, STILL_MONO = 1, 2, 4, 8


@pytest.fixture(scope="module")
def echo(plugwright, tmp_path_factory):
    folder = tmp_path_factory.mktemp("echo")
    plugwright("new", "Echo", "--format=studiosound", "--vendor=Example Audio", cwd=folder)
    plugwright("bundle", "--deny=warnings", "--out-dir", folder, cwd=folder / "Echo")
    return folder / "!StudioSnd/SoftDSP/Echo,ffd"


def model(samples, rate, milliseconds, percent, crossed):
    distance, gain = milliseconds * rate // 1000, percent * 256 // 100
    output = []
    for index, sample in enumerate(samples):
        earlier = output[index - distance] if index >= distance else [0, 0]
        pairs = zip(sample, earlier[::-1] if crossed else earlier, strict=True)
        output.append([max(-32768, min(32767, dry + int(old * gain / 256))) for dry, old in pairs])
    return output


def track(rate):
    """Silence, loud mono, stereo, then silence again: 2.5 s, past both hosts' wraps."""
    noise = random.Random(rate)
    level = functools.partial(noise.randint, -32768, 32767)
    silence = [[0, 0]] * (rate // 2)
    mono = [[level()] * 2 for _ in range(rate * 3 // 4)]
    stereo = [[level(), level() // 4] for _ in range(rate * 3 // 4)]
    return silence + mono + stereo + silence


@pytest.mark.parametrize(
    ("rate", "step", "values"),
    [
        (44100, 999, (250, 50, 0)),
        (8000, 500, (500, 95, 1)),
        (11025, 64, (1, 70, 1)),
        (8000, 333, (37, 0, 0)),
    ],
)
def test_both_hosts_give_the_echo_of_the_model(echo, render, rate, step, values):
    samples = track(rate)
    expected = model(samples, rate, *values)
    assert (expected == samples) == (values[1] == 0)
    for address in ADDRESSES:
        host = Host(echo.read_bytes(), address, rate)
        host.create(*values)
        assert host.process(samples, step)[0] == expected
        host.kill()
    settings = [f"--set={n}={v}" for n, v in zip(["Delay", "Level", "Mode"], values, strict=True)]
    assert render(echo, samples, rate, *settings)[0] == expected


def test_parameters_are_defined_and_shown_as_the_manifest_says(echo):
    host = Host(echo.read_bytes(), ADDRESSES[0], 44100)
    assert [host.string(host.at(word)) for word in (1, 14)] == ["Echo", "© Example Audio"]
    assert [host.definition(slot)[:5] for slot in range(3)] == [
        (250, 1, 500, "ms", "Delay"),
        (50, 0, 95, "%", "Level"),
        (0, 0, 1, "", "Mode"),
    ]
    assert host.definition(0)[5] == "The time from one repeat to the next."
    assert all(host.text(0, value) == str(value) for value in range(1, 501))
    assert [host.text(1, 0), host.text(2, 0), host.text(2, 1)] == ["0", "Straight", "Crossed"]


@pytest.mark.parametrize(
    ("sample", "flags"),
    [
        ([0, 0], UNTOUCHED | STILL_MONO),
        ([100, 100], STILL_MONO),
        ([100, -100], 0),
        ([30000, 1], CLIPPED_LEFT),
        ([1, -30000], CLIPPED_RIGHT),
        ([30000, 30000], CLIPPED_LEFT | CLIPPED_RIGHT | STILL_MONO),
    ],
)
def test_the_flags_say_what_happened(echo, sample, flags):
    host = Host(echo.read_bytes(), ADDRESSES[1], 8000)
    host.create(1, 50, 0)
    assert host.process([sample] * 200, 100)[1] == [flags, flags]


def test_render_passes_on_the_report_of_clipping(echo, render):
    _, findings = render(echo, [[1, 30000]] * 200, 8000, "--set=delay=1 ms")
    assert [(found["rule"], "right" in found["message"]) for found in findings] == [
        ("clipping", True)
    ]


def test_a_tail_lets_the_echo_die_away(echo, render):
    output, _ = render(echo, [[-16000, 8]], 8000, "--set=Delay=10", "--set=3=crossed", "--tail=1")
    assert (len(output), output[80], output[160]) == (8001, [4, -8000], [-4000, 2])
    assert output[-80:] == [[0, 0]] * 80
