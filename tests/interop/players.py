"""Three hosts behind one interface. `play` takes one channel and gives back the left one."""

import dawdreamer
import numpy as np
import pedalboard

from support import run

RATE = 48000


class DawDreamer:
    def __init__(self, path, scratch):
        self.engine = dawdreamer.RenderEngine(RATE, 128)
        self.plugin = self.engine.make_plugin_processor("plugin", str(path))
        self.state_file = scratch / "state"

    def set(self, name, position, _text):
        found = (p for p in self.plugin.get_parameters_description() if p["name"] == name)
        self.plugin.set_parameter(next(found)["index"], position)

    def play(self, samples, notes=()):
        for key, frame in notes:
            self.plugin.add_midi_note(key, 100, (frame + 0.25) / RATE, len(samples) / RATE)
        source = self.engine.make_playback_processor("source", np.stack([samples, samples]))
        inputs = ["source"] if self.plugin.get_num_input_channels() else []
        self.engine.load_graph([(source, []), (self.plugin, inputs)])
        self.engine.render(len(samples) / RATE)
        return self.engine.get_audio()[0]

    def save(self):
        self.plugin.save_state(str(self.state_file))
        return self.state_file.read_bytes()

    def restore(self, state):
        self.state_file.write_bytes(state)
        # The state is an .fxb file. `load_state` would also want an editor to open.
        assert self.plugin.load_preset(str(self.state_file))


class Pedalboard:
    def __init__(self, path):
        self.plugin = pedalboard.load_plugin(str(path))

    def set(self, name, position, _text):
        found = (p for p in self.plugin.parameters.values() if p.name == name)
        next(found).raw_value = position

    def play(self, samples, notes=()):
        if not notes:
            return self.plugin(np.stack([samples, samples]), RATE, buffer_size=500)[0]
        messages = [(bytes([0x90, key, 100]), (frame + 0.25) / RATE) for key, frame in notes]
        return self.plugin(messages, duration=len(samples) / RATE, sample_rate=RATE)[0]

    def save(self):
        return self.plugin.raw_state

    def restore(self, state):
        self.plugin.raw_state = state


class Clack:
    def __init__(self, judge, path, scratch):
        self.command = [judge, path, scratch / "in", scratch / "out"]
        self.scratch = scratch
        self.printed = []

    def set(self, name, _position, text):
        self.command += ["set", name, text]

    def play(self, samples, notes=()):
        samples.tofile(self.scratch / "in")
        steps = [word for note in notes for word in ("note", *note)]
        done = run(*self.command, *steps, "save", self.scratch / "saved")
        self.printed = done.stdout.splitlines()
        return np.fromfile(self.scratch / "out", dtype=np.float32)

    def save(self):
        return (self.scratch / "saved").read_bytes()

    def restore(self, state):
        (self.scratch / "state").write_bytes(state)
        self.command += ["load", self.scratch / "state"]
