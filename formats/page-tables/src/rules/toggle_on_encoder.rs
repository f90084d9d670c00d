use plugwright_diagnostics::{Diagnostics, Rule, Severity};

use super::{example, one_for_all};
use crate::model::{ControlSet, File, Slot};
use crate::table_type::SLOTS_PER_CELL;

pub(crate) static RULE: Rule = Rule {
    name: "toggle-on-encoder",
    severity: Severity::Note,
    waivable: true,
    summary: "A two-valued parameter is only on an encoder, on a surface that has switches.",
    explanation: "\
It works, but a switch is what the operator expects. In a grid, put a lone one on both the knob \
and the In button. This needs a parameter list, since `DiscCtrls` does not say how many values a \
parameter has.",
    example: example!(
        parameters: "name,kind\nGain,toggle\n",
        tables: "<PageTable type='PcTL' pgsz='16'><Page num='1'><ID>Gain</ID></Page>\
            </PageTable>\n"
    ),
};

pub(super) fn check(file: &File, found: &mut Diagnostics) {
    let tables = file.our_layouts().flat_map(|layout| layout.paged_tables());
    let mut places = Vec::new();
    for (table, kind) in tables.filter(|(_, kind)| kind.has_switches()) {
        let is_button =
            |index| kind.is_switch(index) || (kind.is_grid() && index % SLOTS_PER_CELL > 0);
        let settled: ControlSet = table
            .slots()
            .filter(|slot| slot.index.is_none_or(is_button))
            .map(|slot| slot.control)
            .collect();
        let is_toggle = |slot: &&Slot| {
            file.controls[slot.control].parameter.is_some_and(|it| it.is_toggle() && !it.bypass)
        };
        let slots = table.slots().filter(is_toggle).filter(|slot| !settled.contains(slot.control));
        places.extend(slots.map(|slot| (&slot.text.span, file.name(slot.control))));
    }
    found.extend(one_for_all(&RULE, file, places, |names| {
        format!("a surface that has switches offers {names} only on an encoder")
    }));
}
