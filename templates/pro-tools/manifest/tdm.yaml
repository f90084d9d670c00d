    - file: effect-layer/tdm.asm
      format: tdm
      cards:  # `plugwright dsp budget` shows how many channels fit at 48, 96 and 192 kHz.
        - { chip: onyx, channels: [32] }
        - { chip: presto, channels: [32, 16, 8] }
        - { chip: 56321, channels: [32, 32, 16] }
