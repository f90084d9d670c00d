use plugwright_diagnostics::{Diagnostic, Diagnostics, Example, Location, Rule, Severity, Source};

use crate::model::manifest::Manifest;

pub static RULE: Rule = Rule {
    name: "invalid-name",
    severity: Severity::Error,
    waivable: false,
    summary: "A name is blank, or holds a control character.",
    explanation: "\
Hosts show names on one line and pass them as C strings, so a line break or a NUL would split or \
cut one. A NUL in a description, an address or a unit is only a warning.",
    example: Some(Example {
        command: "lint",
        files: &[manifest_with!("parameters:\n  - { id: rate, name: \"Rate\\n\" }\n")],
    }),
};

pub fn check(manifest: &Manifest, findings: &mut Diagnostics) {
    let mut names = vec![("name", &manifest.name), ("vendor", &manifest.vendor.name)];
    names.extend(manifest.copyright.iter().map(|line| ("copyright", line)));
    for parameter in &manifest.parameters {
        names.push(("name", &parameter.name));
        names.extend(parameter.group.iter().map(|group| ("group", group)));
        names.extend(parameter.values.iter().map(|label| ("values", label)));
        names.extend(parameter.short.iter().map(|short| ("short", short)));
    }
    names.extend(manifest.presets.iter().map(|preset| ("name", &preset.name)));
    for (key, name) in names {
        if name.trim().is_empty() {
            findings.push(RULE.at(&name.at, format!("the text of `{key}` is blank")));
        } else if let Some(bad) = name.chars().find(|character| character.is_control()) {
            findings.push(control_character(key, &name.at, bad));
        }
    }
    // Other text may have several lines, and a NUL only spoils it.
    let Manifest { description, url, vendor, .. } = manifest;
    let units = manifest.parameters.iter().map(|it| ("unit", it.unit.as_deref()));
    let texts = [
        ("description", description),
        ("url", url),
        ("url", &vendor.url),
        ("email", &vendor.email),
    ];
    for (key, text) in texts.into_iter().map(|(key, text)| (key, text.as_ref())).chain(units) {
        if text.is_some_and(|text| text.contains('\0')) {
            let found = control_character(key, &first_nul(&manifest.name.at.source), '\0');
            findings.push(found.severity(Severity::Warning));
        }
    }
}

/// The reader refuses a bare NUL, so one can only have come from an escape.
fn first_nul(source: &Source) -> Location {
    let escapes = [r"\0", r"\x00", r"\u0000", r"\U00000000"];
    let start = escapes.iter().filter_map(|escape| source.text().find(escape)).min().unwrap_or(0);
    source.at(start..start + 2)
}

fn control_character(key: &str, at: &Location, bad: char) -> Diagnostic {
    let what = match bad {
        '\0' => "a NUL character, which hosts cannot show".to_owned(),
        _ => format!("the control character `{}`", bad.escape_default()),
    };
    let fault = RULE.at(at, format!("the text of `{key}` holds {what}"));
    // Within quotes a line break is an escape, so one that ends bare text comes from a block.
    if bad == '\n' && !at.text().starts_with(['"', '\'']) {
        return fault
            .help(format!("a block after `>` or `|` keeps its line breaks; write `{key}: >-`"));
    }
    fault
}
