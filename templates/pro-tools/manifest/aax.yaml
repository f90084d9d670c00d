
# build:
#   commands: [[cmake, --build, build, --config, Release]]
#   binaries: [build/plugin.dll, build/libplugin.dylib]

# pro-tools:
#   types:  # Each type that the library registers, with its ID there.
#     - { format: aax, id: jcbb, input: mono }
#     - { format: aax, id: jccc, input: stereo }
