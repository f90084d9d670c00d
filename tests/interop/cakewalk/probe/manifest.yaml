# One library with all three formats, and a name that tries every kind of quoting.
name: 'Prøbe "A\B" <&> [x] $(y) 響'
file-name: Probe
vendor: { name: Example Audio, id: Exmp, domain: example.com }
product-id: Prob
formats: [mfx, dxi, directx]
ids: { dxi: 00112233-4455-6677-8899-AABBCCDDEEFF }
midi: { input: true, output: true }
audio:
  inputs: [{ name: Input }]
  outputs: [{ name: Main }, { name: Second, channels: 1 }]
parameters:
  - { id: gain, name: Gain, kind: linear, min: 0, max: 2, default: 1, unit: x, smoothing: 0 }
  - { id: wave, name: Wave, kind: list, values: [Sine, Square] }
  - { id: bypa, name: Master Bypass, kind: toggle, bypass: true }
