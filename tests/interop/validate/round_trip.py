"""Saves a VST3 in pedalboard with every control moved, and names those that a new instance loses.

The arguments are the bundle, the locale to load the state in, and the number of channels.
"""

import json
import locale
import os
import sys

import numpy as np
import pedalboard

FRAMEWORKS_OWN = {"Buffer Size", "Sample Rate", "Latency", "Current Program"}

bundle, locale_name, channels = sys.argv[1:]


def controls(plugin):
    return [it for it in plugin._parameters if it.name not in FRAMEWORKS_OWN]


def settled_values(plugin):
    plugin(np.zeros((int(channels), 1024), np.float32), 48000, reset=False)
    return {it.name: it.raw_value for it in controls(plugin)}


saved, loaded = (pedalboard.load_plugin(bundle) for _ in range(2))
for control in controls(saved):
    control.raw_value = 0.8573 if control.raw_value < 0.5 else 0.3573
before, state = settled_values(saved), saved.preset_data
locale.setlocale(locale.LC_NUMERIC, locale_name)
loaded.preset_data = state
after = settled_values(loaded)
lost = [name for name in before if abs(before[name] - after[name]) > 1e-3]
print("\n" + json.dumps(lost), flush=True)
# What a plug-in does as Python shuts down is not part of the answer.
os._exit(0)
