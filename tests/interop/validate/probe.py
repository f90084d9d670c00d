"""A second, bare host on ctypes, to confirm findings that no headless third-party host can show.

Each run is one question, and prints its answer as JSON on the last line.
"""

import json
import os
import sys
from ctypes import (
    CDLL,
    CFUNCTYPE,
    Structure,
    addressof,
    byref,
    c_bool,
    c_char_p,
    c_double,
    c_float,
    c_int32,
    c_ssize_t,
    c_uint32,
    c_void_p,
    create_string_buffer,
    string_at,
)

WORD = 8
Dispatch = CFUNCTYPE(c_ssize_t, c_void_p, c_int32, c_int32, c_ssize_t, c_void_p, c_float)
VST2_HOST = Dispatch(lambda _, code, *rest: {1: 2400, 16: 48000, 17: 512}.get(code, 0))


def function(table, slot, result, *arguments):
    return CFUNCTYPE(result, *arguments)(c_void_p.from_address(table + slot * WORD).value)


class Vst2:
    def __init__(self, path):
        library = CDLL(path)
        main = getattr(library, "VSTPluginMain", None) or library.main
        main.restype = c_void_p
        self.effect = main(VST2_HOST)
        self.ask(0)

    def ask(self, code, index=0, value=0, data=None, real=0):
        dispatch = Dispatch(c_void_p.from_address(self.effect + WORD).value)
        return dispatch(self.effect, code, index, value, data, real)

    def set(self, index, value):
        function(self.effect, 3, None, c_void_p, c_int32, c_float)(self.effect, index, value)

    def get(self, index):
        return function(self.effect, 4, c_float, c_void_p, c_int32)(self.effect, index)

    def start(self, block, rate=48000):
        self.ask(10, real=rate)
        self.ask(11, value=block)
        self.ask(12, value=1)

    def process(self, frames, stale=0):
        """Gives every output, each with one more sample that starts as 1."""
        count = max((c_int32 * 2).from_address(self.effect + 48))
        inputs, outputs = ([(c_float * (frames + 999))() for _ in range(count)] for _ in "io")
        for output in outputs:
            output[0], output[frames] = stale, 1
        buffers = [(c_void_p * count)(*map(addressof, side)) for side in (inputs, outputs)]
        process = function(self.effect, 15, None, c_void_p, c_void_p, c_void_p, c_int32)
        process(self.effect, *buffers, frames)
        return [output[: frames + 1] for output in outputs]

    def parameters(self):
        return range(c_int32.from_address(self.effect + 44).value)


def vst2_text(path, code, index):
    buffer = create_string_buffer(4096)
    Vst2(path).ask(int(code), int(index), data=addressof(buffer))
    return buffer.value.decode("latin-1")


def vst2_lost(path):
    """The index of each parameter that a new instance does not get back from the state."""
    saved, loaded, chunk = Vst2(path), Vst2(path), c_void_p()
    saved.start(512)
    for index in saved.parameters():
        saved.set(index, float(saved.get(index) < 0.5))
    saved.process(512)
    size = saved.ask(23, data=addressof(chunk))
    state = create_string_buffer(string_at(chunk, size))
    loaded.ask(24, value=size, data=addressof(state))
    loaded.start(512)
    loaded.process(512)
    return [i for i in saved.parameters() if abs(saved.get(i) - loaded.get(i)) > 0.01]


def vst2_overruns(path, block, *positions):
    """Whether it writes past a block, with every parameter at each position in turn."""
    plugin = Vst2(path)
    plugin.start(int(block))
    for position in positions or [None]:
        for index in plugin.parameters() if position else []:
            plugin.set(index, float(position))
        if any(output[-1] != 1 for _ in range(2) for output in plugin.process(int(block))):
            return True
    plugin.ask(12)
    plugin.ask(1)
    return False


def vst2_at_rate(path, rate):
    """True if it plays a block at this rate."""
    plugin = Vst2(path)
    plugin.start(512, float(rate))
    return bool(plugin.process(512))


def vst2_stale(path):
    """For each output, whether it still holds what it did before a block."""
    plugin = Vst2(path)
    plugin.start(512)
    return [output[0] == 1000 for output in plugin.process(512, stale=1000)]


def vst2_bypass(path):
    return Vst2(path).ask(44, value=1)


class ClapHost(Structure):
    _fields_ = [("version", c_uint32 * 3), ("names", c_char_p * 5), ("calls", c_void_p * 4)]


def clap_facts(path):
    """Whether it has the state extension, and each parameter's range and value after silence."""
    entry = addressof(c_void_p.in_dll(CDLL(path), "clap_entry"))
    function(entry, 2, c_bool, c_char_p)(path.encode())
    factory = function(entry, 4, c_void_p, c_char_p)(b"clap.plugin-factory")
    descriptor = function(factory, 1, c_void_p, c_void_p, c_uint32)(factory, 0)
    nothing = CFUNCTYPE(c_ssize_t)(lambda: 0)
    calls = (c_void_p * 4)(*[c_void_p.from_buffer(nothing).value] * 4)
    host = ClapHost((1, 2, 0), (b"probe",) * 5, calls)
    create = function(factory, 2, c_void_p, c_void_p, c_void_p, c_char_p)
    plugin = create(factory, byref(host), c_char_p.from_address(descriptor + 2 * WORD).value)
    function(plugin, 2, c_bool, c_void_p)(plugin)
    extension = function(plugin, 10, c_void_p, c_void_p, c_char_p)

    function(plugin, 4, c_bool, c_void_p, c_double, c_uint32, c_uint32)(plugin, 48000, 1, 512)
    function(plugin, 6, c_bool, c_void_p)(plugin)
    process_silence(plugin, extension(plugin, b"clap.audio-ports"), addressof(calls))
    parameters = dict(clap_parameters(plugin, extension(plugin, b"clap.params")))
    return {"has_state": bool(extension(plugin, b"clap.state")), "parameters": parameters}


def process_silence(plugin, ports, no_events):
    samples = (c_float * 512)()
    channels = (c_void_p * 2)(addressof(samples), addressof(samples))
    buses, counts = [], []
    for is_input in (True, False):
        counts.append(function(ports, 0, c_uint32, c_void_p, c_bool)(plugin, is_input))
        words = []
        for index in range(counts[-1]):
            info = create_string_buffer(512)
            get = function(ports, 1, c_bool, c_void_p, c_uint32, c_bool, c_void_p)
            get(plugin, index, is_input, info)
            words += [addressof(channels), 0, c_uint32.from_buffer(info, 264).value, 0]
        buses.append((c_void_p * len(words))(*words))
    words = [0, 512, 0, *map(addressof, buses), counts[0] | counts[1] << 32, no_events, no_events]
    function(plugin, 9, c_int32, c_void_p, c_void_p)(plugin, (c_void_p * 8)(*words))


def clap_parameters(plugin, table):
    for index in range(function(table, 0, c_uint32, c_void_p)(plugin) if table else 0):
        info, value = create_string_buffer(2048), c_double()
        function(table, 1, c_bool, c_void_p, c_uint32, c_void_p)(plugin, index, info)
        get_value = function(table, 2, c_bool, c_void_p, c_uint32, c_void_p)
        get_value(plugin, c_uint32.from_buffer(info), byref(value))
        low, high = (c_double * 2).from_buffer(info, 1296)
        yield string_at(addressof(info) + 16).decode(), [low, high, value.value]


if __name__ == "__main__":
    print("\n" + json.dumps(globals()[sys.argv[1]](*sys.argv[2:])), flush=True)
    # What a plug-in does as Python shuts down is not part of the answer.
    os._exit(0)
