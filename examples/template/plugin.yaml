# The windows of the Template plug-in (Digidesign Plug-In SDK 7.3, chapter 14): mono, stereo and 5.1.
# The manual gives the items and their order. The coordinates, the font and the pictures are ours.
#
#   plugwright views preview --dialog 1 -o mono.png
#   plugwright rsrc build -o ThisPlugIn.rsr

name: Template
vendor: { name: Example Audio, id: Exmp, domain: example.com }
product-id: Tmpl
version: 1.0.0
formats: [rtas]

parameters:
  - { id: bypa, name: Master Bypass, kind: toggle, bypass: true }
  - { id: sld1, name: Gain 1, min: -60, max: 0, default: 0, unit: dB, decimals: 1 }
  - { id: sld2, name: Gain 2, min: -60, max: 0, default: 0, unit: dB, decimals: 1 }
  - { id: sld3, name: Gain 3, min: -60, max: 0, default: 0, unit: dB, decimals: 1 }
  - { id: sld4, name: Gain 4, min: -60, max: 0, default: 0, unit: dB, decimals: 1 }
  - { id: sld5, name: Gain 5, min: -60, max: 0, default: 0, unit: dB, decimals: 1 }
  - { id: sld6, name: Gain 6, min: -60, max: 0, default: 0, unit: dB, decimals: 1 }

resources:
  files: [Version.r]

views:
  pictures:
    5000: pictures/cap.png
    5001: pictures/cap-highlighted.png

  # Each window's ID is its number of channels.
  dialogs:
    - id: 1
      items:
        - { view: SliderPic, control: sld1, at: [16, 28, 24, 160] }
        - view: TextEditor
          control: sld1
          at: [8, 196, 76, 18]
          items: &value
            - view: StaticCustomText
              id: text
              options: { FontType: 3, FontSize: 9, FontFace: 0 }
              at: [2, 2, 72, 14]
        - { view: GainMeterView, id: mtr1, keywords: [labels], at: [48, 28, 36, 160] }
        - { text: Mono, at: [8, 8, 76, 14] }

    - id: 2
      items:
        - { view: SliderPic, control: sld1, at: [16, 28, 24, 160] }
        - { view: TextEditor, control: sld1, at: [8, 196, 76, 18], items: *value }
        - { view: GainMeterView, id: mtr1, keywords: [labels], at: [48, 28, 36, 160] }
        - { text: Left, at: [8, 8, 76, 14] }

        - { view: SliderPic, control: sld2, at: [104, 28, 24, 160] }
        - { view: TextEditor, control: sld2, at: [96, 196, 76, 18], items: *value }
        - { view: GainMeterView, id: mtr2, keywords: [labels], at: [136, 28, 36, 160] }
        - { text: Right, at: [96, 8, 76, 14] }

    - id: 6
      items:
        - { view: SliderPic, control: sld1, at: [16, 28, 24, 160] }
        - { view: TextEditor, control: sld1, at: [8, 196, 76, 18], items: *value }
        - { view: GainMeterView, id: mtr1, keywords: [labels], at: [48, 28, 36, 160] }
        - { text: Left, at: [8, 8, 76, 14] }

        - { view: SliderPic, control: sld2, at: [104, 28, 24, 160] }
        - { view: TextEditor, control: sld2, at: [96, 196, 76, 18], items: *value }
        - { view: GainMeterView, id: mtr2, keywords: [labels], at: [136, 28, 36, 160] }
        - { text: Center, at: [96, 8, 76, 14] }

        - { view: SliderPic, control: sld3, at: [192, 28, 24, 160] }
        - { view: TextEditor, control: sld3, at: [184, 196, 76, 18], items: *value }
        - { view: GainMeterView, id: mtr3, keywords: [labels], at: [224, 28, 36, 160] }
        - { text: Right, at: [184, 8, 76, 14] }

        - { view: SliderPic, control: sld4, at: [280, 28, 24, 160] }
        - { view: TextEditor, control: sld4, at: [272, 196, 76, 18], items: *value }
        - { view: GainMeterView, id: mtr4, keywords: [labels], at: [312, 28, 36, 160] }
        - { text: Left Surround, at: [272, 8, 76, 14] }

        - { view: SliderPic, control: sld5, at: [368, 28, 24, 160] }
        - { view: TextEditor, control: sld5, at: [360, 196, 76, 18], items: *value }
        - { view: GainMeterView, id: mtr5, keywords: [labels], at: [400, 28, 36, 160] }
        - { text: Right Surround, at: [360, 8, 76, 14] }

        - { view: SliderPic, control: sld6, at: [456, 28, 24, 160] }
        - { view: TextEditor, control: sld6, at: [448, 196, 76, 18], items: *value }
        - { text: LFE, at: [448, 8, 76, 14] }
