//! A Rust project on the runtime.

use plugwright_templates::rust;

use crate::base::Outcome;
use crate::catalogue;
use crate::families::scaffold::{Files, Request, Scaffold, Template};
use crate::model::binary::System;
use crate::model::format::Format;
use crate::model::manifest::Kind;
use crate::model::project::Project;
use crate::tasks::generate;

pub static SCAFFOLD: Scaffold = Scaffold {
    takes: has_adapter,
    templates,
    blanks: |_| Vec::new(),
    derived,
    next_steps: &["cargo test", "cargo xtask bundle --release"],
};

/// The same, for formats that this machine has to build for Windows.
pub static FOR_WINDOWS: Scaffold = Scaffold {
    takes: |format| has_adapter(format) && format.exports(System::HOST).is_none(),
    next_steps: &["cargo test", "cargo xtask bundle --release --target x86_64-pc-windows-gnu"],
    ..SCAFFOLD
};

fn has_adapter(format: Format) -> bool {
    catalogue::family(format).adapter.is_some()
}

fn templates(request: &Request) -> Outcome<Vec<Template>> {
    let mut adapters = catalogue::families_of(&request.formats).flat_map(|it| &it.adapter);
    let usual = match request.kind.unwrap_or(Kind::Effect) {
        Kind::Effect => rust::EFFECT,
        Kind::Instrument => rust::INSTRUMENT,
        Kind::MidiEffect => rust::MIDI_EFFECT,
    };
    let own = adapters.find_map(|adapter| (adapter.template)(request)).unwrap_or(usual);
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
