name: {{name}}
vendor:
  name: {{vendor}}
{{vendor-id}}{{vendor-domain}}
product-id: {{product-id}}
kind: midi-effect
categories: [delay]
formats: [{{formats}}]
{{#if editor}}
editor:
  theme: { base: dark, accent: "#4CC2FF" }
{{/if}}
audio: # Some hosts refuse a plug-in that has no audio, so it passes through.
  inputs: [{ name: Input }]
  outputs: [{ name: Output }]
parameters:
  - { id: bypa, name: Master Bypass, kind: toggle, bypass: true }
  - { id: dely, name: Delay, kind: log, min: 0.0625, max: 4, default: 0.5, unit: beats }
  - { id: echo, name: Echoes, kind: integer, min: 0, max: 16, default: 3 }
  - { id: levl, name: Level, kind: linear, min: 0, max: 100, default: 70, unit: "%" }
