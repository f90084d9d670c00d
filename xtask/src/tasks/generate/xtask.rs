//! A workspace's `cargo xtask`, and the commit of Plugwright that it is pinned to.

use std::path::{Path, PathBuf};

use plugwright_templates::xtask;

use super::blanks::Blanks;
use crate::base::Outcome;
use crate::base::input::{self, MIB};
use crate::base::toml::TomlFile;
use crate::families::scaffold::Files;
use crate::model::pin::{self, Pin};
use crate::model::project::RUNTIME_PACKAGE;
use crate::model::workspace::Workspace;

pub const FOLDER: &str = "xtask";
pub const CONFIG: &str = ".cargo/config.toml";
const MANIFEST: &str = "xtask/Cargo.toml";
const MAIN: &str = "xtask/src/main.rs";
const PIN_TABLE: [&str; 3] = ["package", "metadata", "plugwright"];

/// `is_rust` makes it a member of the Cargo workspace, and not one of its own.
pub fn files(pin: Option<&Pin>, is_rust: bool) -> Files {
    let mut blanks = Blanks::default();
    blanks.state("rust", is_rust);
    blanks.values = vec![
        ("tool-version", pin.map_or(pin::VERSION, |pin| &pin.version).into()),
        ("tool-git", pin.map_or("", |pin| &pin.git).into()),
        ("tool-rev", pin.map_or("", |pin| &pin.rev).into()),
    ];
    let templates = [(CONFIG, xtask::CONFIG), (MANIFEST, xtask::PACKAGE), (MAIN, xtask::MAIN)];
    let mut files = Files::from(templates.map(|(path, text)| (path.into(), blanks.fill(text))));
    // Lets `cargo xtask` work on this machine at once, whether or not the tool is on the PATH.
    let tool = std::env::current_exe().ok();
    files.extend(tool.map(|tool| ("xtask/tool-path.txt".into(), format!("{}\n", tool.display()))));
    files
}

/// Whether the workspace has the `cargo xtask` of any version of this tool.
pub fn is_in(root: &Path) -> bool {
    let main = input::text(&root.join(MAIN), MIB);
    main.is_ok_and(|source| source.text().contains("env::var_os(\"PLUGWRIGHT\")"))
}

pub fn pin_of(root: &Path) -> Outcome<Option<Pin>> {
    let Some(manifest) = TomlFile::read(&root.join(MANIFEST))? else { return Ok(None) };
    let get = |key| manifest.string(&[&PIN_TABLE[..], &[key]].concat()).unwrap_or_default().into();
    let pin = Pin { git: get("git"), rev: get("rev"), version: get("version") };
    Ok((!pin.git.is_empty()).then_some(pin))
}

/// The files that name a commit, as they are with `pin` in its place.
pub fn repinned(workspace: &Workspace, pin: &Pin) -> Outcome<Vec<(PathBuf, String)>> {
    let mut edits = Vec::new();
    let manifest = TomlFile::read(&workspace.root.join(MANIFEST))?;
    if let Some(mut manifest) = manifest.filter(|_| is_in(&workspace.root)) {
        // The first `cargo xtask` had no pin, and could not build the tool.
        if manifest.get(&PIN_TABLE).is_none() {
            edits.push((workspace.root.join(MAIN), xtask::MAIN.to_owned()));
        }
        for (key, value) in [("version", &pin.version), ("git", &pin.git), ("rev", &pin.rev)] {
            manifest.set(&PIN_TABLE, key, value)?;
        }
        edits.push((manifest.path.clone(), manifest.text()));
    }
    let members = workspace.members.iter().map(|it| &it.dir).filter(|it| **it != workspace.root);
    for dir in [&workspace.root].into_iter().chain(members) {
        let Some(mut manifest) = TomlFile::read(&dir.join("Cargo.toml"))? else { continue };
        let before = manifest.text();
        for table in [&["workspace", "dependencies"][..], &["dependencies"]] {
            let runtime = [table, &[RUNTIME_PACKAGE]].concat();
            if manifest.get(&runtime).is_some_and(|it| it.get("rev").is_some()) {
                manifest.set(&runtime, "git", &pin.git)?;
                manifest.set(&runtime, "rev", &pin.rev)?;
            }
        }
        edits.extend((manifest.text() != before).then(|| (manifest.path.clone(), manifest.text())));
    }
    if edits.is_empty() {
        let fault = pin::fault("nothing here takes Plugwright from a commit");
        return Err(fault.help("a project from `new` does, in its `xtask` folder").into());
    }
    Ok(edits)
}
