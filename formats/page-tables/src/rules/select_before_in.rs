use plugwright_diagnostics::{Diagnostics, Rule, Severity};

use super::example;
use crate::model::File;

pub(crate) static RULE: Rule = Rule {
    name: "select-before-in",
    severity: Severity::Note,
    waivable: true,
    summary: "A grid's cell has a discrete parameter on Sel while its In button is free.",
    explanation: "\
Avid's guide prefers the In button. A continuous parameter on Sel is fine: the button then swaps \
the knob between the two.",
    example: example!(
        tables: "<PageTable type='Av18' pgsz='24'><Page num='1'>\
            <Cell row='1' col='1' knobID='Gain' selectButtonID='Master Bypass'/></Page>\
            </PageTable>\n"
    ),
};

pub(super) fn check(file: &File, found: &mut Diagnostics) {
    for cell in file.tables().flat_map(|table| table.cells()) {
        if let [_, None, Some(select)] = cell.controls
            && file.is_discrete(select) == Some(true)
        {
            let message =
                format!("`{}` is on Sel, but the cell's In button is free", file.name(select));
            found.push(RULE.at(file.at(&cell.text.span), message));
        }
    }
}
