
dsp:
  include: [dsp]
  sources:
