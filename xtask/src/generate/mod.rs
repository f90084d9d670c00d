//! Keeps a project's generated files in step with its manifest.

mod code;
mod parameters;
pub mod words;

use std::path::PathBuf;

use plugwright_diagnostics::{Diagnostics, Example, Rule, Severity};

use crate::Outcome;
use crate::bundle::Format;
use crate::input::{self, MIB};
use crate::manifest::Manifest;
use crate::output::{Existing, Plan};
use crate::pro_tools::header;
use crate::project::Project;
use crate::rules::faults::OUTPUT_CONFLICT;

pub static STALE: Rule = Rule {
    name: "stale-generated-code",
    severity: Severity::Error,
    waivable: false,
    summary: "A generated file does not match plugin.yaml.",
    explanation: "\
`src/manifest.rs`, or in C++ `src/Manifest.h`, is checked in, so that compilers and editors work \
without this tool. Run `generate` after changing the manifest, and commit the result. \
`bundle` runs it for you.",
    example: Some(Example {
        command: "generate --check",
        files: &[
            ("plugin.yaml", "name: Wobble\nvendor: Example Audio\nproduct-id: Wobl\n"),
            ("src/manifest.rs", "//! Generated from plugin.yaml\n"),
        ],
    }),
};

/// The runtime's adapters that each format needs. An adapter is a Cargo feature of that name, and a
/// macro `export_NAME!`.
static ADAPTERS: &[(Format, &[&str])] = &[
    (Format::Clap, &["clap"]),
    (Format::Vst3, &["clap", "vst3"]),
    (Format::Vst2, &["vst2"]),
    (Format::Mfx, &["cakewalk"]),
    (Format::Dxi, &["cakewalk"]),
    (Format::DirectX, &["cakewalk"]),
];

const CODE: &str = "src/manifest.rs";
const RUNTIME: &str = "runtime";
const RUNTIME_MANIFEST: &str = "runtime/Cargo.toml";
/// Marks the line of the runtime's Cargo.toml that is ours to rewrite.
const FEATURES_NOTE: &str = " # `cargo xtask generate` keeps this in step with plugin.yaml.";
const LIMIT: u64 = 64 * MIB;

/// Each file's path in a project, and its text.
pub type Files = Vec<(String, String)>;

/// Brings a project's generated files up to date, if it has any. Others' plug-ins have none.
pub fn refresh(project: &Project) -> Outcome {
    if has_generated_files(project) {
        write(project, stale_files(project, false)?)?;
    }
    Ok(())
}

pub fn has_generated_files(project: &Project) -> bool {
    uses_runtime(project) || header::is_used_by(project)
}

/// Whether the project has generated code, or depends on the runtime and so needs some.
pub fn uses_runtime(project: &Project) -> bool {
    let text_of = |path| read(project, path).ok().flatten().unwrap_or_default();
    text_of(CODE).starts_with(code::HEADING) || text_of("Cargo.toml").contains("plugwright-runtime")
}

/// The generated files that differ from what is on disk, but for line ends.
pub fn stale_files(project: &Project, with_runtime: bool) -> Outcome<Files> {
    let mut files = Files::new();
    if uses_runtime(project) {
        files.extend(rust_files(project, with_runtime)?);
    }
    if header::is_used_by(project) {
        files.push((header::PATH.into(), header::render(project)?));
    }
    let mut stale = Files::new();
    for (path, text) in files {
        if read(project, &path)?.is_none_or(|old| !old.lines().eq(text.lines())) {
            stale.push((path, text));
        }
    }
    Ok(stale)
}

fn rust_files(project: &Project, with_runtime: bool) -> Outcome<Files> {
    if read(project, CODE)?.is_some_and(|text| !text.starts_with(code::HEADING)) {
        let path = input::shown(&project.path(CODE));
        let fault = OUTPUT_CONFLICT.at(path, format!("`{CODE}` was not made by `generate`"));
        return Err(fault.help("rename it, since the manifest's code goes there").into());
    }
    let yaml = input::bytes(project.source.path(), LIMIT)?;
    let mut files = vec![code(&project.manifest, &yaml)];
    match read(project, RUNTIME_MANIFEST)?.filter(|text| text.contains(FEATURES_NOTE)) {
        Some(_) if with_runtime => files.extend(runtime(&project.manifest)),
        Some(text) => {
            files.push((RUNTIME_MANIFEST.into(), with_features(&text, &project.manifest)))
        }
        None => {}
    }
    Ok(files)
}

pub fn write(project: &Project, files: Files) -> Outcome<Vec<PathBuf>> {
    let mut plan = Plan::default();
    files.into_iter().for_each(|(path, text)| plan.file(path, text));
    Ok(plan.write(&project.dir, Existing::Replace)?.into_iter().map(|file| file.path).collect())
}

/// The manifest as Rust. `yaml` is the file that it was read from.
pub fn code(manifest: &Manifest, yaml: &[u8]) -> (String, String) {
    (
        CODE.into(),
        code::render(manifest, plugwright_runtime::fingerprint(yaml), &adapters(manifest)),
    )
}

/// A project's own copy of the runtime.
pub fn runtime(manifest: &Manifest) -> Files {
    let copy = |&(path, text): &(&str, &str)| {
        let path = format!("{RUNTIME}/{path}");
        let is_manifest = path == RUNTIME_MANIFEST;
        (path, if is_manifest { with_features(text, manifest) } else { text.to_owned() })
    };
    plugwright_runtime::sources::FILES.iter().map(copy).collect()
}

/// Whether the runtime can make a plug-in of this format.
pub fn has_adapter(format: Format) -> bool {
    ADAPTERS.iter().any(|(known, _)| *known == format)
}

fn adapters(manifest: &Manifest) -> Vec<&'static str> {
    let formats = manifest.formats();
    let needed = ADAPTERS.iter().filter(|(format, _)| formats.contains(format));
    let mut adapters: Vec<_> = needed.flat_map(|(_, adapters)| *adapters).copied().collect();
    adapters.sort_unstable();
    adapters.dedup();
    adapters
}

/// The runtime's Cargo.toml, with the manifest's adapters as its default features.
fn with_features(toml: &str, manifest: &Manifest) -> String {
    let rewrite = |line: &str| match line.split_once(FEATURES_NOTE) {
        Some((_, end)) => format!("default = {:?}{FEATURES_NOTE}{end}", adapters(manifest)),
        None => line.to_owned(),
    };
    toml.split_inclusive('\n').map(rewrite).collect()
}

fn read(project: &Project, path: &str) -> Result<Option<String>, Diagnostics> {
    let path = project.path(path);
    path.exists().then(|| Ok(input::text(&path, LIMIT)?.text().to_owned())).transpose()
}
