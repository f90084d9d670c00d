    - file: effect-layer/tdm.asm
      format: tdm
      external: [y]  # Where the TDM chip is.
      cards:  # `plugwright dsp budget` shows how many channels fit at 48, 96 and 192 kHz.
        - { chip: onyx, channels: [32] }
        - { chip: presto, channels: [32, 16, 8] }
