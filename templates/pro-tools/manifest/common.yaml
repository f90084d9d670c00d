name: {{name}}
vendor:
  name: {{vendor}}
{{vendor-id}}  # domain: example.com  # Yours, if you have one. It goes into IDs, so set it before a release.
product-id: {{product-id}}
version: 0.1.0
formats: [{{formats}}]
parameters:
  - { id: bypa, name: Master Bypass, kind: toggle, bypass: true, short: [Bypass, Byp] }
  - { id: gain, name: Gain, kind: linear, min: -36, max: 12, default: 0, unit: dB }
