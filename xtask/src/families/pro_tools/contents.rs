//! The files that go with a finished Pro Tools library: its resource fork, page tables and settings.

use std::path::PathBuf;

use plugwright_diagnostics::{Diagnostics, Rule, Severity};
use plugwright_fork::{Container, MacFile};
use plugwright_tfx::{Owner, SETTINGS_FILE};

use super::{page_tables, settings};
use crate::base::Outcome;
use crate::base::input::{self, MIB};
use crate::model::built::identity::Identity;
use crate::model::built::rules::BUNDLE_LAYOUT;
use crate::model::built::{self, Built};
use crate::model::format::Format;

pub static MISSING_PAGE_TABLE: Rule = Rule {
    name: "missing-page-table",
    severity: Severity::Warning,
    waivable: true,
    summary: "An AAX bundle holds no page tables.",
    explanation: "\
Pro Tools reads them from the file in `Contents/Resources` that the library names. With none, control \
surfaces have no layout for the plug-in and no short names. `pages generate` writes one. If the plug-in is \
meant to have none, allow this rule.",
    example: None,
};

const RESOURCES: &str = "Contents/Resources/";
const HEAD_BYTES: u64 = 16 * 1024;

pub fn check_fork(built: &Built) -> Outcome {
    let is_fork = |file: &&String| file.starts_with(RESOURCES) && file.ends_with(".rsrc");
    let (found, name) = match built.path.is_dir() {
        true => (
            built.files.iter().find(is_fork).map(|file| built.path.join(file)),
            format!("{RESOURCES}{}.rsrc", built.stem()),
        ),
        false => (
            Some(built.path.with_added_extension("rsr")).filter(|path| path.is_file()),
            format!("{}.dpm.rsr", built.stem()),
        ),
    };
    let help = "a fork with no resources will do: `rsrc rez` makes it from an empty file";
    let Some(path) = found else {
        let message = format!("Pro Tools loads no `.dpm` without its resource fork, `{name}`");
        return Err(BUNDLE_LAYOUT.at(built.path.clone(), message).help(help).into());
    };
    let bytes = input::bytes(&path, 64 * MIB)?;
    let (cause, help) = match Container::recognise(&bytes) {
        // `lint` reads every fork that it can tell, and reports any damage further in.
        Some(Container::Raw) => return Ok(()),
        Some(_) if MacFile::from_bytes(&bytes).is_ok() => {
            ("is wrapped in another format", "unwrap it with `rsrc convert`")
        }
        _ => ("is not a resource fork", help),
    };
    let path = input::shown(&path);
    let message = format!("`{}` {cause}, so Pro Tools does not load the plug-in", path.display());
    Err(BUNDLE_LAYOUT.at(path, message).help(help).into())
}

fn with_extension<'a>(built: &'a Built, extension: &'a str) -> impl Iterator<Item = &'a String> {
    let has_it =
        move |file: &&String| file.to_lowercase().ends_with(extension) && !built::is_stray(file);
    built.files.iter().filter(has_it)
}

fn page_table_files(built: &Built) -> Vec<&String> {
    let is_one = |file: &&String| {
        let path = built.path.join(file);
        path.is_file()
            && input::head(&path, HEAD_BYTES)
                .is_ok_and(|head| (page_tables::LINTER.recognises)(&head))
    };
    with_extension(built, ".xml").filter(is_one).collect()
}

/// The manufacturer, product and type ID of each type that the page tables are for.
fn types(built: &Built) -> Vec<([String; 3], PathBuf)> {
    let inside = page_table_files(built).into_iter().map(|file| built.path.join(file));
    let beside = built::companions(&built.path)
        .into_iter()
        .filter(|path| path.extension().is_some_and(|it| it == "xml"));
    let of_file = |path: PathBuf| {
        let outline =
            page_tables::read(&path).and_then(|file| plugwright_page_tables::outline(&file.source));
        let types = outline.map(|outline| outline.types).unwrap_or_default();
        types.into_iter().map(move |codes| (codes, input::shown(&path)))
    };
    inside.chain(beside).flat_map(of_file).collect()
}

pub fn check_page_tables(built: &Built, findings: &mut Diagnostics) {
    let files = page_table_files(built);
    // A library may name a file in a folder of its resources.
    if files.iter().any(|file| file.to_lowercase().starts_with(&RESOURCES.to_lowercase())) {
        return;
    }
    findings.push(match files.first() {
        Some(file) => BUNDLE_LAYOUT
            .at(
                built.path.join(file),
                format!("Pro Tools will not find the page tables at `{file}`"),
            )
            .help(format!("move them to `{RESOURCES}`")),
        None => MISSING_PAGE_TABLE.at(
            built.path.clone(),
            format!("`{}` has no page tables in `{RESOURCES}`", built.path.display()),
        ),
    });
}

/// Only the page tables say which products the library holds.
pub fn check_settings(built: &Built, findings: &mut Diagnostics) {
    let types = types(built);
    for file in with_extension(built, ".tfx") {
        let path = built.path.join(file);
        let Some(chunks) = findings.keep(settings::open(&path)) else { continue };
        let type_of = |owner: &Owner| {
            let codes = [owner.manufacturer, owner.product].map(|code| code.to_string());
            types.iter().map(|(ids, _)| ids).find(|ids| ids[..2] == codes)
        };
        let mut owners = chunks.iter().map(|(chunk, _)| &chunk.owner);
        if let Some(Owner { manufacturer, product, .. }) =
            owners.find(|it| !types.is_empty() && type_of(it).is_none())
        {
            let message = format!(
                "`{file}` is for the product `{product}` of `{manufacturer}`, and Pro Tools does not show it for this one"
            );
            findings.push(SETTINGS_FILE.at(input::shown(&path), message));
        } else if chunks.iter().all(|(chunk, controls)| {
            let own = chunk.owner.plugin_type.to_string();
            controls.is_some()
                && settings::is_juce_type(type_of(&chunk.owner).map_or(&own, |ids| &ids[2]))
        }) {
            findings
                .push(settings::ignored(input::shown(&path), &format!("`{file}` does nothing")));
        }
    }
}

pub fn identify(built: &Built, identity: &mut Identity) {
    if built::format_of(&built.path).is_some_and(Format::is_pro_tools) {
        for ([manufacturer, product, _], path) in types(built) {
            identity.add_stored_id(
                "vendor and product ID",
                format!("{manufacturer}/{product}"),
                path,
            );
        }
    }
}
