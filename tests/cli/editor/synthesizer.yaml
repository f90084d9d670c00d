name: Meridian
vendor: Example Audio
product-id: Mrdn
kind: instrument
editor:
  theme: { accent: "#FF9F5A" }
parameters:
  - { id: p1, name: Osc 1 Wave, group: Osc 1, kind: list, values: [Sine, Triangle, Saw, Square], default: Saw }
  - { id: p2, name: Osc 1 Octave, group: Osc 1, kind: integer, min: -3, max: 3 }
  - { id: p3, name: Osc 1 Fine, group: Osc 1, min: -50, max: 50, default: 0, unit: ct, decimals: 0 }
  - { id: p4, name: Osc 1 Width, group: Osc 1, max: 100, default: 50, unit: "%", decimals: 0 }
  - { id: p5, name: Osc 1 Level, group: Osc 1, max: 100, default: 80, unit: "%", decimals: 0 }
  - { id: p6, name: Osc 2 Wave, group: Osc 2, kind: list, values: [Sine, Triangle, Saw, Square], default: Square }
  - { id: p7, name: Osc 2 Octave, group: Osc 2, kind: integer, min: -3, max: 3, default: -1 }
  - { id: p8, name: Osc 2 Fine, group: Osc 2, min: -50, max: 50, default: 7, unit: ct, decimals: 0 }
  - { id: p9, name: Osc 2 Width, group: Osc 2, max: 100, default: 50, unit: "%", decimals: 0 }
  - { id: p10, name: Osc 2 Level, group: Osc 2, max: 100, default: 55, unit: "%", decimals: 0 }
  - { id: p11, name: Sub, group: Mixer, max: 100, default: 30, unit: "%", decimals: 0 }
  - { id: p12, name: Noise, group: Mixer, max: 100, default: 8, unit: "%", decimals: 0 }
  - { id: p13, name: Sync, group: Mixer, kind: toggle }
  - { id: p14, name: Filter Type, group: Filter, kind: list, values: [Low-pass, Band-pass, High-pass] }
  - { id: p15, name: Filter Cutoff, group: Filter, kind: log, min: 20, max: 20000, default: 1800, unit: Hz, decimals: 0 }
  - { id: p16, name: Filter Resonance, group: Filter, max: 100, default: 35, unit: "%", decimals: 0 }
  - { id: p17, name: Filter Drive, group: Filter, max: 24, default: 3, unit: dB, decimals: 1 }
  - { id: p18, name: Filter Amount, group: Filter, min: -100, max: 100, default: 45, unit: "%", decimals: 0 }
  - { id: p19, name: Filter Envelope Attack, group: Filter Envelope, kind: log, min: 1, max: 5000, default: 12, unit: ms, decimals: 0 }
  - { id: p20, name: Filter Envelope Decay, group: Filter Envelope, kind: log, min: 1, max: 5000, default: 320, unit: ms, decimals: 0 }
  - { id: p21, name: Filter Envelope Sustain, group: Filter Envelope, max: 100, default: 60, unit: "%", decimals: 0 }
  - { id: p22, name: Filter Envelope Release, group: Filter Envelope, kind: log, min: 1, max: 5000, default: 450, unit: ms, decimals: 0 }
  - { id: p23, name: Amp Envelope Attack, group: Amp Envelope, kind: log, min: 1, max: 5000, default: 3, unit: ms, decimals: 0 }
  - { id: p24, name: Amp Envelope Decay, group: Amp Envelope, kind: log, min: 1, max: 5000, default: 320, unit: ms, decimals: 0 }
  - { id: p25, name: Amp Envelope Sustain, group: Amp Envelope, max: 100, default: 60, unit: "%", decimals: 0 }
  - { id: p26, name: Amp Envelope Release, group: Amp Envelope, kind: log, min: 1, max: 5000, default: 450, unit: ms, decimals: 0 }
  - { id: p27, name: LFO Shape, group: LFO, kind: list, values: [Sine, Ramp, Random] }
  - { id: p28, name: LFO Rate, group: LFO, kind: log, min: 0.05, max: 40, default: 4.5, unit: Hz, decimals: 2 }
  - { id: p29, name: LFO Depth, group: LFO, max: 100, default: 20, unit: "%", decimals: 0 }
  - { id: p30, name: LFO Retrigger, group: LFO, kind: toggle, default: true }
  - { id: p31, name: Chorus, group: Effects, max: 100, default: 40, unit: "%", decimals: 0 }
  - { id: p32, name: Delay, group: Effects, max: 100, default: 22, unit: "%", decimals: 0 }
  - { id: p33, name: Time, group: Effects, kind: log, min: 1, max: 5000, default: 375, unit: ms, decimals: 0 }
  - { id: p34, name: Feedback, group: Effects, max: 100, default: 38, unit: "%", decimals: 0 }
  - { id: p35, name: Reverb, group: Effects, max: 100, default: 28, unit: "%", decimals: 0 }
  - { id: p36, name: Mode, group: Voice, kind: list, values: [Poly, Mono, Legato] }
  - { id: p37, name: Voices, group: Voice, kind: integer, min: 1, max: 16, default: 8 }
  - { id: p38, name: Glide, group: Voice, kind: log, min: 1, max: 5000, default: 20, unit: ms, decimals: 0 }
  - { id: p39, name: Pan, group: Voice, min: -100, max: 100, decimals: 0 }
  - { id: p40, name: Volume, group: Voice, min: -60, max: 6, default: -6, unit: dB, decimals: 1 }
meters:
  - { id: out, name: Output }
presets:
  - { name: Warm Pad, values: { p15: 600 } }
