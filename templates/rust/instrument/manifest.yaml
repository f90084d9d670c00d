name: {{name}}
vendor:
  name: {{vendor}}
{{vendor-id}}{{vendor-domain}}
product-id: {{product-id}}
kind: instrument
categories: [synthesizer]
formats: [{{formats}}]
{{#if editor}}
editor:
  theme: { base: dark, accent: "#4CC2FF" }
{{/if}}
parameters:
  - { id: bypa, name: Master Bypass, kind: toggle, bypass: true }
  - { id: levl, name: Level, kind: linear, min: -48, max: 0, default: -12, unit: dB }
  - { id: attk, name: Attack, kind: log, min: 1, max: 2000, default: 5, unit: ms }
  - { id: rels, name: Release, kind: log, min: 1, max: 5000, default: 100, unit: ms }
