//! Pro Tools page tables for a project, and for `lint`.

pub mod built;
mod describe;
pub mod fmt;
pub mod generate;
mod linter;
pub mod preview;
pub mod revision;
pub mod stale;
mod subject;
pub mod update;
mod values;

use std::path::{Path, PathBuf};

pub use linter::LINTER;
use linter::Plugin;
use plugwright_diagnostics::Diagnostics;
use plugwright_page_tables as tables;
use plugwright_text::Decoded;
pub use subject::GUESSED_CODE;

use crate::base::Outcome;
use crate::base::faults::IO_ERROR;
use crate::base::input;
use crate::model::project::Project;

const FILE_LIMIT: u64 = tables::MAX_FILE_BYTES as u64;

/// The plug-in's page tables: the hand-made file that its manifest names, or else generated ones.
///
/// `findings` takes what is wrong with them, before any override of severities. They are fit to
/// ship if none is an error.
pub fn xml(project: &Project, findings: &mut Diagnostics) -> Outcome<Vec<u8>> {
    let plugin = Plugin::of(project);
    tables::check_values(&plugin.parameters, findings);
    let Some(path) = hand_made_file(project) else {
        return Ok(generated(project, &plugin, findings));
    };
    if let Some(key) = project.manifest.page_tables.file.as_ref().filter(|_| !path.is_file()) {
        return Err(IO_ERROR
            .at(&key.at, format!("there is no file `{}`", input::shown(&path).display()))
            .into());
    }
    let bytes = input::bytes(&path, FILE_LIMIT)?;
    findings.extend(describe::unused_keys(project));
    findings.extend(tables::lint(&tables::decode(&input::shown(&path), &bytes)?, plugin.known()));
    Ok(bytes)
}

fn generated(project: &Project, plugin: &Plugin, findings: &mut Diagnostics) -> Vec<u8> {
    let (product, mut options) =
        (describe::product_with_types(project), describe::options(project));
    findings.extend(describe::guessed_types(project, &product));
    let xml = tables::generate(&product, &plugin.parameters, &options, findings);
    let Some(raised) = revision::raised(project, xml.as_bytes()) else { return xml.into() };
    options.revision = raised;
    tables::generate(&product, &plugin.parameters, &options, &mut Diagnostics::new()).into()
}

/// The check of a project. One that is not for Pro Tools is only held to what it asks for.
pub fn check(project: &Project, findings: &mut Diagnostics) {
    let manifest = &project.manifest;
    let is_asked_for = manifest.page_tables.file.is_some()
        || !manifest.page_tables.pages.is_empty()
        || manifest.parameters.iter().any(|it| it.role.is_some() || it.beside.is_some());
    if is_asked_for || manifest.formats().iter().any(|format| format.is_pro_tools()) {
        let outcome = xml(project, findings);
        findings.keep(outcome);
    }
}

/// Whether the type IDs in its tables are those that the manifest gives or derives.
pub fn have_derived_ids(project: &Project) -> bool {
    project.manifest.page_tables.file.is_none() && project.manifest.framework().is_none()
}

pub fn read(path: &Path) -> Outcome<Decoded> {
    tables::decode(&input::shown(path), &input::bytes(path, FILE_LIMIT)?)
}

/// `text` in the encoding that `file` has.
fn encoded(file: &Decoded, text: &str) -> Outcome<Vec<u8>> {
    let bytes = file.encoding.encode(text);
    Ok(bytes
        .map_err(|cause| IO_ERROR.at(&file.source, format!("cannot write the file: {cause}")))?)
}

pub fn hand_made_file(project: &Project) -> Option<PathBuf> {
    project.manifest.page_tables.file.as_ref().map(|file| project.path(file))
}
