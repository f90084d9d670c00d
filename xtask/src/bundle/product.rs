use std::path::Path;

use plugwright_diagnostics::Place;
use plugwright_pe_resources::Resources;

use super::{Format, Request, Signing, bundler_toml, windows};
use crate::binary::{Binary, System};
use crate::cargo::Package;
use crate::manifest::Version;
use crate::output::Plan;
use crate::project::Project;
use crate::rules::file_name;
use crate::workspace::Member;
use crate::{Outcome, input};

/// One plug-in to bundle: a project, a Cargo package with no manifest, or a bare library.
pub struct Product<'a> {
    /// The name of its bundles, without an extension.
    pub stem: String,
    pub version: Version,
    pub project: Option<&'a Project>,
    pub package: Option<&'a Package>,
    /// The formats to make. With no manifest, those to look for in the library.
    pub formats: Vec<Format>,
    pub signing: &'a Signing,
}

/// The name of a member's bundles.
pub fn stem_of<'a>(member: &'a Member, names: &'a bundler_toml::Names) -> &'a str {
    let from_manifest = member.project.as_ref().map(|project| project.manifest.file_stem());
    from_manifest.or_else(|| names.get(member.name())?.as_ref()).map_or(member.name(), |name| name)
}

impl<'a> Product<'a> {
    pub fn of_member(
        member: &'a Member,
        names: &bundler_toml::Names,
        request: &'a Request,
    ) -> Outcome<Self> {
        let package = member.package.as_ref();
        let mut product = Self::new(stem_of(member, names).to_owned(), request);
        product.package = package;
        if let Some(project) = &member.project {
            product.version = project.version();
            product.formats = request.narrow(project.manifest.formats());
            product.project = Some(project);
            return Ok(product);
        }
        product.version =
            package.and_then(|package| package.version.parse().ok()).unwrap_or_default();
        if let Some(Some(name)) = names.get(member.name()) {
            product.rename(name, name.at.clone().into())?;
        }
        Ok(product)
    }

    /// A library outside any project, named after its file.
    pub fn of_library(path: &Path, request: &'a Request) -> Outcome<Self> {
        let stem = path.file_stem().unwrap_or_default().to_string_lossy();
        let is_unix =
            path.extension().is_some_and(|extension| extension == "so" || extension == "dylib");
        let mut product = Self::new(String::new(), request);
        product
            .rename(stem.strip_prefix("lib").filter(|_| is_unix).unwrap_or(&stem), path.into())?;
        Ok(product)
    }

    fn new(stem: String, request: &'a Request) -> Self {
        let formats = request.narrow(Format::DETECTABLE.to_vec());
        Self {
            stem,
            version: Version::default(),
            project: None,
            package: None,
            formats,
            signing: &request.signing,
        }
    }

    fn rename(&mut self, stem: &str, given_at: Place) -> Outcome {
        self.stem = stem.to_owned();
        file_name::fault_in(stem)
            .map_or(Ok(()), |cause| Err(file_name::RULE.at(given_at, cause).into()))
    }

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
        let name = self.package.map_or(&self.stem, |package| &package.name);
        match ["nice-plug", "nih-plug"].into_iter().find(|framework| uses(framework).is_some()) {
            Some(framework) => format!("com.{framework}.{name}"),
            None => format!(
                "invalid.plugwright.{}",
                name.replace(|c: char| !c.is_ascii_alphanumeric(), "-")
            ),
        }
    }

    /// Plans the library as one file. On Windows it gets the manifest's resources.
    pub fn plan_bare_library(&self, extension: &str, binary: &Binary, plan: &mut Plan) -> Outcome {
        let file_name = format!("{}.{extension}", self.stem);
        let contents = match binary.system {
            System::Windows => windows::library(self, binary, &file_name, Resources::new())?,
            System::Linux | System::MacOs => binary.contents()?,
        };
        plan.file(file_name, contents);
        Ok(())
    }

    /// Where the user asked for `format`, as nearly as can be said.
    pub fn place_of(&self, format: Format) -> Place {
        let listed = self.project.and_then(|project| project.manifest.format_entry(format));
        listed.map_or_else(|| self.place(), |entry| (&entry.at).into())
    }

    pub fn place(&self) -> Place {
        match (self.project, self.package) {
            (Some(project), _) => (&project.manifest.name.at).into(),
            (None, Some(package)) => input::shown(&package.manifest_path).into(),
            (None, None) => Place::Nowhere,
        }
    }
}
