//! What the archive of one finished plug-in holds, and where.

use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;

use crate::base::faults::OUTPUT_CONFLICT;
use crate::base::{Outcome, input, paths, repeats};
use crate::catalogue;
use crate::model::binary::Binary;
use crate::model::built::{self, Built};
use crate::model::format::Format;
use crate::model::workspace::Member;
use crate::tasks::package::release::Part;

/// The bundles, and for a member of the workspace all else that `bundle` writes for it.
pub fn of(
    stem: &str,
    member: Option<&Member>,
    bundles: Vec<Built>,
    given: &[PathBuf],
    formats: &[Format],
) -> Outcome<Vec<Part>> {
    let name = |built: &Built| built.path.file_name().unwrap_or_default().to_ascii_lowercase();
    let platforms =
        |built: &Built| BTreeSet::from_iter(built.main_libraries().map(Binary::platform));
    let namesakes = repeats(&bundles, name);
    // As in `bundle`, each platform then gets a folder for what is only its own.
    let prefix = |built: &Built| match Vec::from_iter(platforms(built))[..] {
        [ref only] if !namesakes.is_empty() => format!("{only}/"),
        _ => String::new(),
    };
    if let Some((first, second)) = repeats(&bundles, |it| (prefix(it), name(it))).first() {
        let [first, second] = [first, second].map(|it| input::shown(&it.path));
        let message = format!(
            "`{}` and `{}` would be packaged under one name",
            first.display(),
            second.display()
        );
        return Err(OUTPUT_CONFLICT
            .at(second, message)
            .help("name only the folder of the one to ship")
            .into());
    }
    let prefixes = Vec::from_iter(bundles.iter().map(prefix));

    let searched = given.iter().filter(|it| it.is_dir() && !built::is_bundle(it));
    let mut folders = BTreeMap::from_iter(searched.clone().map(|it| (it.clone(), String::new())));
    for (built, prefix) in bundles.iter().zip(&prefixes) {
        let folder =
            built.path.parent().filter(|folder| searched.clone().any(|it| folder.starts_with(it)));
        if let Some(folder) = folder {
            folders.entry(folder.to_owned()).or_insert(prefix.clone());
        }
    }
    let mut parts = Vec::new();
    for (built, prefix) in bundles.into_iter().zip(&prefixes) {
        parts.push(Part::of_built(built, prefix)?);
    }
    for name in member.iter().flat_map(|member| loose_files(stem, member, formats)) {
        for (folder, prefix) in folders.iter().filter(|(it, _)| paths::within(it, &name).exists()) {
            parts.push(Part::of_other(folder, &name, prefix)?);
        }
    }
    Ok(parts)
}

fn loose_files(stem: &str, member: &Member, asked: &[Format]) -> Vec<String> {
    let Some(project) = &member.project else {
        let has_program =
            asked.is_empty() && member.package.as_ref().is_some_and(|it| it.has_program());
        return if has_program { vec![stem.into(), format!("{stem}.exe")] } else { Vec::new() };
    };
    let mut formats = project.manifest.formats();
    formats.retain(|format| asked.is_empty() || asked.contains(format));
    catalogue::families_of(&formats).flat_map(|family| (family.loose_files)(stem)).collect()
}
