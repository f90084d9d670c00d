use plugwright_diagnostics::{Diagnostics, Rule, Severity};

use super::{example, some_of};
use crate::model::{ControlSet, File};

pub(crate) static RULE: Rule = Rule {
    name: "grid-without-short-name",
    severity: Severity::Warning,
    waivable: true,
    summary: "A parameter in a grid table has no `Ctrl`.",
    explanation: "\
Avid's guide requires an entry in `ControlNamesVariations` for each parameter that a grid uses.",
    example: example!(
        tables: "<PageTable type='Av18' pgsz='24'><Page num='1'>\
            <Cell row='1' col='1' knobID='Gain'/></Page></PageTable>\n"
    ),
};

pub(super) fn check(file: &File, found: &mut Diagnostics) {
    let mut settled: ControlSet =
        file.name_lists.iter().map(|(mention, _)| mention.control).collect();
    let slots =
        file.typed_tables().filter(|(_, kind)| kind.is_grid()).flat_map(|(table, _)| table.slots());
    let unnamed: Vec<_> = slots.filter(|slot| settled.insert(slot.control)).collect();
    if let Some(names) = some_of(unnamed.iter().map(|slot| file.name(slot.control))) {
        found.push(RULE.at(
            file.at(&unnamed[0].text.span),
            format!("there is no `Ctrl` for {names}, which a grid uses"),
        ));
    }
}
