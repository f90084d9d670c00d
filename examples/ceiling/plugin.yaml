# yaml-language-server: $schema=../../schemas/plugin.schema.json
name: Ceiling
vendor: { name: Plugwright Examples, id: Plwr, domain: example.com }
product-id: Ceil
description: A limiter that looks ahead
categories: [dynamics, mastering]
formats: [clap, vst3, vst2]
parameters:
  - { id: bypa, name: Master Bypass, kind: toggle, bypass: true }
  - { id: driv, name: Drive, min: 0, max: 24, unit: dB, short: [Drv] }
  - { id: ceil, name: Ceiling, min: -24, max: 0, unit: dB, short: [Ceil] }
  - { id: rels, name: Release, kind: log, min: 10, max: 1000, default: 100, unit: ms, short: [Rel] }
presets:
  - { name: Loud, values: { driv: 9, ceil: -0.3, rels: 40 } }
