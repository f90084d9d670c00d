use plugwright_diagnostics::{Diagnostics, Example, Rule, Severity};
use plugwright_yaml::Spanned;

use crate::model::manifest::Manifest;

pub static RULE: Rule = Rule {
    name: "name-order",
    severity: Severity::Error,
    waivable: true,
    summary: "A list of Pro Tools names does not run from the longest to the shortest.",
    explanation: "\
Pro Tools picks from the list to fit each display, and needs it longest first (Digidesign Plug-In SDK \
7.3, appendix A). A parameter's `short` names are sorted for you, but none may be longer than its \
`name`, by which automation is linked.",
    example: Some(Example {
        command: "lint",
        files: &[manifest_with!("formats: [rtas]\npro-tools:\n  short-names: [Wbl, Wobl]\n")],
    }),
};

pub fn check(manifest: &Manifest, findings: &mut Diagnostics) {
    let mut check_pair = |earlier: &Spanned<String>, later: &Spanned<String>| {
        if later.chars().count() > earlier.chars().count() {
            let fault =
                RULE.at(&later.at, format!("`{later}` is longer than `{earlier}` before it"));
            findings.push(fault.help("list the names from the longest to the shortest"));
        }
    };
    for names in super::name_lists(manifest) {
        names.windows(2).for_each(|pair| check_pair(pair[0], pair[1]));
    }
    for parameter in manifest.parameters.iter().filter(|_| manifest.has_dpm()) {
        parameter.short.iter().for_each(|short| check_pair(&parameter.name, short));
    }
}
