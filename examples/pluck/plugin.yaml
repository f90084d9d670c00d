# yaml-language-server: $schema=../../schemas/plugin.schema.json
name: Pluck
vendor: { name: Plugwright Examples, id: Plwr, domain: example.com }
product-id: Plck
description: Plucked strings
kind: instrument
categories: [synthesizer]
formats: [clap, vst3, vst2]
parameters:
  - { id: bypa, name: Master Bypass, kind: toggle, bypass: true }
  - { id: pick, name: Pick, kind: list, values: [Thumb, Plectrum], default: Plectrum, group: String }
  - { id: dcay, name: Decay, kind: log, min: 0.1, max: 10, default: 3, unit: s, group: String }
  - { id: levl, name: Level, min: -48, max: 0, default: -6, unit: dB }
presets:
  - { name: Harp, values: { pick: Thumb, dcay: 8 } }
