"""What projects saved with the first release depend on. It made its VST3 with clap-wrapper.

released.json is what that build shows. Both it and today's are held to the file.
"""

import json
import struct
from pathlib import Path

import numpy as np
import pedalboard
import pytest

RECORD = Path(__file__).with_name("released.json")
RATE = 48000
POSITIONS = [0, 0.3, 0.5, 0.77, 1]
PROGRAM_CHANGE = 0x8000


def shown(plugwright, bundle):
    [plugin] = json.loads(plugwright("inspect", "--json", bundle).stdout)["plugins"]
    keys = ["index", "id", "name", "flags", "steps", "default", "text"]
    facts = {key: plugin[key] for key in ("id", "inputs", "outputs", "midi_in", "midi_out")}
    facts["parameters"] = [[it[key] for key in keys] for it in plugin["parameters"]]
    # A plug-in with presets has since gained a parameter that chooses one, after all the others.
    runs = plugin["midi_and_program_parameters"]
    is_added = plugin["programs"] and runs[-1]["flags"] & PROGRAM_CHANGE and runs[-1]["steps"] < 127
    facts["midi_parameters"] = [list(run.values()) for run in (runs[:-1] if is_added else runs)]
    return facts


def controls(plugin, facts):
    """JUCE's own objects for our parameters, which come first."""
    return plugin._parameters[: len(facts["parameters"])]


def settle(plugin):
    if plugin.is_instrument:
        plugin([], duration=0.1, sample_rate=RATE, reset=False)
    else:
        plugin(np.zeros((2, RATE // 10), np.float32), RATE, reset=False)


def component_state(plugin):
    """The first chunk of a .vstpreset."""
    preset = plugin.preset_data
    [chunks] = struct.unpack_from("<Q", preset, 40)
    tag, offset, size = struct.unpack_from("<4sQQ", preset, chunks + 8)
    assert tag == b"Comp"
    return preset[offset : offset + size]


def as_preset(class_id, state):
    chunks = struct.pack("<4sI4sQQ", b"List", 1, b"Comp", 48, len(state))
    return struct.pack("<4sI32sQ", b"VST3", 1, class_id.encode(), 48 + len(state)) + state + chunks


def at_each_position(bundle, facts):
    """What each normalised value stands for: as text, and in the state."""
    plugin, rows = pedalboard.load_plugin(str(bundle)), []
    for position in POSITIONS:
        for control in controls(plugin, facts)[1:]:
            control.raw_value = position
        settle(plugin)
        texts = [it.string_value for it in controls(plugin, facts)]
        rows.append({"texts": texts, "state": component_state(plugin).hex()})
    return rows


@pytest.mark.parametrize("build", ["released", "current"])
@pytest.mark.parametrize("name", ["Ceiling", "Pluck", "Arpeggio"])
def test_hosts_are_shown_what_the_release_showed(plugwright, builds, build, name):
    expected = json.loads(RECORD.read_text())[name]
    expected.pop("positions", None)
    assert shown(plugwright, builds[build] / f"{name}.vst3") == expected


@pytest.mark.parametrize("build", ["released", "current"])
@pytest.mark.parametrize("name", ["Ceiling", "Pluck"])
def test_normalised_values_and_states_mean_what_they_did(builds, build, name):
    bundle, facts = builds[build] / f"{name}.vst3", json.loads(RECORD.read_text())[name]
    assert at_each_position(bundle, facts) == facts["positions"]

    plugin = pedalboard.load_plugin(str(bundle))
    for row in facts["positions"]:
        plugin.preset_data = as_preset(facts["id"], bytes.fromhex(row["state"]))
        settle(plugin)
        assert [it.string_value for it in controls(plugin, facts)] == row["texts"]
