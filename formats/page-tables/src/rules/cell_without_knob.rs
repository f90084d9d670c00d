use plugwright_diagnostics::{Diagnostics, Rule, Severity};

use super::{example, one_for_all};
use crate::model::File;

pub(crate) static RULE: Rule = Rule {
    name: "cell-without-knob",
    severity: Severity::Note,
    waivable: true,
    summary: "A grid's cell has a button but no knob.",
    explanation: "\
Avid's guide asks for a knob in every cell that is used, with a lone switch on both the knob and \
the In button. Shipped tables that work in Pro Tools leave the knob empty, so this is only \
reported with `--warn` or `--deny`, or where the manifest's `lints` name it.",
    example: example!(
        asking: "cell-without-knob",
        tables: "<PageTable type='Av18' pgsz='24'><Page num='1'>\
            <Cell row='1' col='1' inOutButtonID='Master Bypass'/></Page></PageTable>\n"
    ),
};

pub(super) fn check(file: &File, found: &mut Diagnostics) {
    let cells = file.tables().flat_map(|table| table.cells());
    let bare = cells.filter(|cell| cell.controls[0].is_none());
    let places = bare.map(|cell| (&cell.text.span, cell.text.trimmed()));
    let fault = one_for_all(&RULE, file, places, |it| format!("the knob beside {it} is empty"));
    found.extend(fault.map(|it| it.help("Avid's guide asks for a lone switch on the knob too")));
}
