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
    for table in displays.chunk_by(|a, b| ptr::eq(a.table, b.table)) {
        let clash = table.chunk_by(|a, b| a.page == b.page).find_map(|page| {
            let mut shown: Vec<_> =
                page.iter().map(|display| (file.shown(display), display.slot)).collect();
            shown.sort_by_key(|it| it.0);
            let pair = shown
                .windows(2)
                .find(|it| it[0].0 == it[1].0 && it[0].1.control != it[1].1.control)?;
            Some((pair[0].0, pair[0].1, pair[1].1))
        });
        if let Some((shown, first, again)) = clash {
            let message = format!(
                "`{}` and `{}` both show as `{shown}` in {}",
                file.name(first.control),
                file.name(again.control),
                table[0].table.title()
            );
            found.push(RULE.at(file.at(&again.text.span), message));
        }
    }
}
