
build:
  commands:
    - [cmake, -S, ., -B, build, -DCMAKE_BUILD_TYPE=Release]
    - [cmake, --build, build, --config, Release]
  binaries: [build/plugin.dpm]

views:
  dialogs:
    - id: 128  # With no `items`, it is laid out from the parameters.

pro-tools:
  meters:
    - { name: Left, channel: 1 }
    - { name: Right, channel: 2 }
