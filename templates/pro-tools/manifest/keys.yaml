  midi-nodes:
    - { kind: buffered }  # Its messages arrive on the audio thread.
