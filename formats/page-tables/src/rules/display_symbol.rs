use plugwright_diagnostics::{Diagnostics, Rule, Severity};

use super::example;
use crate::model::File;
use crate::symbols::{has_symbol, is_symbol, positions};

pub(crate) static RULE: Rule = Rule {
    name: "display-symbol",
    severity: Severity::Warning,
    waivable: true,
    summary: "A short name's symbols will not show as meant.",
    explanation: "\
Only ProControl, Control|24 and the 002 have the symbols, and a name that uses them must fit in \
4 positions, each symbol taking one. The SDK also asks for a space between a single letter and a \
single symbol, which is a note.",
    example: example!(
        names: "<Ctrl ID='Gain'><name typ='BkCS' sz='3'>&lt;!HiPk!&gt;Gn</name></Ctrl>\n"
    ),
};

/// `HgTL` serves the 002, which has the symbols, as well as the Command|8.
const SHOWING: [&str; 3] = ["PcTL", "FrTL", "HgTL"];
const WIDEST: usize = 4;

pub(super) fn check(file: &File, found: &mut Diagnostics) {
    let names = file.controls.iter().flat_map(|control| &control.short_names);
    for name in names.filter(|name| has_symbol(&name.text.value)) {
        let at = file.at(&name.text.span);
        let symbols: Vec<_> = positions(name.text.trimmed()).map(is_symbol).collect();
        if !SHOWING.contains(&name.table) {
            let message = format!(
                "a name of type `{}` goes to surfaces that cannot show symbols",
                name.table
            );
            found.push(RULE.at(at, message).help("give it the type `PcTL` or `FrTL`"));
        } else if symbols.len() > WIDEST {
            found.push(RULE.at(
                at,
                format!(
                    "this name takes {} positions, and the displays have {WIDEST}",
                    symbols.len()
                ),
            ));
        } else if symbols == [true, false] || symbols == [false, true] {
            found.push(
                RULE.at(at, "a single letter and a single symbol need a space between them")
                    .severity(Severity::Note),
            );
        }
    }
}
