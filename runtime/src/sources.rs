//! This crate's own files, which `new` writes into a project.

macro_rules! files {
    ($($path:literal,)*) => {
        &[
            ("Cargo.toml", include_str!("../standalone.toml")),
            $((concat!("src/", $path), include_str!($path)),)*
        ]
    };
}

/// Each file's path, and its text.
pub const FILES: &[(&str, &str)] = files![
    "adapters/buffers.rs",
    "adapters/clap/entry.rs",
    "adapters/clap/events.rs",
    "adapters/clap/mod.rs",
    "adapters/clap/params.rs",
    "adapters/clap/ports.rs",
    "adapters/clap/presets.rs",
    "adapters/clap/processor.rs",
    "adapters/mod.rs",
    "adapters/vst2/abi.rs",
    "adapters/vst2/dispatch.rs",
    "adapters/vst2/effect.rs",
    "adapters/vst2/events.rs",
    "adapters/vst2/exclusive.rs",
    "adapters/vst2/extension.rs",
    "adapters/vst2/file_selector.rs",
    "adapters/vst2/host.rs",
    "adapters/vst2/midi_names.rs",
    "adapters/vst2/mod.rs",
    "adapters/vst2/parameters.rs",
    "adapters/vst2/pins.rs",
    "adapters/vst2/processor.rs",
    "adapters/vst2/programs.rs",
    "adapters/vst2/variable_io.rs",
    "block.rs",
    "descriptor.rs",
    "engine/bypass.rs",
    "engine/mod.rs",
    "engine/outbox.rs",
    "engine/queue.rs",
    "engine/run.rs",
    "host.rs",
    "instance.rs",
    "layout.rs",
    "lib.rs",
    "midi.rs",
    "parameter.rs",
    "plugin.rs",
    "sample.rs",
    "saved.rs",
    "smoothing.rs",
    "sources.rs",
    "testing.rs",
    "text.rs",
    "transport.rs",
];
