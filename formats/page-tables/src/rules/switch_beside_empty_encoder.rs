use plugwright_diagnostics::{Diagnostics, Rule, Severity};

use super::example;
use crate::model::File;

pub(crate) static RULE: Rule = Rule {
    name: "switch-beside-empty-encoder",
    severity: Severity::Note,
    waivable: true,
    summary: "A switch on the D-Control channel strip is beside an empty encoder.",
    explanation: "\
The strip shows only the encoder's name, so nothing says what the switch does. Put it beside a \
related encoder, or in both slots.",
    example: example!(
        tables: "<PageTable type='BkCS' pgsz='12'><Page num='1'>\n\
            <ID/><ID/><ID/><ID/><ID/><ID/><ID>Master Bypass</ID>\n\
            </Page></PageTable>\n"
    ),
};

pub(super) fn check(file: &File, found: &mut Diagnostics) {
    for (table, kind) in file.typed_tables().filter(|(table, _)| table.code == "BkCS") {
        for page in &table.pages {
            for (encoder, switch) in (0..kind.positions(0)).map(|position| kind.pair_at(position)) {
                if let (None, Some(slot)) = (page.slot(encoder), page.slot(switch)) {
                    let message = format!(
                        "the channel strip shows no name for `{}`",
                        file.name(slot.control)
                    );
                    found.push(
                        RULE.at(file.at(&slot.text.span), message)
                            .help(format!("put it in slot {} too", encoder + 1)),
                    );
                }
            }
        }
    }
}
