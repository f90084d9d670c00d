"""An Ardour session that was saved with the first release, opened with today's build."""

import os
import shutil
import xml.etree.ElementTree as ET
from pathlib import Path

import numpy as np
import soundfile

from support import run

ARDOUR = Path("/usr/lib/ardour7")
# Ardour's unit of time.
SECOND = 282_240_000
RATE, BUFFER, LATENCY = 48000, 1024, 96
DRIVE_LANE = "parameter-1"
TONE = """
ardour { ["type"] = "dsp", name = "Tone" }
function dsp_ioconfig() return { { audio_in = 2, audio_out = 2 } } end
function dsp_run(ins, outs, frames)
  for _, out in ipairs(outs) do
    local samples = out:array()
    for frame = 1, frames do samples[frame] = frame % 2 == 0 and 0.05 or -0.05 end
  end
end
"""
# Ceiling's parameters are its bypass, Drive, Ceiling and Release. Each runs from 0 to 1.
MAKE_SESSION = """
AudioEngine:set_backend("None (Dummy)", "", "")
local session = create_session(arg[1], "song", 48000)
local track = session:new_audio_track(2, 2, nil, 1, "", ARDOUR.PresentationInfo.max_order,
  ARDOUR.TrackMode.Normal, true):front()
local tone = ARDOUR.LuaAPI.new_luaproc(session, "Tone")
local ceiling = ARDOUR.LuaAPI.new_plugin(session, "Ceiling", ARDOUR.PluginType.VST3, "")
assert(not tone:isnil() and not ceiling:isnil())
track:add_processor_by_index(tone, 0, nil, true)
track:add_processor_by_index(ceiling, 1, nil, true)
assert(ARDOUR.LuaAPI.set_processor_param(ceiling, 2, 0.5))
assert(ARDOUR.LuaAPI.set_processor_param(ceiling, 3, 0.1))
-- The values reach the plug-in with its next block.
ARDOUR.LuaAPI.usleep(2000000)
session:save_state("", false, false, false, false, false)
close_session()
"""


def home_with(bundle, home):
    """The environment of a user who has installed the bundle, and had Ardour scan it."""
    installed = shutil.copytree(bundle, home / ".vst3" / bundle.name)
    # Ardour distrusts a scan that is no newer than the library.
    for path in installed.rglob("*"):
        os.utime(path, (1e9, 1e9))
    scripts = home / ".config/ardour7/scripts"
    scripts.mkdir(parents=True)
    (scripts / "tone.lua").write_text(TONE)
    env = {"HOME": home, "XDG_CONFIG_HOME": home / ".config", "XDG_CACHE_HOME": home / ".cache"}
    run(ARDOUR / "ardour-vst3-scanner", "-f", installed, env={**env, "LD_LIBRARY_PATH": ARDOUR})
    return env


def add_length_and_automation(file):
    """Three seconds, in which Drive stays at 0 dB, then at 6 dB, and then rises to 24 dB."""
    tree = ET.parse(file)
    where = {"start": "a0", "end": f"a{3 * SECOND}", "flags": "IsSessionRange", "locked": "0"}
    ET.SubElement(tree.find("Locations"), "Location", id="9001", name="session", **where)
    lane = tree.find(f".//Processor[@type='vst3']//AutomationList[@automation-id='{DRIVE_LANE}']")
    lane.set("state", "Play")
    points = [(0, 0), (0.99, 0), (1, 0.25), (2, 0.25), (2.5, 1), (3, 1)]
    lines = (f"a{round(seconds * SECOND)} {value}\n" for seconds, value in points)
    ET.SubElement(lane, "events").text = "".join(lines)
    tree.write(file)


def export(session, env):
    """The left channel. On a busy machine, Ardour now and then ends before it writes any audio."""
    copy, file = shutil.copytree(session, env["HOME"] / "song"), env["HOME"] / "song.wav"
    for _ in range(3):
        run("ardour7-export", "-b", "float", "-o", file, copy, "song", env=env, timeout=300)
        if soundfile.info(file).frames:
            break
    return soundfile.read(file)[0][:, 0]


def test_a_session_saved_with_the_release_renders_the_same(builds, tmp_path):
    users = {name: home_with(it / "Ceiling.vst3", tmp_path / name) for name, it in builds.items()}
    session = tmp_path / "song"
    (tmp_path / "make.lua").write_text(MAKE_SESSION)
    run("ardour7-lua", tmp_path / "make.lua", session, env=users["released"], timeout=300)
    add_length_and_automation(session / "song.ardour")

    sound = {name: export(session, env) for name, env in users.items()}

    # An export with a missing plug-in succeeds, so the levels show that it played: the tone, the
    # tone with 6 dB of drive, and the ceiling of -12 dB.
    levels = [np.abs(sound["current"][int(at * RATE) :][:1000]).max() for at in (0.5, 1.5, 2.9)]
    np.testing.assert_allclose(levels, [0.05, 0.05 * 10 ** (6 / 20), 10 ** (-12 / 20)], rtol=1e-4)
    # The release took only the last point of each buffer, so it followed a move up to a buffer
    # late. Today's starts on the move's own frame. All else is the same to the bit.
    differs = np.flatnonzero(sound["current"] != sound["released"])
    step, rise = (round(seconds * RATE) for seconds in (1, 2.5))
    assert differs[0] == step + LATENCY
    assert all(0 <= at - step < 2 * BUFFER or 0 <= at - rise < 2 * BUFFER for at in differs)
