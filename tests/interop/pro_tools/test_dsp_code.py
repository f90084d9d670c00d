"""The 56k code in a bundle, run on dsp56300-emu and set beside floating point."""

import math
import struct
import subprocess
from pathlib import Path

import pytest
import rsrcfork

from support import ROOT, cache, run

FULL_SCALE = 1 << 23
TDM_CHIP = 0x800000
# For each project: two channels' words, and what one sample becomes given those and the last state.
ALGORITHMS = {
    "new": ([[0.25], [0.9]], lambda words, x, last: (x * 4 * words[0], 0)),
    "example": (
        [[0.1, 0.5], [0.8, 0.99]],
        lambda words, x, last: ((y := last + words[0] * (x - last)) * words[1], y),
    ),
}
WORDS_PER_CHANNEL = {"new": 2, "example": 4}


def word(value):
    return round(value * FULL_SCALE) & 0xFFFFFF


def value(word):
    return ((word ^ FULL_SCALE) - FULL_SCALE) / FULL_SCALE


@pytest.fixture(scope="session")
def emulator():
    target = cache("dsp-judge")
    judge = Path(__file__).parent / "judge"
    run("cargo", "build", "--locked", cwd=judge, env={"CARGO_TARGET_DIR": target})
    return target / "debug/card"


@pytest.fixture
def card(emulator):
    """Gives the emulator a command, and returns its reply."""
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([emulator], text=True, bufsize=1, **pipes) as process:

        def ask(*words):
            print(*words, file=process.stdin)
            reply = process.stdout.readline()
            assert reply, "the emulator stopped"
            return [int(number) for number in reply.split()]

        yield ask


@pytest.fixture(scope="module", params=list(ALGORITHMS))
def bundled(request, plugwright, dpm_dll, tmp_path_factory):
    """The project's name, and its DSP code by resource ID."""
    out = tmp_path_factory.mktemp("out")
    project = ROOT / "examples/warmth"
    if request.param == "new":
        plugwright("new", "Trim", "--format", "tdm,mush", "--path", project := out / "Trim")
    plugwright("bundle", "--binary", dpm_dll, "--out-dir", out, cwd=project)
    with rsrcfork.open(next(out.glob("*.rsr")), fork="data") as fork:
        return request.param, {id: resource.data for id, resource in fork[b"SACD"].items()}


def load(card, data, offset=0):
    """Loads the layout `records`, as docs/pro-tools.md describes it."""
    numbers = [number for (number,) in struct.iter_unpack(">I", data)]
    while numbers[0]:
        space, address, count = numbers[:3]
        card("?xylp"[space], address + offset, *numbers[3 : 3 + count])
        numbers = numbers[3 + count :]


def compare(name, process, latency):
    """Plays two tones through `process`, and gives each channel's peak."""
    settings, model = ALGORITHMS[name]
    states, expected = [0, 0], [[0, 0]] * latency
    for time in range(200):
        inputs = [value(word(0.6 * math.sin(time * step))) for step in (0.07, 0.9)]
        outputs, states = zip(*map(model, settings, inputs, states), strict=True)
        expected.append([max(-1, min(1, output)) for output in outputs])
        played = [value(it) for it in process([word(it) for it in inputs])]
        assert played == pytest.approx(expected[time], abs=1e-6), time
    return [max(map(abs, channel)) for channel in zip(*expected, strict=True)]


@pytest.mark.parametrize("resource", [13, 14, 15])
def test_multishell_code_runs_wherever_it_is_put(card, bundled, resource):
    name, code = bundled
    start, table, outputs, inputs, block = 0x321, 0x10, 0x20, 0x30, 0x40
    size = WORDS_PER_CHANNEL[name]
    load(card, code[resource], start)
    card("x", table, outputs, inputs, 2, block)
    card("y", block, *[0] * 2 * size)
    for channel, words in enumerate(ALGORITHMS[name][0]):
        card("y", block + channel * size, *map(word, words))

    def process(samples):
        card("x", inputs, *samples)
        card("call", start, table)
        return card("read-x", outputs, 2)

    peaks = compare(name, process, latency=0)
    held = card("read-y", block, 2 * size)[size - 1 :: size]
    assert [value(it) for it in held] == pytest.approx(peaks, abs=1e-6)


@pytest.mark.parametrize(("resource", "vectors"), [(3, 0x74), (4, 0x94)])
def test_plain_tdm_code_answers_the_host_and_the_bus(card, bundled, resource, vectors):
    name, code = bundled
    load(card, code[resource])

    def command(number, *words):
        return card("call", jump_target(vectors + 2 * number), 0, *words)

    def jump_target(vector):
        jsr, target = card("read-p", vector, 2)
        assert jsr == 0x0BF080
        return target

    command(0)
    command(1)
    command(6, 8)
    channels = [1, 7]
    for index, (channel, words) in enumerate(zip(channels, ALGORITHMS[name][0], strict=True)):
        command(7, channel, 0)
        command(13, 0, channel, 20 + index)
        command(13, 1, channel, 40 + index)
        for number, fraction in enumerate(words):
            command(8 + number, channel, word(fraction))

    def process(samples):
        card("y", TDM_CHIP + 20, *samples)
        card("call", jump_target(0x10), 0)
        return card("read-y", TDM_CHIP + 40, 2)

    peaks = compare(name, process, latency=1)
    take_peak = 2 + WORDS_PER_CHANNEL[name] - 1
    held = [value(*command(take_peak, channel)) for channel in channels]
    assert held == pytest.approx(peaks, abs=1e-6)
    assert command(take_peak, 1) == [0]

    command(13, 2, 1)
    command(13, 3, 7)
    card("y", TDM_CHIP + 41, 0x123456)
    last = [process([word(0.5)] * 2) for _ in range(200)][-1]
    assert abs(value(last[0])) < 1e-5 and last[1] == 0x123456
