use plugwright_diagnostics::{Diagnostics, Example, Rule, Severity};

use crate::base::repeats;
use crate::base::words::{Namespace, words};
use crate::model::manifest::{Parameter, ParameterKind};
use crate::model::project::Project;

pub static RULE: Rule = Rule {
    name: "constant-clash",
    severity: Severity::Warning,
    waivable: true,
    summary: "Two parameters would have the same name in generated code.",
    explanation: "\
Only letters and digits go into a constant, so `Pitch +` and `Pitch -` both give `PITCH`, and the later \
one gets a number. If the two ever change places, the constants swap meaning and the code still \
compiles. Give one a `constant` of its own. For two choices of a list this is a note, since the lock \
already refuses to reorder those.",
    example: Some(Example {
        command: "lint",
        files: &[
            manifest_with!(
                "parameters:\n  - { id: up, name: Pitch + }\n  - { id: down, name: Pitch - }\n"
            ),
            ("src/manifest.rs", "//! Generated from plugin.yaml\n"),
        ],
    }),
};

pub fn check_rust(project: &Project, findings: &mut Diagnostics) {
    if !project.uses_runtime() {
        return;
    }
    check(project, |it| Namespace::default().constant(&words_in_rust(it)), findings);
    for list in project.manifest.parameters.iter().filter(|it| it.kind == ParameterKind::List) {
        let variant = |label: &str| Namespace::default().type_name(&words(label));
        for (first, again) in repeats(&list.values, |label| variant(label)) {
            let message =
                format!("`{first}` and `{again}` both give the name `{}`", variant(again));
            findings.push(RULE.at(&again.at, message).severity(Severity::Note));
        }
    }
}

pub fn check_cpp(project: &Project, findings: &mut Diagnostics) {
    let name = |it: &Parameter| Namespace::default().type_name(&words(it.name_in_code()));
    check(project, |parameter| format!("k{}", name(parameter)), findings);
}

/// A name with no letter or digit that Rust takes gives way to the ID.
pub fn words_in_rust(parameter: &Parameter) -> Vec<String> {
    let by_name = Some(words(parameter.name_in_code())).filter(|words| !words.is_empty());
    by_name.unwrap_or_else(|| words(&parameter.id))
}

fn check(project: &Project, constant: impl Fn(&Parameter) -> String, findings: &mut Diagnostics) {
    for (first, again) in repeats(&project.manifest.parameters, &constant) {
        let (ids, name) = (format!("`{}` and `{}`", first.id, again.id), constant(again));
        let message = format!("the parameters {ids} both give the constant `{name}`");
        let fault = RULE.at(&again.name_in_code().at, message);
        let fault = fault.related(first.name_in_code().at.clone(), "the one that keeps it");
        findings.push(fault.help("name this one for your code, as in `constant: pitch down`"));
    }
}
