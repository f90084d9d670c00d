use std::collections::HashSet;

use plugwright_diagnostics::{Diagnostics, Rule, Severity};

use super::example;
use crate::model::File;

pub(crate) static RULE: Rule = Rule {
    name: "template-plugin-code",
    severity: Severity::Warning,
    waivable: true,
    summary: "A page table still has a template's manufacturer or product code.",
    explanation: "\
The host uses a layout only if its codes are those that the binary registers. A plug-in that has \
its own codes and a template's table gets no layout at all.",
    example: example!(
        plugins: "<Plugin manID='Acme' prodID='Gain' plugID='GnN2'><Layout>Main</Layout>\
            </Plugin>\n"
    ),
};

/// What the templates of iPlug and JUCE ship with.
const PLACEHOLDERS: [(&str, &str); 3] = [("manID", "Acme"), ("manID", "Manu"), ("prodID", "Ipef")];

pub(super) fn check(file: &File, found: &mut Diagnostics) {
    let mut reported = HashSet::new();
    for (name, text) in file.plugin_codes() {
        if PLACEHOLDERS.contains(&(name, &text.value)) && reported.insert(&text.value) {
            let fault = RULE
                .at(file.at(&text.span), format!("the `{name}` `{}` is a template's", text.value));
            found.push(
                fault.help("use the code that the plug-in registers, wherever this one appears"),
            );
        }
    }
}
