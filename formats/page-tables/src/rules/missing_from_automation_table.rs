use plugwright_diagnostics::{Diagnostics, Rule, Severity, Span};

use super::example;
use crate::model::File;

pub(crate) static RULE: Rule = Rule {
    name: "missing-from-automation-table",
    severity: Severity::Error,
    waivable: true,
    summary: "A parameter is not in the `PgTL` table of size 1.",
    explanation: "\
A parameter that is missing from it cannot be automated. One that the parameter list marks as \
not automatable should still be there, and is a warning; so is the master bypass of a list, \
which a framework may register in its own way.",
    example: example!(
        tables: "<PageTable type='HgTL' pgsz='8'><Page num='1'><ID>Pan</ID></Page>\
            </PageTable>\n"
    ),
};

pub(super) fn check(file: &File, found: &mut Diagnostics) {
    for layout in &file.layouts {
        let Some(table) = layout.automation_table() else { continue };
        let mut accounted = table.controls();
        let mut report = |at: &Span, control: usize, is_mild: bool| {
            let message = format!(
                "`{}` is not in the size-1 `PgTL`, so it cannot be automated",
                file.name(control)
            );
            let is_mild =
                is_mild || file.controls[control].parameter.is_some_and(|it| !it.automatable);
            found.push(RULE.at(file.at(at), message).severity(if is_mild {
                Severity::Warning
            } else {
                Severity::Error
            }));
        };
        for slot in layout.slots().filter(|slot| !file.is_unknown(layout, slot.control)) {
            if accounted.insert(slot.control) {
                report(&slot.text.span, slot.control, false);
            }
        }
        for (control, parameter) in file.known.parameters.into_iter().flatten().enumerate() {
            if layout.is_ours && accounted.insert(control) {
                report(&table.element.start_tag, control, parameter.bypass);
            }
        }
    }
}
