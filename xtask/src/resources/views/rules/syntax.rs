use plugwright_diagnostics::{Diagnostics, Rule, Severity};

use super::Entry;

pub static RULE: Rule = Rule {
    name: "view-syntax",
    severity: Severity::Error,
    waivable: true,
    summary: "The text of a view breaks the grammar.",
    explanation: "\
A view is `!Class[('id') (arguments) ...]`. An argument is a four-character code or one character \
in single quotes, a string in double quotes, a whole number, a keyword, or `getString(id,index)`. \
Pro Tools shows text that it cannot parse as it is.",
    example: window_with!("{ text: \"!Dial[('NoID') ('gain') (0)\", at: [8, 8, 32, 32] }"),
};

pub(super) fn check(entry: Entry, findings: &mut Diagnostics) {
    if let Some(Err(error)) = &entry.list.views[entry.index] {
        let text = entry.item().text().unwrap_or_default();
        findings.push(entry.fault(&RULE, format!("{error} of `{text}`")));
    }
}
