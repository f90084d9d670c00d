    - file: effect-layer/mush.asm
      format: mush
