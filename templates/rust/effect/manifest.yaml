name: {{name}}
vendor:
  name: {{vendor}}
{{vendor-id}}{{vendor-domain}}
product-id: {{product-id}}
kind: effect
categories: [utility]
formats: [{{formats}}]
{{#if editor}}
editor:
  theme: { base: dark, accent: "#4CC2FF" }
{{/if}}
parameters:
  - { id: bypa, name: Master Bypass, kind: toggle, bypass: true }
  - { id: gain, name: Gain, kind: linear, min: -36, max: 12, default: 0, unit: dB }
