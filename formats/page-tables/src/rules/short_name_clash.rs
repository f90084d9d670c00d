use std::collections::HashMap;
use std::ptr;

use plugwright_diagnostics::{Diagnostics, Rule, Severity};

use super::example;
use crate::model::File;

pub(crate) static RULE: Rule = Rule {
    name: "short-name-clash",
    severity: Severity::Note,
    waivable: true,
    summary: "Two parameters on one page show the same name.",
    explanation: "\
The operator cannot tell them apart, unless the switches beside them do it, as the SDK suggests \
for the bands of an EQ on the HUI.",
    example: example!(
        tables: "<PageTable type='HgTL' pgsz='8'><Page num='1'><ID>Gain</ID><ID>Gain 2</ID>\
            </Page></PageTable>\n"
    ),
};

pub(super) fn check(file: &File, found: &mut Diagnostics) {
    let displays: Vec<_> = file.displays().collect();
    for page in displays.chunk_by(|a, b| ptr::eq(a.table, b.table) && a.page == b.page) {
        let mut firsts = HashMap::new();
        for display in page {
            let (shown, again) = (file.shown(display), display.slot);
            let first = *firsts.entry(shown).or_insert(again.control);
            if first != again.control {
                let [first, name] = [first, again.control].map(|control| file.name(control));
                let message = format!("`{first}` and `{name}` both show as `{shown}` on one page");
                found.push(RULE.at(file.at(&again.text.span), message));
            }
        }
    }
}
