use plugwright_diagnostics::{Diagnostics, Rule, Severity};
use plugwright_dialogs::Role;

use super::Entry;

pub static RULE: Rule = Rule {
    name: "view-enabled-background",
    severity: Severity::Warning,
    waivable: true,
    summary: "A background picture's item is enabled.",
    explanation: "\
A click on it then redraws it over the controls, which flash away. Disable the item. The same goes \
for any picture that has views inside it.",
    example: window_with!(
        "{ view: BackgroundPictView, arguments: (128), at: [0, 0, 200, 100], enabled: true }"
    ),
};

pub(super) fn check(entry: Entry, findings: &mut Diagnostics) {
    let is_picture = entry.role() == Some(Role::Picture)
        || entry.item().kind == plugwright_dialogs::ItemKind::PICTURE;
    let holds_views = || {
        let is_inside =
            |other: Entry| other.superview().is_some_and(|outer| outer.index == entry.index);
        entry.list.entries().any(|other| other.view().is_some() && is_inside(other))
    };
    if entry.item().enabled
        && (entry.role() == Some(Role::Background) || (is_picture && holds_views()))
    {
        findings.push(
            entry.fault(&RULE, "the background is enabled, so a click on it hides the controls"),
        );
    }
}
