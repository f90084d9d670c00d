//! Runs the Rez compiler on files.

use std::path::{Path, PathBuf};
use std::time::SystemTime;

use plugwright_diagnostics::{Diagnostics, Source};
use plugwright_fork::Fork;
use plugwright_rez::{Files, Options};
use plugwright_text::composed;

use super::file;
use crate::base::input::{self, MIB};
use crate::base::spelling;
use crate::base::{Outcome, output};
use crate::model::project::Project;

/// A full fork takes 78 MiB as DeRez prints it.
const SOURCE_LIMIT: u64 = 128 * MIB;

struct Disk;

impl Files for Disk {
    fn read(&self, path: &Path) -> Result<Option<Vec<u8>>, String> {
        let Some(path) = find_in_any_case(path).filter(|found| found.is_file()) else {
            return Ok(None);
        };
        let cause =
            |faults: Diagnostics| faults.iter().map(|fault| fault.message.as_str()).collect();
        input::bytes(&path, SOURCE_LIMIT).map(Some).map_err(cause)
    }

    fn attached_fork(&self, path: &Path) -> Option<Vec<u8>> {
        Some(file::attached(path).ok()?.resource_fork).filter(|fork| !fork.is_empty())
    }
}

/// Sources from a Mac spell file names in whatever case, and accents either way.
fn find_in_any_case(path: &Path) -> Option<PathBuf> {
    spelling::find(path, |found, wanted| composed(found).eq_ignore_ascii_case(&composed(wanted)))
}

/// The options that come from the environment.
pub fn options() -> Outcome<Options> {
    let time = output::source_date_epoch()?.unwrap_or_else(SystemTime::now);
    let text = |text: std::ffi::OsString| text.to_string_lossy().into_owned();
    let mut options = Options::default();
    options.time = time.duration_since(SystemTime::UNIX_EPOCH).map_or(0, |since| since.as_secs());
    options.variables =
        std::env::vars_os().map(|(name, value)| (text(name), text(value))).collect();
    Ok(options)
}

pub fn options_of(project: &Project) -> Outcome<Options> {
    let resources = &project.manifest.resources;
    let mut options = options()?;
    options.defines =
        resources.define.iter().map(|(name, text)| format!("{name}={text}")).collect();
    options.search_paths =
        resources.include.iter().map(|folder| input::shown(&project.path(folder))).collect();
    Ok(options)
}

/// Compiles the sources at `paths` into `fork`.
pub fn compile(paths: &[PathBuf], options: &Options, fork: &mut Fork, findings: &mut Diagnostics) {
    let sources: Vec<Source> =
        paths.iter().filter_map(|path| findings.keep(source(path))).collect();
    if sources.len() == paths.len() {
        plugwright_rez::compile(&sources, options, &Disk, fork, findings);
    }
}

fn source(path: &Path) -> Outcome<Source> {
    plugwright_rez::decode(&input::shown(path), input::bytes(path, SOURCE_LIMIT)?)
}

/// Text has no signature, so a source goes by its extension.
pub fn is_source(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("r"))
}

/// The resources of a Rez source or of a resource file.
pub fn compile_or_open(path: &Path, options: &Options, findings: &mut Diagnostics) -> Option<Fork> {
    if !is_source(path) {
        return findings.keep(file::open(path)).map(|opened| opened.fork);
    }
    let mut fork = Fork::new();
    compile(&[path.to_owned()], options, &mut fork, findings);
    Some(fork)
}
