use plugwright_diagnostics::{Diagnostics, Rule, Severity};
use plugwright_dialogs::{ItemKind, Role};

use super::Entry;

pub static RULE: Rule = Rule {
    name: "view-hidden",
    severity: Severity::Warning,
    waivable: true,
    summary: "A view cannot be seen or used.",
    explanation: "\
It has no width or no height, or it is a control that lies wholly under a later control or picture, \
or one that takes no clicks because it is not `enabled`.",
    example: window_with!("{ view: Dial, control: gain, at: [8, 8, 32, 0] }"),
};

pub(super) fn check(entry: Entry, findings: &mut Diagnostics) {
    let (Some(view), rect) = (entry.view(), entry.item().rect) else { return };
    let covers = |other: &Entry| {
        let is_solid = other.item().kind == ItemKind::PICTURE
            || is_control(*other)
            || matches!(other.role(), Some(Role::Picture | Role::Background));
        other.item().rect.encloses(rect) && is_solid
    };
    let cause = if rect.width() == 0 || rect.height() == 0 {
        "has no size".to_owned()
    } else if !is_control(entry) {
        return;
    } else if let Some(cover) = entry.list.entries().skip(entry.index + 1).find(covers) {
        let who = cover.view().map_or("a picture".to_owned(), |view| format!("`{}`", view.class));
        format!("is wholly under {who}")
    } else if !entry.item().enabled {
        "is disabled, so it takes no clicks".to_owned()
    } else {
        return;
    };
    findings.push(entry.fault(&RULE, format!("`{}` {cause}", view.class)));
}

/// An editor that draws something.
fn is_control(entry: Entry) -> bool {
    entry.role().is_some_and(|role| role.is_editor() && role != Role::Wrapper)
}
