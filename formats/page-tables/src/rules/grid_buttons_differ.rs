use std::collections::HashMap;

use plugwright_diagnostics::{Diagnostics, Rule, Severity};

use super::{example, one_for_all};
use crate::model::{Cell, File};

pub(crate) static RULE: Rule = Rule {
    name: "grid-buttons-differ",
    severity: Severity::Note,
    waivable: true,
    summary: "A knob has different buttons in two grid cells.",
    explanation: "\
Each EUCON knob has an In and a Sel button. Avid's guide asks that a parameter have the same two \
wherever it is on a knob, so that a button does the same thing on every surface. A product that \
does otherwise is known to work.",
    example: example!(
        tables: "<PageTable type='Av18' pgsz='24'><Page num='1'>\n\
            <Cell row='1' col='1' knobID='Gain'/>\n\
            <Cell row='1' col='2' knobID='Gain' inOutButtonID='Master Bypass'/>\n\
            </Page></PageTable>\n"
    ),
};

pub(super) fn check(file: &File, found: &mut Diagnostics) {
    for layout in &file.layouts {
        let mut firsts: HashMap<usize, (&str, Cell)> = HashMap::new();
        let mut odd = Vec::new();
        for table in &layout.tables {
            for cell in table.cells() {
                let Some(knob) = cell.controls[0] else { continue };
                let first = *firsts.entry(knob).or_insert((table.code, cell));
                if first.1.controls != cell.controls && !file.waivers.allow(&RULE, &cell.text.span)
                {
                    odd.push([first, (table.code, cell)]);
                }
            }
        }
        let Some(pair) = odd.first() else { continue };
        let [there, here] = pair.map(|(code, cell)| format!("{} in `{code}`", buttons(file, cell)));
        let example = format!("`{}` has {here}, but {there}", pair[1].1.text.trimmed());
        let places = odd.iter().map(|[_, (_, cell)]| (&cell.text.span, cell.text.trimmed()));
        let fault = one_for_all(&RULE, file, places, |names| {
            format!("the buttons beside {names} are not the same on every EUCON surface")
        });
        found.extend(fault.map(|fault| fault.help(example)));
    }
}

fn buttons(file: &File, cell: Cell) -> String {
    match cell.controls.map(|control| control.map(|control| file.name(control))) {
        [_, Some(switch), Some(select)] => format!("`{switch}` on In and `{select}` on Sel"),
        [_, Some(switch), None] => format!("`{switch}` on In"),
        [_, None, Some(select)] => format!("`{select}` on Sel"),
        [_, None, None] => "no button".into(),
    }
}
