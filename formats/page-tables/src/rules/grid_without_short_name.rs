use plugwright_diagnostics::{Diagnostics, Rule, Severity};

use super::{example, one_for_all};
use crate::model::{ControlSet, File, Slot};

pub(crate) static RULE: Rule = Rule {
    name: "grid-without-short-name",
    severity: Severity::Note,
    waivable: true,
    summary: "A parameter in a grid table has no `Ctrl`.",
    explanation: "\
Avid's guide asks for an entry in `ControlNamesVariations` for each parameter that a grid uses. \
Without one the display presumably cuts the long name. Avid's validator is reported to pass a \
file that has none.",
    example: example!(
        tables: "<PageTable type='Av18' pgsz='24'><Page num='1'>\
            <Cell row='1' col='1' knobID='Gain'/></Page></PageTable>\n"
    ),
};

pub(super) fn check(file: &File, found: &mut Diagnostics) {
    let places = unnamed(file).map(|slot| (&slot.text.span, file.name(slot.control)));
    let fault = one_for_all(&RULE, file, places, |names| {
        format!("the EUCON surfaces have no short names for {names}")
    });
    found.extend(fault.map(|it| it.help("give each a `Ctrl` in `ControlNamesVariations`")));
}

/// The slots of grids whose parameters have no `Ctrl`.
pub(super) fn unnamed<'f>(file: &'f File) -> impl Iterator<Item = &'f Slot<'f>> {
    let named: ControlSet = file.name_lists.iter().map(|(mention, _)| mention.control).collect();
    let grids = file.typed_tables().filter(|(_, kind)| kind.is_grid());
    grids.flat_map(|(table, _)| table.slots()).filter(move |slot| !named.contains(slot.control))
}
