use plugwright_diagnostics::{Diagnostics, Rule, Severity};
use plugwright_dialogs::{Role, View};

use super::Entry;

pub static RULE: Rule = Rule {
    name: "view-duplicate-meter",
    severity: Severity::Warning,
    waivable: true,
    summary: "Two meters in one window have the same ID.",
    explanation: "\
Code finds a meter by its ID, so in Pro Tools only the first would move. Give each its own `id`.",
    example: window_with!(
        "{ view: GainMeterView, id: mtr1, at: [8, 8, 16, 80] }",
        "{ view: GainMeterView, id: mtr1, at: [32, 8, 16, 80] }",
        "{ view: Dial, control: gain, at: [64, 8, 32, 32] }"
    ),
};

pub(super) fn check(entry: Entry, findings: &mut Diagnostics) {
    let id_of = |entry: Entry| Some(entry.view().filter(|_| entry.role() == Some(Role::Meter))?.id);
    if let Some(id) = id_of(entry).filter(|&id| id != View::NO_ID)
        && entry.list.entries().take(entry.index).any(|earlier| id_of(earlier) == Some(id))
    {
        findings.push(entry.fault(&RULE, format!("an earlier meter also has the ID {id:?}")));
    }
}
