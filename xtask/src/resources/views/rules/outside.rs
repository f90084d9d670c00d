use plugwright_diagnostics::{Diagnostic, Diagnostics, Location, Rule, Severity};

use super::Entry;

pub static RULE: Rule = Rule {
    name: "view-outside",
    severity: Severity::Warning,
    waivable: true,
    summary: "An item reaches outside its window, or outside the item that it is listed under.",
    explanation: "\
What is outside the window cannot be seen or clicked. Views nest by their rectangles alone, so one \
that sticks out of another is not its subview. `at` is `[x, y, width, height]`, counted from the \
item that holds it.",
    example: window_with!("{ text: Gain, at: [180, 8, 40, 14] }"),
};

pub(super) fn check(entry: Entry, findings: &mut Diagnostics) {
    let rect = entry.item().rect;
    if rect.width() < 0 || rect.height() < 0 {
        return findings.push(entry.fault(&RULE, "this item has a negative width or height"));
    }
    let (left, top, right, bottom) =
        (rect.left, rect.top, i32::from(rect.right), i32::from(rect.bottom));
    let mut sizes =
        entry.list.dialogs.iter().map(|dialog| (dialog.bounds.width(), dialog.bounds.height()));
    if let Some((width, height)) =
        sizes.find(|&(width, height)| left < 0 || top < 0 || right > width || bottom > height)
    {
        let message = format!(
            "this item runs from ({left}, {top}) to ({right}, {bottom}), outside the window of {width} by {height}"
        );
        findings.push(entry.fault(&RULE, message));
    }
}

pub fn not_enclosed(at: &Location) -> Diagnostic {
    RULE.at(at, "this item reaches outside the one that holds it, so it will not be its subview")
}
