use plugwright_diagnostics::{Diagnostics, Rule, Severity};

use super::{example, one_for_all};
use crate::model::{ControlSet, File};

const GUIDE: &str = "Avid's guide asks that each cell of `Av48` be in `Av81` too";

pub(crate) static RULE: Rule = Rule {
    name: "expanded-cell-not-in-strip",
    severity: Severity::Note,
    waivable: true,
    summary: "A knob of the S6's expand mode, `Av48`, is no knob on the vertical strip, `Av81`.",
    explanation: "\
An S6 shows a plug-in on one strip of eight knobs, and in expand mode across a whole module. \
Avid's guide asks that each cell of the expanded view be on the strip as well, so that the \
operator finds the same controls in both. A product that does otherwise is known to work.",
    example: example!(
        tables: "<PageTable type='Av48' pgsz='96'><Page num='1'>\
            <Cell row='4' col='1' knobID='Gain'/></Page></PageTable>\n"
    ),
};

pub(super) fn check(file: &File, found: &mut Diagnostics) {
    for layout in &file.layouts {
        let table = |code| layout.tables.iter().find(|it| it.code == code);
        let Some(expanded) = table("Av48") else { continue };
        let Some(strip) = table("Av81") else {
            let message = "the layout has a table for the S6's expand mode (`Av48`), \
                           but none for its ordinary strip (`Av81`)";
            found.push(RULE.at(file.tag(expanded.element), message).help(GUIDE));
            continue;
        };
        let knobs: ControlSet = strip.cells().filter_map(|cell| cell.controls[0]).collect();
        let (reached, listed) = (strip.controls(), layout.automated());
        // `unreachable-on-surface` reports a listed parameter that the strip lacks altogether.
        let is_odd = |it| !knobs.contains(it) && (reached.contains(it) || !listed.contains(it));
        let odd = expanded.cells().filter(|cell| cell.controls[0].is_some_and(is_odd));
        let places = odd.map(|cell| (&cell.text.span, cell.text.trimmed()));
        let fault = one_for_all(&RULE, file, places, |names| {
            format!(
                "the S6 has a knob for {names} in expand mode (`Av48`), but not on its strip (`Av81`)"
            )
        });
        found.extend(fault.map(|fault| fault.help(GUIDE)));
    }
}
