//! Tests that hold the source to docs/architecture.md.

mod source;

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use self::source::{File, files_in};
use crate::catalogue;
use crate::model::format::Format;

/// From the bottom. Each imports only from those before it.
const LAYERS: [&str; 8] =
    ["base", "model", "platforms", "resources", "families", "catalogue", "tasks", "commands"];

/// What `src` holds beside the layers.
const UNLAYERED: [&str; 4] = ["lib.rs", "main.rs", "reference_pages.rs", "tidy/"];

/// The modules of `families` that all families share.
const SHARED_BY_FAMILIES: [&str; 2] = ["family", "scaffold"];

fn layered_files() -> Vec<File> {
    let mut files = files_in(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"));
    files.retain(|file| !UNLAYERED.iter().any(|start| file.path.starts_with(start)));
    files
}

/// Asserts that `faults` finds none in the source, and one in each of the `faulty` files.
fn assert_tidy(faults: fn(&[File]) -> Vec<String>, faulty: &[(&str, &str)]) {
    assert_eq!(faults(&layered_files()), [""; 0], "see docs/architecture.md");
    let mut files = layered_files();
    for (path, text) in faulty {
        files.push(File::new(path, text));
        assert_ne!(faults(&files), [""; 0], "{path} passes with `{text}`");
        files.pop();
    }
}

fn in_each(files: &[File], faults: impl Fn(&File) -> Vec<String>) -> Vec<String> {
    let named = |file: &File| -> Vec<_> {
        faults(file).iter().map(|fault| format!("{}: {fault}", file.path)).collect()
    };
    files.iter().flat_map(named).collect()
}

fn joined(paths: Vec<Vec<String>>, is_faulty: impl Fn(&[String]) -> bool) -> Vec<String> {
    paths.iter().filter(|path| is_faulty(path)).map(|path| path.join("::")).collect()
}

#[test]
fn imports_point_down_the_layers() {
    fn upward(file: &File) -> Vec<String> {
        let height = |path: &[String]| LAYERS.iter().position(|layer| *layer == path[0]);
        let Some(own) = height(&file.module) else { return vec!["is in no layer".into()] };
        joined(file.imports(), |path| height(path).is_none_or(|other| other > own))
    }
    assert_tidy(
        |files| in_each(files, upward),
        &[
            ("base/new.rs", "use crate::model::format::Format;"),
            ("model/new.rs", "use crate::{base::input, tasks::{self, lint}};"),
            ("model/new/mod.rs", "use super::super::families;"),
            ("families/new.rs", r#"fn f() { format!("{}", crate::catalogue::rules::listing()); }"#),
            ("stray.rs", ""),
        ],
    );
}

#[test]
fn the_modules_of_a_layer_form_no_circle() {
    fn circles(files: &[File]) -> Vec<String> {
        let mut imports: BTreeMap<String, BTreeSet<String>> = BTreeMap::new();
        for file in files.iter().filter(|file| file.module.len() > 1) {
            let (own, others) = (&file.module[..2], file.imports());
            let others = others.iter().filter_map(|path| path.get(..2)).filter(|it| *it != own);
            imports.entry(own.join("::")).or_default().extend(others.map(|it| it.join("::")));
        }
        // What is left when no module can be taken off either end lies on a circle.
        loop {
            let all = imports.clone();
            imports.retain(|module, needed| {
                needed.iter().any(|other| all.contains_key(other))
                    && all.values().any(|needed| needed.contains(module))
            });
            if imports.len() == all.len() {
                return imports.into_keys().collect();
            }
        }
    }
    assert_tidy(circles, &[("model/format/new.rs", "use crate::model::project::Project;")]);
}

#[test]
fn no_family_imports_another_and_no_task_imports_one() {
    fn foreign_families(file: &File) -> Vec<String> {
        let is_family = |path: &[String]| {
            path[0] == "families"
                && path.get(1).is_some_and(|name| {
                    name.starts_with(char::is_lowercase) && !SHARED_BY_FAMILIES.contains(&&**name)
                })
        };
        let may_name_any = ["catalogue", "commands"].contains(&&*file.module[0]);
        let is_own = |path: &[String]| path.get(..2) == file.module.get(..2);
        joined(file.imports(), |path| !may_name_any && is_family(path) && !is_own(path))
    }
    assert_tidy(
        |files| in_each(files, foreign_families),
        &[
            ("families/clap/new.rs", "use super::super::vst3::FAMILY;"),
            ("tasks/new.rs", "use crate::families::{Family, vst2};"),
        ],
    );
}

/// Whether `Format::name` is one format, or all of them under their bare names.
fn names_a_format(name: &str) -> bool {
    name == "*" || Format::ALL.iter().any(|format| format!("{format:?}") == name)
}

#[test]
fn only_the_model_the_families_and_the_catalogue_name_a_format() {
    fn named_formats(file: &File) -> Vec<String> {
        let may_name_one = ["model", "families", "catalogue"].contains(&&*file.module[0]);
        let is_format = |pair: &[String]| pair[0] == "Format" && names_a_format(&pair[1]);
        joined(file.paths(), |path| !may_name_one && path.windows(2).any(is_format))
    }
    assert_tidy(
        |files| in_each(files, named_formats),
        &[
            ("tasks/new.rs", "fn f(it: Format) -> bool { it == Format::Vst3 }"),
            ("tasks/new.rs", "use plugwright_host::Format::{Clap, Vst2};"),
        ],
    );
}

#[test]
fn no_match_on_a_format_has_a_wildcard() {
    fn wildcards(file: &File) -> Vec<String> {
        let has_format = |pattern: &String| {
            let words: Vec<&str> = pattern.split([' ', '(', ')', ',']).collect();
            words.windows(3).any(|run| run[..2] == ["Format", "::"] && names_a_format(run[2]))
        };
        // `None` is the one pattern that can stand beside formats and take none of them.
        let takes_any = |pattern: &String| !has_format(pattern) && pattern != "None";
        let matches = file.matches().into_iter();
        let loose =
            matches.filter(|arms| arms.iter().any(has_format) && arms.iter().any(takes_any));
        loose.map(|arms| format!("{arms:?}")).collect()
    }
    assert_tidy(
        |files| in_each(files, wildcards),
        &[
            ("model/new.rs", "fn f() { match it { Format::Clap => { 1 } _ => 2 } }"),
            ("model/new.rs", "fn f() { match it { Some(Format::Aax) => 1, Some(other) => 2 } }"),
            ("model/new.rs", "fn f() { matches!(it, Format::Clap | Format::Vst3) }"),
        ],
    );
}

/// Anything else would pass by the guard that keeps a command from replacing its own input.
#[test]
fn only_the_base_opens_or_changes_a_file() {
    fn direct_calls(file: &File) -> Vec<String> {
        const HARMLESS: [&str; 6] =
            ["File", "Metadata", "metadata", "read_link", "self", "symlink_metadata"];
        let is_direct = |pair: &[String]| {
            pair[0] == "File" && ["open", "create", "create_new", "options"].contains(&&*pair[1])
                || pair[0] == "fs" && !HARMLESS.contains(&&*pair[1])
        };
        joined(file.paths(), |path| file.module[0] != "base" && path.windows(2).any(is_direct))
    }
    assert_tidy(
        |files| in_each(files, direct_calls),
        &[
            ("tasks/new.rs", "fn f() { std::fs::write(path, bytes) }"),
            ("model/new.rs", "fn f() { File::open(path) }"),
        ],
    );
}

#[test]
fn every_rule_that_is_declared_is_in_the_registry() {
    let formats = files_in(&Path::new(env!("CARGO_MANIFEST_DIR")).join("../formats"));
    let of_formats = formats.into_iter().filter(|file| file.path.contains("/src/"));
    let files = layered_files().into_iter().chain(of_formats);
    let declared: usize = files.map(|file| file.count_of_type("Rule")).sum();
    assert_eq!(declared, catalogue::rules::all().len(), "list each rule in a `Toolkit`");
}
