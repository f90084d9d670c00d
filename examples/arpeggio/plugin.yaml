# yaml-language-server: $schema=../../schemas/plugin.schema.json
name: Arpeggio
vendor: { name: Plugwright Examples, id: Plwr, domain: example.com }
product-id: Arpg
description: Plays the held keys one after another
kind: midi-effect
categories: [utility]
formats: [clap, vst3, vst2]
audio: # Some hosts refuse a plug-in that has no audio, so it passes through.
  inputs: [{ name: Input }]
  outputs: [{ name: Output }]
parameters:
  - { id: bypa, name: Master Bypass, kind: toggle, bypass: true }
  - { id: step, name: Step, kind: list, values: [Quarter, Eighth, Sixteenth], default: Sixteenth }
  - { id: dirn, name: Direction, kind: toggle, values: [Up, Down], short: [Dir] }
  - { id: gate, name: Gate, min: 10, max: 100, default: 50, unit: "%", decimals: 0 }
