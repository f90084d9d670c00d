//! Works out which bundles `install` and `uninstall` are about.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use crate::base::cargo::BuildFlags;
use crate::base::report::Report;
use crate::base::{Outcome, paths};
use crate::model::built;
use crate::model::built::rules::SKIPPED;
use crate::model::manifest::Manifest;
use crate::model::workspace::{Member, Workspace};
use crate::tasks::bundle::{self, Request, bundler_toml};
use crate::tasks::lint;

pub struct Chosen {
    pub path: PathBuf,
    /// The one that it has just been made from.
    pub manifest: Option<Rc<Manifest>>,
}

/// The plug-ins that the request names, or else those that it makes, once `lint` has passed them.
pub fn bundles(request: &Request, report: &mut Report) -> Outcome<Vec<Chosen>> {
    if let Some(given) = given_paths(request) {
        let linted = lint::search(&given, &request.minimum, report.levels())?;
        report.check(linted.findings)?;
        for file in given.iter().filter(|it| it.is_file() && !linted.plug_ins.contains(it)) {
            let message = format!("`{}` is no library, so it has no place to go", file.display());
            report.check(SKIPPED.at(&**file, message))?;
        }
        return Ok(linted
            .plug_ins
            .into_iter()
            .map(|path| Chosen { path, manifest: None })
            .collect());
    }
    let mut chosen = Vec::new();
    for product in bundle::run(&request.for_release(), report)? {
        let paths = product.paths.iter().map(|path| product.out_dir.join(path));
        let plug_ins = paths.filter(|path| built::is_plug_in(path));
        chosen.extend(plug_ins.map(|path| Chosen { path, manifest: product.manifest.clone() }));
    }
    Ok(chosen)
}

/// The finished plug-ins and the folders that the request names, if it names those and no packages.
pub fn given_paths(request: &Request) -> Option<Vec<PathBuf>> {
    let given: Vec<PathBuf> = request.packages.iter().map(|name| paths::from_text(name)).collect();
    (!given.is_empty() && are_paths(&given, request)).then_some(given)
}

/// A folder may have its package's name, and then the name means the package.
fn are_paths(given: &[PathBuf], request: &Request) -> bool {
    let is_surely_path = |path: &PathBuf| {
        let has_folder = path.components().count() > 1 && !path.to_string_lossy().contains("://");
        built::is_named_as_plug_in(path) || path.is_file() || has_folder || path == Path::new(".")
    };
    let names_packages = || {
        let workspace = Workspace::find(&request.cargo).ok().flatten();
        workspace.is_some_and(|it| it.select(&request.packages, &request.cargo).is_ok())
    };
    let has_extension = |path: &PathBuf| path.extension().is_some();
    given.iter().all(is_surely_path)
        || (given.iter().all(|it| it.exists() || has_extension(it)) && !names_packages())
}

/// The names of the bundles that these packages or bundles stand for, and the packages' manifests.
pub fn names(given: &[String]) -> Outcome<(Vec<String>, Vec<Manifest>)> {
    let flags = BuildFlags::default();
    let workspace =
        if given.is_empty() { Some(Workspace::require(&flags)?) } else { Workspace::find(&flags)? };
    let without_extension = |name: &String| match built::format_of(Path::new(name)) {
        Some(_) => Path::new(name).file_stem().unwrap_or_default().to_string_lossy().into_owned(),
        None => name.clone(),
    };
    let mut names: Vec<String> = given.iter().map(without_extension).collect();
    let mut manifests = Vec::new();
    if let Some(workspace) = workspace {
        let members: Vec<&Member> = if names.is_empty() {
            workspace.select(&[], &flags)?
        } else {
            workspace
                .members
                .iter()
                .filter(|member| names.iter().any(|name| name == member.name()))
                .collect()
        };
        let renamed = bundler_toml::read(&workspace.root)?;
        names.retain(|name| members.iter().all(|member| member.name() != name));
        names.extend(members.iter().map(|member| bundle::stem_of(member, &renamed).to_owned()));
        manifests
            .extend(members.iter().filter_map(|it| Some(it.project.as_ref()?.manifest.clone())));
    }
    Ok((names, manifests))
}
