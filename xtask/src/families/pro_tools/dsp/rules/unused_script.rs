use std::path::Path;

use plugwright_diagnostics::{Diagnostics, Example, Rule, Severity};

use crate::base::input;
use crate::model::project::Project;

pub static RULE: Rule = Rule {
    name: "dsp-unused-script",
    severity: Severity::Warning,
    waivable: true,
    summary: "A project has one of the SDK's scripts for DSP resources, which is not read.",
    explanation: "\
In the SDK's builds, `WinBuild/DSPCode.rcx` and `MacBuild/*SACD.r` give each piece of DSP code its \
resource ID. Here the manifest does, and by default the IDs are 2 to 5. If the plug-in asks for \
others, it will not find its code. Copy each ID to `id` under the source's `cards`.",
    example: Some(Example {
        command: "lint",
        files: &[
            manifest_with!("dsp:\n  sources: [{ file: a.asm }]\n"),
            ("a.asm", " rts\n"),
            ("WinBuild/DSPCode.rcx", "#define IDR_ONYX 7\n"),
        ],
    }),
};

/// For a project that leaves some ID to its default.
pub fn check(project: &Project, findings: &mut Diagnostics) {
    let name = |path: &Path| path.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
    let inside = |folder: &Path| {
        input::entries(folder).unwrap_or_default().into_iter().map(|it| it.into_path())
    };
    let is_for_builds =
        |path: &std::path::PathBuf| ["winbuild", "macbuild", "dsp"].contains(&name(path).as_str());
    let folders = inside(&project.dir).filter(is_for_builds).chain([project.dir.clone()]);
    for path in folders.flat_map(|folder| inside(&folder)) {
        if name(&path) == "dspcode.rcx" || name(&path).ends_with("sacd.r") {
            let fault = RULE.at(input::shown(&path), "the resource IDs in this file are not used");
            findings.push(
                fault.help("give each piece of code its `id`, under `cards` in `dsp.sources`"),
            );
        }
    }
}
