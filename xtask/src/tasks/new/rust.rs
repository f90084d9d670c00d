//! A Rust project on the runtime.

use plugwright_diagnostics::Place;
use plugwright_templates::rust;
use toml_edit::InlineTable;

use super::suite::Suite;
use crate::base::faults::{OUTPUT_CONFLICT, WRONG_CALL};
use crate::base::{Outcome, input};
use crate::catalogue;
use crate::families::scaffold::{Files, Request, Scaffold, Template};
use crate::model::binary::System;
use crate::model::format::Format;
use crate::model::manifest::Kind;
use crate::model::pin::Pin;
use crate::model::project::{GENERATED_RUST, Project, RUNTIME_FOLDER};
use crate::tasks::generate;
use crate::tasks::generate::blanks::Blanks;
use crate::tasks::generate::runtime::{self, FEATURES_NOTE, RuntimeCopy};

pub static SCAFFOLD: Scaffold = Scaffold {
    takes: has_adapter,
    templates,
    blanks: |_| Vec::new(),
    derived: |_| Ok(Files::new()),
    next_steps: &["cargo test", "cargo xtask bundle --release"],
};

/// The same, for formats that this machine has to build for Windows.
pub static FOR_WINDOWS: Scaffold = Scaffold {
    takes: |format| has_adapter(format) && format.exports(System::HOST).is_none(),
    next_steps: &["cargo test", "cargo xtask bundle --release --target x86_64-pc-windows-gnu"],
    ..SCAFFOLD
};

pub fn has_adapter(format: Format) -> bool {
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

/// Where a new project gets the runtime.
pub struct Runtime {
    /// The workspace's dependency on it.
    pub source: InlineTable,
    copy: Option<RuntimeCopy>,
    /// Whether the copy is in the project's own folder, and so has its features as defaults.
    is_own: bool,
}

impl Runtime {
    /// A workspace's plug-ins must all have the same, or Cargo would find two.
    pub fn choose(
        request: &Request,
        suite: Option<&Suite>,
        pin: Option<&Pin>,
        must_copy: bool,
    ) -> Outcome<Self> {
        let root = suite.map_or(&request.dir, |suite| &suite.root);
        if let Some(source) = suite.and_then(Suite::runtime_source) {
            let dir = source.get("path").and_then(|it| it.as_str()).map(|it| root.join(it));
            if must_copy && dir.is_none() {
                let message = "the workspace's other plug-ins use no copy of the runtime";
                let help = "leave `--vendor-runtime` out, or add `--standalone`";
                return Err(WRONG_CALL.at(Place::Nowhere, message).help(help).into());
            }
            let copy = dir.map_or(Ok(None), |dir| RuntimeCopy::find(&dir))?;
            return Ok(Self { source, copy, is_own: false });
        }
        if let Some(Pin { git, rev, .. }) = pin.filter(|_| !must_copy) {
            let source = InlineTable::from_iter([("git", git), ("rev", rev)]);
            return Ok(Self { source, copy: None, is_own: false });
        }
        let dir = root.join(RUNTIME_FOLDER);
        let found = if suite.is_some() { RuntimeCopy::find(&dir)? } else { None };
        if suite.is_some() && found.is_none() && dir.exists() {
            let message = format!("the runtime's copy would go in `{}`", dir.display());
            let help = "move that folder, or take the runtime from git with `--tool-git URL`";
            return Err(OUTPUT_CONFLICT.at(input::shown(&dir), message).help(help).into());
        }
        Ok(Self {
            source: InlineTable::from_iter([("path", RUNTIME_FOLDER)]),
            copy: found.or(Some(RuntimeCopy::planned(dir))),
            is_own: suite.is_none(),
        })
    }

    pub fn code(&self, project: &Project) -> (String, String) {
        let yaml = project.source.text().as_bytes();
        (GENERATED_RUST.into(), generate::code(&project.manifest, yaml, self.copy.as_ref()))
    }

    /// What the copy lacks for this project, by paths from the workspace's root.
    pub fn copied_files(&self, project: &Project) -> Outcome<Files> {
        let folder = self.source.get("path").and_then(|it| it.as_str());
        let Some((copy, folder)) = self.copy.as_ref().zip(folder) else { return Ok(Files::new()) };
        let features = runtime::features(&project.manifest, Some(copy));
        let files = copy.files(&features, self.is_own.then_some(&features), false)?;
        Ok(files.into_iter().map(|(path, text)| (format!("{folder}/{path}"), text)).collect())
    }

    pub fn add_blanks(&self, project: &Project, blanks: &mut Blanks) {
        let features = runtime::features(&project.manifest, self.copy.as_ref());
        let used = match self.is_own {
            true => "{ workspace = true }".to_owned(),
            false => format!("{{ workspace = true, features = {features:?} }}{FEATURES_NOTE}"),
        };
        blanks.state("copied", self.copy.is_some());
        features.iter().for_each(|feature| blanks.state(feature, true));
        blanks.values.extend([("runtime-use", used), ("runtime-source", self.source.to_string())]);
    }
}
