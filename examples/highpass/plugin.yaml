name: High-pass
vendor: { name: Plugwright, id: Plgw }
product-id: HiPs
version: 1.0.0
description: Takes away the low frequencies.
categories: [filter]
formats: [studiosound]
parameters:
  # Semitones above 50 Hz.
  - { id: frequency, name: Frequency, kind: integer, min: 0, max: 72, default: 12, unit: Hz }
studiosound:
  date: 2026-12-20
  zip: true
  parameter-help:
    frequency: Below this, each octave down is 6 dB quieter.
