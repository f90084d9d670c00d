//! Works out which bundles `install` and `uninstall` are about.

use std::path::{Path, PathBuf};

use crate::base::cargo::BuildFlags;
use crate::base::report::Report;
use crate::base::{Outcome, paths};
use crate::model::built;
use crate::model::workspace::{Member, Workspace};
use crate::tasks::bundle::{self, Request, bundler_toml};

/// The bundles that the request names, or else those that it makes.
pub fn bundles(request: &Request, report: &mut Report) -> Outcome<Vec<PathBuf>> {
    // No package has a dot in its name, and every bundle has.
    let given: Vec<PathBuf> = request.packages.iter().map(|name| paths::from_text(name)).collect();
    if !given.is_empty() && given.iter().all(|path| path.extension().is_some() && path.exists()) {
        return Ok(given);
    }
    let bundled = bundle::run(&request.for_release(), report)?;
    let paths = bundled
        .iter()
        .flat_map(|product| product.paths.iter().map(|path| product.out_dir.join(path)));
    Ok(paths.filter(|path| built::is_plug_in(path)).collect())
}

/// The names of the bundles that these packages or bundles stand for.
pub fn names(given: &[String]) -> Outcome<Vec<String>> {
    let flags = BuildFlags::default();
    let workspace =
        if given.is_empty() { Some(Workspace::require(&flags)?) } else { Workspace::find(&flags)? };
    let without_extension = |name: &String| match built::format_of(Path::new(name)) {
        Some(_) => Path::new(name).file_stem().unwrap_or_default().to_string_lossy().into_owned(),
        None => name.clone(),
    };
    let mut names: Vec<String> = given.iter().map(without_extension).collect();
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
    }
    Ok(names)
}
