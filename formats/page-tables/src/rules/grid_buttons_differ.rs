use std::collections::HashMap;

use plugwright_diagnostics::{Diagnostics, Rule, Severity};

use super::{example, some_of};
use crate::model::{Cell, ControlSet, File};

pub(crate) static RULE: Rule = Rule {
    name: "grid-buttons-differ",
    severity: Severity::Warning,
    waivable: true,
    summary: "A knob has different buttons in two grid cells.",
    explanation: "\
Avid's guide requires a knob's parameter to have the same In and Sel parameters in every grid \
table, so that they stay together as the operator moves between surfaces.",
    example: example!(
        tables: "<PageTable type='Av18' pgsz='24'><Page num='1'>\n\
            <Cell row='1' col='1' knobID='Gain'/>\n\
            <Cell row='1' col='2' knobID='Gain' inOutButtonID='Master Bypass'/>\n\
            </Page></PageTable>\n"
    ),
};

pub(super) fn check(file: &File, found: &mut Diagnostics) {
    for layout in &file.layouts {
        let mut first_cells: HashMap<usize, Cell> = HashMap::new();
        let mut reported = ControlSet::default();
        for table in &layout.tables {
            let odd: Vec<_> = table
                .cells()
                .filter_map(|cell| {
                    let knob = cell.controls[0]?;
                    let first = *first_cells.entry(knob).or_insert(cell);
                    (first.controls != cell.controls && reported.insert(knob))
                        .then_some((knob, first, cell))
                })
                .collect();
            if let Some((names, (_, first, cell))) =
                some_of(odd.iter().map(|it| file.name(it.0))).zip(odd.first())
            {
                let message = format!("{} gives other buttons to {names}", table.title());
                found.push(
                    RULE.at(file.at(&cell.text.span), message)
                        .related(file.at(&first.text.span), "than it has here"),
                );
            }
        }
    }
}
