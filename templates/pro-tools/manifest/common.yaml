name: {{name}}
vendor:
  name: {{vendor}}
{{vendor-id}}{{vendor-domain}}
product-id: {{product-id}}
version: 0.1.0
formats: [{{formats}}]
parameters:
  - { id: bypa, name: Master Bypass, kind: toggle, bypass: true, short: [Bypass, Byp] }
  - { id: gain, name: Gain, kind: linear, min: -36, max: 12, default: 0, unit: dB }
