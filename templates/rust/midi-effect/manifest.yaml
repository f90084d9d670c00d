name: {{name}}
vendor:
  name: {{vendor}}
{{vendor-id}}{{vendor-domain}}
product-id: {{product-id}}
kind: midi-effect
categories: [utility]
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
  - { id: semi, name: Transpose, kind: integer, min: -24, max: 24, default: 12, unit: st }
