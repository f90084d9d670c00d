use plugwright_diagnostics::{Diagnostics, Rule, Severity};

use super::example;
use crate::model::{File, first_slot_of};
use crate::table_type::Shape;
use crate::xml::vocabulary::CELL_SLOTS;

pub(crate) static RULE: Rule = Rule {
    name: "cell-outside-grid",
    severity: Severity::Error,
    waivable: true,
    summary: "A cell's row or column is not on the surface.",
    explanation: "\
Its parameters cannot be reached. Rows and columns count from 1, and the type gives their \
number: `Av18` has one row of eight, and `Av81` eight rows of one. An empty cell is only a \
warning.",
    example: example!(
        tables: "<PageTable type='Av18' pgsz='24'><Page num='1'>\
            <Cell row='2' col='1' knobID='Gain'/></Page></PageTable>\n"
    ),
};

pub(super) fn check(file: &File, found: &mut Diagnostics) {
    for (table, kind) in file.typed_tables() {
        let Shape::Grid { rows, columns } = kind.shape else { continue };
        let cells = table.pages.iter().flat_map(|page| page.element.named("Cell"));
        for cell in cells.filter(|cell| first_slot_of(cell, kind).is_none()) {
            let (Some(row), Some(column)) = (cell.number("row"), cell.number("col")) else {
                continue;
            };
            let message = format!(
                "row {row}, column {column} is outside the {rows} by {columns} grid of `{}`",
                kind.code
            );
            let is_empty = CELL_SLOTS.iter().all(|name| cell.value(name).trim().is_empty());
            let severity = if is_empty { Severity::Warning } else { Severity::Error };
            found.push(RULE.at(file.tag(cell), message).severity(severity));
        }
    }
}
