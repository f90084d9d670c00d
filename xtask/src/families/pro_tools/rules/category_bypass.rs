use plugwright_diagnostics::{Diagnostics, Example, Rule, Severity};

use crate::model::manifest::{Manifest, ParameterKind};

pub static RULE: Rule = Rule {
    name: "category-bypass",
    severity: Severity::Error,
    waivable: false,
    summary: "A category's bypass names no category of the plug-in, or no toggle.",
    explanation: "\
A control surface can bypass the EQ of a channel strip and leave its compressor in. Each key of \
`pro-tools.category-bypasses` is one of the plug-in's `categories` that Pro Tools has, and its value \
is the ID of a toggle (Digidesign Plug-In SDK 7.3, chapter 6).",
    example: Some(Example {
        command: "lint",
        files: &[manifest_with!(
            "formats: [rtas]\ncategories: [eq]\npro-tools:\n  category-bypasses: { eq: eqby }\n"
        )],
    }),
};

pub fn check(manifest: &Manifest, findings: &mut Diagnostics) {
    let types = manifest.plugin_types();
    let categories =
        || manifest.categories.iter().chain(types.iter().flat_map(|it| it.categories()));
    for (name, id) in manifest.pro_tools.category_bypasses.iter() {
        if !categories().any(|it| it.name() == name.value && it.pro_tools_bit() != 0) {
            findings.push(RULE.at(
                &name.at,
                format!("`{name}` is not a category that the plug-in has in Pro Tools"),
            ));
        }
        if !manifest
            .parameters
            .iter()
            .any(|it| it.id.value == id.value && it.kind == ParameterKind::Toggle)
        {
            findings.push(RULE.at(&id.at, format!("no toggle has the ID `{id}`")));
        }
    }
}
