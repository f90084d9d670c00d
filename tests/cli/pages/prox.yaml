# The ProX delay of the Digidesign Plug-In SDK 7.3, chapter 6. The ranges are invented.
name: ProX
vendor: { name: Example Audio, id: Exmp }
product-id: ProX
categories: [delay]
formats: [aax]
parameters:
  - { id: inpt, name: Input, min: -48, max: 0, unit: dB, role: input }
  - { id: invt, name: Invert, kind: toggle }
  - { id: mix, name: Mix, max: 100, unit: "%" }
  - { id: dely, name: Delay, max: 2000, unit: ms }
  - { id: fdbk, name: Feedback, min: -100, max: 100, unit: "%", short: [FB] }
  - { id: fbpp, name: Feedback Position, kind: toggle, values: [Pre, Post], short: [FB/P] }
  - { id: lpf, name: LPF, kind: log, min: 20, max: 20000, unit: Hz }
  - { id: lppp, name: LPF Position, kind: toggle, values: [Pre, Post], short: [LP/P] }
  - { id: bpm, name: BPM, min: 30, max: 300, group: Tempo }
  - { id: note, name: Note, kind: list, values: [Whole, Half, Quarter, 8th, 16th], group: Tempo }
  - { id: grve, name: Groove, min: -100, max: 100, unit: "%", group: Tempo }
