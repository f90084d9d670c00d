use plugwright_diagnostics::{Diagnostics, Place, quoted_list};

use super::{Format, Packager, bundler_toml};
use crate::Outcome;
use crate::binary::Binary;
use crate::cargo::Package;
use crate::input;
use crate::manifest::Version;
use crate::output::Plan;
use crate::project::Project;
use crate::rules::faults::{MISSING_EXPORT, UNSUPPORTED_FORMAT};
use crate::rules::file_name;
use crate::workspace::Member;

/// One plug-in to bundle: a project, or a Cargo package with no manifest.
pub struct Product<'a> {
    /// The name of its bundles, without an extension.
    pub stem: String,
    pub version: Version,
    pub project: Option<&'a Project>,
    pub package: Option<&'a Package>,
    /// The formats to make. With no manifest, those to look for in the library.
    pub formats: Vec<Format>,
    /// Whether a format that the library lacks is a fault.
    insists: bool,
}

impl<'a> Product<'a> {
    /// `only` narrows the formats, unless it is empty.
    pub fn new(member: &'a Member, names: &bundler_toml::Names, only: &[Format]) -> Outcome<Self> {
        let (project, package) = (member.project.as_ref(), member.package.as_ref());
        let (stem, version, mut formats) = match project {
            Some(project) => (
                project.manifest.file_stem().to_string(),
                project.version(),
                project.manifest.formats(),
            ),
            None => {
                let version =
                    package.and_then(|package| package.version.parse().ok()).unwrap_or_default();
                (stem_without_manifest(member, names)?, version, Format::DETECTABLE.to_vec())
            }
        };
        formats.retain(|format| only.is_empty() || only.contains(format));
        Ok(Self {
            stem,
            version,
            project,
            package,
            formats,
            insists: project.is_some() || !only.is_empty(),
        })
    }

    pub fn needs_library(&self) -> bool {
        self.formats
            .iter()
            .any(|format| matches!(format.packager(), Some(Packager::Library { .. })))
    }

    /// Plans the formats that are made from sources alone.
    pub fn plan_sources(&self, plan: &mut Plan, findings: &mut Diagnostics) {
        for &format in &self.formats {
            match (format.packager(), self.project) {
                (Some(Packager::Sources(add)), Some(project)) => {
                    let outcome = add(project, plan, findings);
                    findings.keep(outcome);
                }
                (None, _) => findings.push(
                    UNSUPPORTED_FORMAT
                        .at(self.place_of(format), format!("{format} cannot be bundled yet")),
                ),
                _ => {}
            }
        }
    }

    /// Plans the formats that are made around `binary`, once it is known to export what they need.
    pub fn plan_library(&self, binary: &Binary, plan: &mut Plan, findings: &mut Diagnostics) {
        let mut planned: Vec<&Packager> = Vec::new();
        for &format in self.formats.iter().filter(|format| self.insists || format.is_in(binary)) {
            let Some(packager @ Packager::Library { plan: add, .. }) = format.packager() else {
                continue;
            };
            if !planned.iter().any(|done| std::ptr::eq(*done, packager)) {
                planned.push(packager);
                let outcome = self
                    .check_exports(format, binary)
                    .and_then(|()| add(self, binary, plan, findings));
                findings.keep(outcome);
            }
        }
    }

    fn check_exports(&self, format: Format, binary: &Binary) -> Outcome {
        let Some(required) = format.exports(binary.system) else {
            let fault = UNSUPPORTED_FORMAT
                .at(self.place_of(format), format!("there is no {format} on {}", binary.system));
            return Err(fault
                .help("build for another `--target`, or leave it out with `--format`")
                .into());
        };
        let missing: Vec<_> = required.iter().filter(|symbol| !binary.exports(symbol)).collect();
        if missing.is_empty() {
            return Ok(());
        }
        let library = input::shown(&binary.path);
        let message = format!(
            "{format} hosts need {}, which `{}` does not export",
            quoted_list(missing, "and"),
            library.display()
        );
        let help = format!(
            "export the {format} entry point from the plug-in's code, or leave {format} out"
        );
        Err(MISSING_EXPORT.at(self.place_of(format), message).help(help).into())
    }

    /// Where the user asked for `format`, as nearly as can be said.
    pub fn place_of(&self, format: Format) -> Place {
        match (self.project, self.package) {
            (Some(Project { manifest, .. }), _) => {
                manifest.format_entry(format).map_or(&manifest.name.at, |entry| &entry.at).into()
            }
            (None, Some(package)) => input::shown(&package.manifest_path).into(),
            (None, None) => Place::Nowhere,
        }
    }
}

fn stem_without_manifest(member: &Member, names: &bundler_toml::Names) -> Outcome<String> {
    let Some(Some(name)) = names.get(member.name()) else { return Ok(member.name().to_owned()) };
    match file_name::fault_in(name) {
        Some(cause) => Err(file_name::RULE.at(&name.at, cause).into()),
        None => Ok(name.to_string()),
    }
}
