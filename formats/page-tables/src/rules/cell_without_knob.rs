use plugwright_diagnostics::{Diagnostics, Rule, Severity};

use super::example;
use crate::model::File;

pub(crate) static RULE: Rule = Rule {
    name: "cell-without-knob",
    severity: Severity::Warning,
    waivable: true,
    summary: "A grid's cell has a button but no knob.",
    explanation: "\
Avid's guide requires a knob in every cell that is used, though a product that breaks this is \
known to work. Put a lone discrete parameter on both the knob and the In button.",
    example: example!(
        tables: "<PageTable type='Av18' pgsz='24'><Page num='1'>\
            <Cell row='1' col='1' inOutButtonID='Master Bypass'/></Page></PageTable>\n"
    ),
};

pub(super) fn check(file: &File, found: &mut Diagnostics) {
    for cell in
        file.tables().flat_map(|table| table.cells()).filter(|cell| cell.controls[0].is_none())
    {
        let message = format!("`{}` is in a cell that has no knob", cell.text.trimmed());
        found.push(RULE.at(file.at(&cell.text.span), message).help("put it on the knob too"));
    }
}
