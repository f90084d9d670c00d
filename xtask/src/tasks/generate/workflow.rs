//! A workspace's GitHub workflow, which follows from its formats.

use std::path::Path;

use plugwright_templates::xtask;

use super::blanks::Blanks;
use crate::base::faults::OUTPUT_CONFLICT;
use crate::base::{Outcome, input};
use crate::catalogue;
use crate::model::binary::System;
use crate::model::format::Format;

pub const PATH: &str = ".github/workflows/ci.yml";
/// For a workspace that has a workflow of its own under the usual name.
const OTHER_PATH: &str = ".github/workflows/plugwright.yml";

const LINUX_RUNNER: &str = "ubuntu-latest";
const WINDOWS_RUNNER: &str = "windows-latest";
/// Each system's section in the template, and its runner.
const SYSTEMS: [(System, &str, &str); 3] = [
    (System::Linux, "linux", LINUX_RUNNER),
    (System::MacOs, "macos", "macos-latest"),
    (System::Windows, "windows", WINDOWS_RUNNER),
];

pub fn render(formats: &[Format], has_generated_files: bool, is_pinned: bool) -> String {
    let families = Vec::from_iter(catalogue::families_of(formats));
    let mut blanks = Blanks::default();
    let mut runners = Vec::new();
    for (system, section, runner) in SYSTEMS {
        if formats.iter().any(|format| format.exports(system).is_some()) {
            blanks.state(section, true);
            runners.push(runner);
        }
    }
    // A format that is for none of these systems can be built on any.
    let is_portable = runners.is_empty();
    runners.extend(is_portable.then_some(LINUX_RUNNER));
    // A Mac costs the most, so it only does what needs one.
    let any_runner = if runners.contains(&LINUX_RUNNER) { LINUX_RUNNER } else { WINDOWS_RUNNER };
    let programs = families.iter().flat_map(|family| family.programs).filter(|_| is_portable);
    let packages = Vec::from_iter(programs.map(|program| program.debian_package));
    let is_rust = families.iter().any(|family| family.adapter.is_some());

    blanks.state("pinned", is_pinned);
    blanks.state("portable", is_portable);
    blanks.state("rust", is_rust);
    blanks.state("sdk", !is_rust && !is_portable);
    blanks.state("generated", is_rust || has_generated_files);
    blanks.state("hosted", formats.iter().any(|format| format.facts().hosting.is_some()));
    blanks.state("debian-packages", !packages.is_empty());
    blanks.values = vec![
        ("runners", runners.join(", ")),
        ("any-runner", any_runner.into()),
        ("debian-packages", packages.join(" ")),
    ];
    for (blank, steps) in [("start", xtask::START), ("checks", xtask::CHECKS)] {
        blanks.values.push((blank, blanks.fill(steps).trim_end().into()));
    }
    blanks.fill(xtask::WORKFLOW)
}

/// Where the workflow goes in a workspace: over one that any version of this tool wrote, and never
/// over the user's own.
pub fn path_in(root: &Path) -> Outcome<&'static str> {
    let is_ours = |text: String| {
        text.contains("generate --workflow") || text.contains("cargo install plugwright --version")
    };
    for path in [PATH, OTHER_PATH] {
        if input::text_if_there(&root.join(path))?.is_none_or(is_ours) {
            return Ok(path);
        }
    }
    let message = format!("`{PATH}` and `{OTHER_PATH}` are both workflows of your own");
    Err(OUTPUT_CONFLICT.at(input::shown(&root.join(OTHER_PATH)), message).into())
}
