use plugwright_diagnostics::{Diagnostics, Rule, Severity};

use super::example;
use crate::model::{ControlSet, File};

pub(crate) static RULE: Rule = Rule {
    name: "meter-on-surface",
    severity: Severity::Note,
    waivable: true,
    summary: "A meter is on a knob or a switch.",
    explanation: "\
Only the plug-in sets a meter, so the control does nothing and takes a place from one that would. \
JUCE does not register a meter as a parameter at all.",
    example: example!(
        parameters: "name,kind\nGain,meter\n",
        tables: "<PageTable type='HgTL' pgsz='8'><Page num='1'><ID>Gain</ID></Page>\
            </PageTable>\n"
    ),
};

pub(super) fn check(file: &File, found: &mut Diagnostics) {
    let mut reported = ControlSet::default();
    let tables = file.our_layouts().flat_map(|layout| &layout.tables);
    for slot in tables.filter(|it| !it.is_automation_table()).flat_map(|table| table.slots()) {
        let is_meter = file.controls[slot.control].parameter.is_some_and(|it| it.meter);
        if is_meter && reported.insert(slot.control) {
            let message =
                format!("`{}` is a meter, which no control can set", file.name(slot.control));
            found.push(RULE.at(file.at(&slot.text.span), message));
        }
    }
}
