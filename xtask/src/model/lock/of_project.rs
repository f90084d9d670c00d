//! What the lock takes from a manifest, and what it cannot take on trust.

use plugwright_diagnostics::{Diagnostics, quoted_list};
use plugwright_yaml::{Entries, Spanned};

use super::file::Parameter;
use super::rules::{NO_DOMAIN, UNCONFIRMED_ID};
use super::{Build, Lock, Outline};
use crate::model::format::{Format, StoredIds};
use crate::model::manifest::{self, Bus, Manifest, StoredId};
use crate::model::project::Project;

impl Lock {
    pub fn of(project: &Project) -> Self {
        let manifest = &project.manifest;
        let id = |id: StoredId| {
            (Spanned { value: id.key, at: id.at.clone() }, Spanned { value: id.value, at: id.at })
        };
        let format = |format| Spanned { value: format, at: manifest.name.at.clone() };
        Self {
            formats: manifest.formats().into_iter().map(format).collect(),
            ids: Entries(manifest.stored_ids().into_iter().map(id).collect()),
            outline: Some(Spanned { value: outline(project), at: manifest.name.at.clone() }),
            parameters: manifest.parameters.iter().map(Parameter::of).collect(),
            ..Self::default()
        }
    }

    /// Drops what is only a default of the manifest, for a plug-in whose code never read that.
    pub fn leave_out_guesses(&mut self, project: &Project, builds: &[Build]) {
        let guessed = guessed_formats(project, builds);
        self.ids.0.retain(|(key, _)| guessed.iter().all(|format| key.value != format.name()));
        if let Some(outline) = self.outline.as_mut().filter(|_| !guessed.is_empty()) {
            let (outline, audio) = (&mut outline.value, &project.manifest.audio);
            outline.inputs.take_if(|_| audio.inputs.is_none());
            outline.outputs.take_if(|_| audio.outputs.is_none());
            (outline.kind, outline.midi_input, outline.midi_output) = (None, false, false);
        }
    }
}

impl Parameter {
    pub(super) fn of(given: &manifest::Parameter) -> Self {
        Self {
            id: given.id.clone(),
            number: given.number(),
            name: given.name.to_string(),
            kind: given.kind,
            min: *given.range().start(),
            max: *given.range().end(),
            values: given.values.iter().map(ToString::to_string).collect(),
            default: Some(given.default_value()),
            unit: given.unit.as_ref().map(ToString::to_string).unwrap_or_default(),
            automatable: given.automatable,
            bypass: given.bypass,
        }
    }
}

fn outline(project: &Project) -> Outline {
    let manifest = &project.manifest;
    let channels = |buses: Vec<Bus>| Some(buses.iter().map(|bus| bus.channels.into()).collect());
    let has_version = manifest.version.is_some() || project.package.is_some();
    Outline {
        version: has_version.then(|| project.version().to_string()),
        kind: Some(manifest.kind),
        inputs: channels(manifest.inputs()),
        outputs: channels(manifest.outputs()),
        midi_input: manifest.takes_midi(),
        midi_output: manifest.sends_midi(),
        presets: manifest.presets.iter().map(|preset| preset.name.to_string()).collect(),
    }
}

/// What the user should know before the project's IDs are locked. `earlier` is the lock so far.
pub fn doubts(project: &Project, earlier: &Lock, builds: &[Build]) -> Diagnostics {
    let (manifest, mut findings) = (&project.manifest, Diagnostics::new());
    let guessed = guessed_formats(project, builds);
    let is_unrecorded = |format: &&Format| builds.iter().all(|build| build.format != **format);
    let unrecorded = Vec::from_iter(guessed.iter().filter(is_unrecorded));
    if !unrecorded.is_empty() {
        let message = format!(
            "the plug-in is not built on Plugwright's runtime, so its code has its own IDs for {}, and those were not locked",
            quoted_list(unrecorded, "and")
        );
        let help = "run `plugwright lock --from BUNDLE` on each build, or give the IDs under `ids`";
        findings.push(UNCONFIRMED_ID.at(&manifest.product_id.at, message).help(help));
    }
    let is_new = |format: &Format| earlier.ids.iter().all(|(key, _)| key.value != format.name());
    let mut from_domain = derived_formats(manifest);
    from_domain
        .retain(|format| follows_domain(*format) && is_new(format) && !guessed.contains(format));
    if manifest.vendor.domain.is_none() && !from_domain.is_empty() {
        let message = format!(
            "the vendor has no `domain`, so the IDs for {} are locked under `plugwright.invalid`, and adding one later will change them",
            quoted_list(from_domain, "and")
        );
        let help = "before the first release, write `vendor: { name: ..., domain: example.com }`";
        findings.push(NO_DOMAIN.at(&manifest.vendor.name.at, message).help(help));
    }
    findings
}

fn follows_domain(format: Format) -> bool {
    match format.facts().stored_ids {
        StoredIds::ClapId | StoredIds::Vst3Class | StoredIds::ComClasses => true,
        StoredIds::Vst2Code | StoredIds::ProToolsTypes | StoredIds::EffectType => false,
    }
}

/// The formats whose one ID the manifest does not spell out.
fn derived_formats(manifest: &Manifest) -> Vec<Format> {
    let ids = manifest.stored_ids();
    let is_derived = |id: &StoredId| id.at.span == manifest.product_id.at.span;
    let mut formats = manifest.formats();
    formats.retain(|format| ids.iter().any(|id| id.key == format.name() && is_derived(id)));
    formats
}

/// The formats whose derived ID the plug-in may not have. A build that was loaded settles it.
fn guessed_formats(project: &Project, builds: &[Build]) -> Vec<Format> {
    let (ids, is_foreign) = (project.manifest.stored_ids(), is_foreign(project));
    let mut formats = derived_formats(&project.manifest);
    formats.retain(|&format| {
        let mut built = builds.iter().filter(|build| build.format == format).peekable();
        match built.peek() {
            None => is_foreign && format.facts().hosting.is_some(),
            Some(_) => {
                !built.any(|it| ids.iter().any(|id| id.key == format.name() && id.value == *it.id))
            }
        }
    });
    formats
}

/// Whether the project has code, and that code is not on our runtime.
fn is_foreign(project: &Project) -> bool {
    let name = project.manifest.file_stem();
    let build_files =
        ["Cargo.toml", "CMakeLists.txt", "meson.build", "config.h", &format!("{name}.jucer")];
    let has_code = !project.manifest.build.binaries.is_empty()
        || build_files.iter().any(|file| project.path(file).is_file());
    has_code && !project.uses_runtime()
}
