use plugwright_diagnostics::{Diagnostics, Rule, Severity};

use super::Entry;

pub static RULE: Rule = Rule {
    name: "view-order",
    severity: Severity::Error,
    waivable: true,
    summary: "An item comes before one that encloses it.",
    explanation: "\
The Plug-In Library builds its tree of views in the order of the items, so a subview must have a \
higher number than what encloses it. The manifest's items are put in such an order unless \
`keep-order` is set. A dialog with no views is the Dialog Manager's, which has no such rule.",
    example: window_with!(
        "{ view: Dial, control: gain, at: [16, 16, 32, 32] }",
        "{ view: Frame, keywords: [top, bottom], at: [8, 8, 48, 48] }"
    ),
};

pub(super) fn check(entry: Entry, findings: &mut Diagnostics) {
    let rect = entry.item().rect;
    let mut later = entry.list.entries().skip(entry.index + 1);
    if let Some(outer) =
        later.find(|other| other.item().rect != rect && other.item().rect.encloses(rect))
        && entry.list.views.iter().any(Option::is_some)
    {
        let message =
            format!("this item is inside item {}, so it must come after it", outer.index + 1);
        findings.push(entry.fault(&RULE, message));
    }
}
