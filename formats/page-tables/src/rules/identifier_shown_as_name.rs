use plugwright_diagnostics::{Diagnostics, Rule, Severity};

use super::{example, one_for_all};
use crate::model::File;

pub(crate) static RULE: Rule = Rule {
    name: "identifier-shown-as-name",
    severity: Severity::Note,
    waivable: true,
    summary: "An ID is exactly as long as a display, and has another short name for it.",
    explanation: "\
Before version 12, Pro Tools showed such an ID in place of the short name. This needs a \
parameter list, to tell IDs from names. It is not reported with a framework, which decides the IDs.",
    example: example!(
        parameters: "id,name\nGain,Output Level\n",
        tables: "<PageTable type='HgTL' pgsz='8'><Page num='1'><ID>Gain</ID></Page>\
            </PageTable>\n"
    ),
};

pub(super) fn check(file: &File, found: &mut Diagnostics) {
    if file.known.framework.is_some() {
        return;
    }
    let shown = file.displays().filter(|display| {
        let identifier = display.slot.text.trimmed();
        identifier.len() == display.width
            && !identifier.eq_ignore_ascii_case(file.name(display.slot.control))
            && !identifier.eq_ignore_ascii_case(file.shown(display))
    });
    let places = shown.map(|display| (&display.slot.text.span, display.slot.text.trimmed()));
    found.extend(one_for_all(&RULE, file, places, |ids| {
        format!("Pro Tools before 12 shows {ids} in place of a short name")
    }));
}
