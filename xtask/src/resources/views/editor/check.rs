use plugwright_diagnostics::{Diagnostics, Example, Location, Rule, Severity, closest};
use plugwright_pict::Image;
use plugwright_runtime::editor::design::{Part, is_font};
use plugwright_yaml::Spanned;

use super::{describe, window_of};
use crate::base::input::MIB;
use crate::model::manifest::editor::{Editor, Strip};
use crate::model::project::Project;

pub static RULE: Rule = Rule {
    name: "invalid-editor",
    severity: Severity::Error,
    waivable: false,
    summary: "The editor names something that is not there, or that it cannot use.",
    explanation: "\
Its `dialog` must be one of `views.dialogs`, of at most 2,700 each way, and a strip's `controls` must \
be parameters. Its pictures are PNG files, and a strip's longer side holds a whole number of \
`frames`. Its `font` is TrueType or OpenType. A view that the plug-in draws is named as a Rust type \
is, and `panels` are only for a window that is laid out from the parameters.",
    example: Some(Example {
        command: "lint",
        files: &[(
            "plugin.yaml",
            "name: Wobble\nvendor: Example Audio\nproduct-id: Wobl\neditor: { dialog: 128 }\n",
        )],
    }),
};

pub(super) const FILE_LIMIT: u64 = 64 * MIB;
/// Three times this, the most that a user can enlarge it, is within what the runtime draws.
const LONGEST_SIDE: f32 = 2700.0;
const PANEL_SIDES: std::ops::RangeInclusive<i32> = 16..=1000;

pub fn check(project: &Project, findings: &mut Diagnostics) {
    if let Some(editor) = project.manifest.editor() {
        check_window(project, editor, None, findings);
    }
}

pub(super) fn check_window(
    project: &Project,
    editor: &Editor,
    dialog: Option<i16>,
    findings: &mut Diagnostics,
) {
    let manifest = &project.manifest;
    let (described, window) =
        (describe(manifest, editor, dialog), window_of(manifest, editor, dialog));
    let mut report = |at: &Location, message: String| findings.push(RULE.at(at, message));
    match (window, described.design.size, &editor.dialog) {
        (None, _, Some(id)) => report(&id.at, format!("`views.dialogs` has no dialog {id}")),
        (Some(window), Some(size @ [width, height]), _) => {
            if !size.iter().all(|side| (1.0..=LONGEST_SIDE).contains(side)) {
                report(&window.id.at, format!("an editor cannot be {width} by {height}"));
            }
            if let Some(panel) = editor.panels.first() {
                let message =
                    format!("the items of dialog {} leave no place for panels", window.id);
                report(&panel.view.at, message);
            }
            for item in described.design.items {
                if let Part::Custom(class, _) = item.part {
                    check_type(described.design.classes[class], &window.id.at, &mut report);
                }
            }
        }
        _ => {}
    }
    for panel in &editor.panels {
        check_type(&panel.view, &panel.view.at, &mut report);
        if !panel.size.0.iter().all(|side| PANEL_SIDES.contains(side)) {
            report(&panel.size.at, "each side of a panel is from 16 to 1,000".into());
        }
    }
    for id in editor.strips.iter().flat_map(|strip| &strip.controls) {
        if manifest.parameter(id).is_none() {
            let fault = RULE.at(&id.at, format!("there is no parameter `{id}`"));
            findings.push(
                match closest(id, manifest.parameters.iter().map(|found| found.id.as_str())) {
                    Some(meant) => fault.help(format!("did you mean `{meant}`?")),
                    None => fault,
                },
            );
        }
    }
    for file in described.pictures {
        check_picture(project, file, &editor.strips, findings);
    }
    if let Some(file) = described.font
        && findings.keep(project.read_file(file, FILE_LIMIT)).is_some_and(|bytes| !is_font(&bytes))
    {
        findings.push(RULE.at(&file.at, format!("`{file}` is not a TrueType or OpenType font")));
    }
}

/// The name goes into generated code as it stands.
pub fn is_type_name(name: &str) -> bool {
    name.starts_with(|first: char| first.is_ascii_uppercase())
        && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
        && name != "Self"
}

fn check_type(name: &str, at: &Location, report: &mut impl FnMut(&Location, String)) {
    if !is_type_name(name) {
        report(at, format!("`{name}` is not the name of a Rust type, such as `Scope`"));
    }
}

fn check_picture(
    project: &Project,
    file: &Spanned<String>,
    strips: &[Strip],
    findings: &mut Diagnostics,
) {
    let strips = Vec::from_iter(strips.iter().filter(|strip| *strip.file == **file));
    let is_pict = [".pict", ".pct"].iter().any(|end| file.to_ascii_lowercase().ends_with(end));
    if is_pict {
        let fault = RULE.at(&file.at, format!("the editor cannot show `{file}`, which is a PICT"));
        return findings.push(fault.help("convert it to a PNG"));
    }
    // The pictures of views are read where the fork is checked.
    if strips.is_empty() {
        return;
    }
    let Some(bytes) = findings.keep(project.read_file(file, FILE_LIMIT)) else { return };
    let image = Image::from_png(&bytes).map_err(|error| error.at(&file.at, format!("`{file}`")));
    let Some(length) = findings.keep(image).map(|image| image.width().max(image.height())) else {
        return;
    };
    for frames in strips.iter().map(|strip| &strip.frames) {
        if frames.value < 2 || !length.is_multiple_of(frames.value.into()) {
            let message = format!("`{file}` is {length} pixels long, which is not {frames} frames");
            findings.push(RULE.at(&frames.at, message).help("a strip has two or more of one size"));
        }
    }
}
