use plugwright_diagnostics::{Diagnostics, Rule, Severity};

use super::{example, grid_without_short_name, one_for_all};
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
    // That rule has already said that they have no names at all.
    let said: ControlSet = grid_without_short_name::unnamed(file).map(|it| it.control).collect();
    let cut: Vec<_> = file
        .displays()
        .filter(|display| {
            let control = &file.controls[display.slot.control];
            control.name.chars().nth(display.width).is_some()
                && control.short_name(display.table.code, display.width).is_none()
                && !said.contains(display.slot.control)
                && !file.waivers.allow(&RULE, &display.slot.text.span)
        })
        .collect();
    let places = cut.iter().map(|it| (&it.slot.text.span, file.name(it.slot.control)));
    let fault =
        one_for_all(&RULE, file, places, |it| format!("there is no name short enough for {it}"));
    found.extend(fault.map(|fault| fault.label(format!("shown as `{}`", file.shown(&cut[0])))));
}
