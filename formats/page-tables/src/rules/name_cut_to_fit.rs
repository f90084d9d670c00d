use plugwright_diagnostics::{Diagnostics, Rule, Severity};

use super::{example, some_of};
use crate::model::{ControlSet, File};

pub(crate) static RULE: Rule = Rule {
    name: "name-cut-to-fit",
    severity: Severity::Note,
    waivable: true,
    summary: "A parameter has no short name for a display that its name does not fit.",
    explanation: "\
The host cuts the long name, which seldom means much. Give names for widths 3 to 8. An entry's \
`sz` is the narrowest display that it is for, not its length.",
    example: example!(
        tables: "<PageTable type='PcTL' pgsz='16'><Page num='1'><ID>Gain</ID></Page>\
            </PageTable>\n"
    ),
};

pub(super) fn check(file: &File, found: &mut Diagnostics) {
    let mut reported = ControlSet::default();
    let cut: Vec<_> = file
        .displays()
        .filter(|display| {
            let control = &file.controls[display.slot.control];
            control.name.chars().nth(display.width).is_some()
                && control.short_name(display.table.code, display.width).is_none()
                && reported.insert(display.slot.control)
        })
        .collect();
    if let Some(names) = some_of(cut.iter().map(|display| file.name(display.slot.control))) {
        let shown = file.shown(&cut[0]);
        let fault = RULE.at(
            file.at(&cut[0].slot.text.span),
            format!("there is no name short enough for {names}"),
        );
        found.push(fault.label(format!("shown as `{shown}`")));
    }
}
