//! Runs the Rez compiler on files.

use std::path::{Path, PathBuf};
use std::time::SystemTime;

use plugwright_diagnostics::{Diagnostics, Example, Rule, Severity, Source};
use plugwright_fork::Fork;
use plugwright_rez::{Files, Options, REZ_SYNTAX};
use plugwright_text::composed;

use super::file;
use crate::base::input::{self, MIB};
use crate::base::spelling;
use crate::base::{Outcome, output};
use crate::model::project::Project;

pub static FLAG_IGNORED: Rule = Rule {
    name: "rez-flag-ignored",
    severity: Severity::Warning,
    waivable: true,
    summary: "A flag of `Rez` or `rsrc` can have no effect on this output.",
    explanation: "\
Apple's Rez passes over `-align` when it adds to a fork with `-append`, and so does this one. Compile \
all of the sources in one run to have their resources aligned. A raw fork has no room for `--type` or \
`--creator`, and `rsrc rez -useDF` does not move the resources of a container into its data fork.",
    example: Some(Example {
        command: "rsrc rez Plug.r -append -align word -o Plug.rsr",
        files: &[("Plug.r", "data 'TEXT' (1) { \"a\" };\n")],
    }),
};

/// The name of a source that stands for standard input.
pub const STANDARD_INPUT: &str = "-";

/// A full fork takes 78 MiB as DeRez prints it.
pub const SOURCE_LIMIT: u64 = 128 * MIB;

pub struct Disk;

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
        let found = file::attached_or_beside(&find_in_any_case(path)?).ok()?;
        Some(found.resource_fork).filter(|fork| !fork.is_empty())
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

pub fn compile_sources(
    sources: &[Source],
    options: &Options,
    fork: &mut Fork,
    findings: &mut Diagnostics,
) {
    plugwright_rez::compile(sources, options, &Disk, fork, findings);
}

/// The sources that a command line names. One that is not at its path is looked for as `#include`
/// would, so that `Carbon.r` can be among them.
pub fn arguments(paths: &[PathBuf], options: &Options) -> Outcome<Vec<Source>> {
    let argument = |path: &PathBuf| {
        if path == Path::new(STANDARD_INPUT) {
            let bytes = input::standard_input(SOURCE_LIMIT)?;
            return plugwright_rez::decode_with(Path::new("<standard input>"), bytes, options);
        }
        let is_included = |name: &&str| {
            !name.contains(['"', '\n', '\r']) && plugwright_rez::can_include(name, options, &Disk)
        };
        match (find_in_any_case(path), path.to_str()) {
            (None, Some(name)) if is_included(&name) => {
                Ok(Source::new("<command line>", format!("#include \"{name}\"\n")))
            }
            (found, _) => source(found.as_ref().unwrap_or(path), options),
        }
    };
    let mut faults = Diagnostics::new();
    let sources = paths.iter().filter_map(|path| faults.keep(argument(path))).collect();
    if faults.is_empty() { Ok(sources) } else { Err(faults) }
}

fn source(path: &Path, options: &Options) -> Outcome<Source> {
    let (shown, bytes) = (input::shown(path), input::bytes(path, SOURCE_LIMIT)?);
    if bytes.is_empty() && !file::attached(path)?.resource_fork.is_empty() {
        let fault = REZ_SYNTAX.at(shown, "this file has a resource fork, and no Rez source");
        return Err(fault.help("join forks with `rsrc merge` or `ResMerger`").into());
    }
    plugwright_rez::decode_with(&shown, bytes, options)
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
    if let Some(source) = findings.keep(source(path, options)) {
        compile_sources(&[source], options, &mut fork, findings);
    }
    Some(fork)
}
