  memory:
    - { space: y, per-channel: 2 }
