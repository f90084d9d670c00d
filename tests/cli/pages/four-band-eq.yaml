# The 4-Band EQ of the Digidesign Plug-In SDK 7.3, chapter 6. The ranges are invented.
name: 4-Band EQ
vendor: { name: Example Audio, id: Exmp }
product-id: Eq4B
categories: [eq]
formats: [aax]
parameters:
  - { id: inpt, name: Input, min: -48, max: 0, unit: dB, role: input }
  - { id: invt, name: Invert, kind: toggle }
  - { id: ls-f, name: Low Shelf Frequency, kind: log, min: 20, max: 2000, role: frequency, group: Low Shelf }
  - { id: ls-g, name: Low Shelf Gain, min: -12, max: 12, role: gain, group: Low Shelf }
  - { id: ls-i, name: Low Shelf In, kind: toggle, role: enable, group: Low Shelf, short: [LoSh] }
  - { id: lm-f, name: Low Mid Frequency, kind: log, min: 20, max: 2000, role: frequency, group: Low Mid }
  - { id: lm-g, name: Low Mid Gain, min: -12, max: 12, role: gain, group: Low Mid }
  - { id: lm-q, name: Low Mid Q, min: 0.3, max: 12, role: q, group: Low Mid }
  - { id: lm-i, name: Low Mid In, kind: toggle, role: enable, group: Low Mid, short: [LoPk] }
  - { id: hm-f, name: High Mid Frequency, kind: log, min: 200, max: 20000, role: frequency, group: High Mid }
  - { id: hm-g, name: High Mid Gain, min: -12, max: 12, role: gain, group: High Mid }
  - { id: hm-q, name: High Mid Q, min: 0.3, max: 12, role: q, group: High Mid }
  - { id: hm-i, name: High Mid In, kind: toggle, role: enable, group: High Mid, short: [HiPk] }
  - { id: hs-f, name: High Shelf Frequency, kind: log, min: 200, max: 20000, role: frequency, group: High Shelf }
  - { id: hs-g, name: High Shelf Gain, min: -12, max: 12, role: gain, group: High Shelf }
  - { id: hs-i, name: High Shelf In, kind: toggle, role: enable, group: High Shelf, short: [HiSh] }
