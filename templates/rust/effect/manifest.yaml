name: {{name}}
vendor:
  name: {{vendor}}
{{vendor-id}}{{vendor-domain}}
product-id: {{product-id}}
kind: effect
categories: [utility]
formats: [{{formats}}]
parameters:
  - { id: bypa, name: Master Bypass, kind: toggle, bypass: true }
  - { id: gain, name: Gain, kind: linear, min: -36, max: 12, default: 0, unit: dB }
