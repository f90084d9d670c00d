use plugwright_diagnostics::{Diagnostics, Rule, Severity};
use plugwright_dialogs::Role;
use plugwright_ids::FourCc;

use super::Entry;

pub static RULE: Rule = Rule {
    name: "view-text-editor",
    severity: Severity::Error,
    waivable: true,
    summary: "A text editor wraps no view whose ID is `'text'`.",
    explanation: "\
`TextEditor` only edits. It shows the value through a view inside it, such as a \
`StaticCustomText`, which it finds by the ID `text`.",
    example: window_with!("{ view: TextEditor, control: gain, at: [8, 8, 60, 18] }"),
};

const TEXT: FourCc = FourCc(*b"text");

pub(super) fn check(entry: Entry, findings: &mut Diagnostics) {
    let is_its_text = |other: Entry| {
        other.index != entry.index
            && other.view().is_some_and(|view| view.id == TEXT)
            && entry.item().rect.encloses(other.item().rect)
    };
    if entry.role() == Some(Role::TextEditor) && !entry.list.entries().any(is_its_text) {
        findings.push(entry.fault(&RULE, "`TextEditor` wraps no view with the ID 'text'"));
    }
}
