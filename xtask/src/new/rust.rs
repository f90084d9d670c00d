//! A Rust project on the runtime.

use plugwright_templates::rust;

use super::{Request, Scaffold, Template};
use crate::Outcome;
use crate::binary::System;
use crate::bundle::Format;
use crate::generate::{self, Files};
use crate::manifest::Kind;
use crate::project::Project;

pub static SCAFFOLD: Scaffold = Scaffold {
    takes: generate::has_adapter,
    templates,
    derived,
    next_steps: &["cargo test", "cargo xtask bundle --release"],
};

/// The same, for formats that this machine has to build for Windows.
pub static FOR_WINDOWS: Scaffold = Scaffold {
    takes: |format| generate::has_adapter(format) && format.exports(System::HOST).is_none(),
    next_steps: &["cargo test", "cargo xtask bundle --release --target x86_64-pc-windows-gnu"],
    ..SCAFFOLD
};

fn templates(request: &Request) -> Outcome<Vec<Template>> {
    let has = |format| request.formats.contains(&format);
    let usual = match (has(Format::Mfx), has(Format::Dxi)) {
        (true, _) => Kind::MidiEffect,
        (false, true) => Kind::Instrument,
        (false, false) => Kind::Effect,
    };
    let own = match request.kind.unwrap_or(usual) {
        Kind::Effect => rust::EFFECT,
        Kind::Instrument => rust::INSTRUMENT,
        Kind::MidiEffect if has(Format::Mfx) => rust::MIDI_ECHO,
        Kind::MidiEffect => rust::MIDI_EFFECT,
    };
    Ok([own, rust::COMMON].concat())
}

fn derived(project: &Project) -> Outcome<Files> {
    let mut files = vec![generate::code(&project.manifest, project.source.text().as_bytes())];
    files.extend(generate::runtime(&project.manifest));
    // Lets `cargo xtask` work before the tool is installed.
    let tool = std::env::current_exe().ok();
    files.extend(tool.map(|tool| ("xtask/tool-path.txt".into(), format!("{}\n", tool.display()))));
    Ok(files)
}
