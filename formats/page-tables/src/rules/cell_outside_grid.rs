use plugwright_diagnostics::{Diagnostics, Rule, Severity};

use super::{example, one_for_all};
use crate::model::{File, first_slot_of};
use crate::table_type::Shape;
use crate::xml::vocabulary::CELL_SLOTS;

pub(crate) static RULE: Rule = Rule {
    name: "cell-outside-grid",
    severity: Severity::Warning,
    waivable: true,
    summary: "A cell's row or column is not on the surface.",
    explanation: "\
The surface has no knob there. Rows and columns count from 1, and the type gives their number: \
`Av18` has one row of eight, and `Av81` eight rows of one. `pgsz` counts three slots for each \
cell, so it is not the number of cells. This is a warning because Avid's validator is reported to \
pass such a file. Cells that hold no parameter are a note.",
    example: example!(
        tables: "<PageTable type='Av18' pgsz='24'><Page num='1'>\
            <Cell row='2' col='1' knobID='Gain'/></Page></PageTable>\n"
    ),
};

pub(super) fn check(file: &File, found: &mut Diagnostics) {
    for (table, kind) in file.typed_tables() {
        let Shape::Grid { rows, columns } = kind.shape else { continue };
        let cells = table.pages.iter().flat_map(|page| page.element.named("Cell"));
        let outside: Vec<_> = cells
            .filter(|cell| cell.number("row").and(cell.number("col")).is_some())
            .filter(|cell| first_slot_of(cell, kind).is_none())
            .collect();
        let grid = format!("the {rows} by {columns} grid of `{}` ({})", kind.code, kind.surface);
        let held = outside.iter().flat_map(|cell| {
            let names = CELL_SLOTS.iter().map(|name| cell.value(name).trim());
            names.filter(|name| !name.is_empty()).map(|name| (&cell.start_tag, name))
        });
        let lost = one_for_all(&RULE, file, held, |names| {
            format!("{names} cannot be reached, in cells outside {grid}")
        });
        let help = format!("a page ends at row {rows}, column {columns}; add pages for the rest");
        found.extend(lost.map(|it| it.help(help)).or_else(|| {
            let empty = outside.iter().map(|cell| (&cell.start_tag, ""));
            let message = |_: &str| format!("there are empty cells outside {grid}");
            Some(one_for_all(&RULE, file, empty, message)?.severity(Severity::Note))
        }));
    }
}
