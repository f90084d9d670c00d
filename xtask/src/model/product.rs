//! One plug-in on its way into bundles.

use plugwright_diagnostics::Place;

use super::format::Format;
use super::manifest::Version;
use super::project::Project;
use crate::base::Outcome;
use crate::base::cargo::Package;

/// One plug-in to bundle: a project, a Cargo package with no manifest, or a bare library.
pub struct Product<'a> {
    /// The name of its bundles, without an extension.
    pub stem: String,
    /// A fault only counts where the version is written, which for a lone library may be nowhere.
    pub version: Outcome<Version>,
    pub project: Option<&'a Project>,
    pub package: Option<&'a Package>,
    /// The package's example that it is built from, in place of the package's library.
    pub example: Option<&'a str>,
    /// False for a library that nothing calls a plug-in, and that may be something else.
    pub is_claimed: bool,
    /// The formats to make. With no manifest, those to look for in the library.
    pub formats: Vec<Format>,
}

impl Product<'_> {
    /// The name that people see.
    pub fn name(&self) -> &str {
        self.project.map_or(&self.stem, |project| &project.manifest.name)
    }

    pub fn bundle_id(&self, format: Format) -> String {
        self.project.map_or_else(
            || self.id_without_manifest(),
            |project| project.manifest.bundle_id(format),
        )
    }

    /// A plug-in that comes from its framework's bundler keeps the identifier that it had there.
    pub fn id_without_manifest(&self) -> String {
        let uses = |framework| self.package.filter(|package| package.depends_on(framework));
        let name = self.package.map_or(self.stem.as_str(), |package| package.name.as_ref());
        match ["nice-plug", "nih-plug"].into_iter().find(|framework| uses(framework).is_some()) {
            Some(framework) => format!("com.{framework}.{name}"),
            None => format!(
                "invalid.plugwright.{}",
                name.replace(|c: char| !c.is_ascii_alphanumeric(), "-")
            ),
        }
    }

    /// Where the user asked for `format`, as nearly as can be said.
    pub fn place_of(&self, format: Format) -> Place {
        let listed = self.project.and_then(|project| project.manifest.format_entry(format));
        listed.map_or_else(|| self.place(), |entry| (&entry.at).into())
    }

    pub fn place(&self) -> Place {
        match (self.project, self.package) {
            (Some(project), _) => (&project.manifest.name.at).into(),
            (None, Some(package)) => package.place(),
            (None, None) => Place::Nowhere,
        }
    }
}
