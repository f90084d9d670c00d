use plugwright_diagnostics::{Diagnostic, Diagnostics, Rule, Severity, Span};

use super::{example, one_for_all};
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
        let (listed, used) = (table.controls(), layout.controls());
        let parameter = |control: usize| file.controls[control].parameter;
        let slots = layout.slots().filter(|slot| !file.is_unknown(layout, slot.control));
        let unlisted = slots.filter(|slot| !listed.contains(slot.control)).map(|slot| {
            let is_mild = parameter(slot.control).is_some_and(|it| !it.automatable);
            (is_mild, (&slot.text.span, file.name(slot.control)))
        });
        found.extend(report(file, unlisted, |names| {
            format!("the size-1 `PgTL` lacks {names}, and what it lacks cannot be automated")
        }));
        let known = file.known.parameters.filter(|_| layout.is_ours).unwrap_or_default();
        let absent = known.iter().enumerate().filter(|(control, _)| !used.contains(*control));
        let absent = absent.map(|(_, it)| {
            (it.bypass || !it.automatable, (&table.element.start_tag, it.host_name()))
        });
        let faults = report(file, absent, |names| {
            format!("no table has {names}, and what the size-1 `PgTL` lacks cannot be automated")
        });
        found.extend(faults.map(|it| it.help("`pages update` adds new parameters to every table")));
    }
}

/// An error for the places that matter, and a warning for those that are marked as mild.
fn report<'a>(
    file: &File,
    places: impl Iterator<Item = (bool, (&'a Span, &'a str))>,
    message: fn(&str) -> String,
) -> impl Iterator<Item = Diagnostic> {
    let (mild, grave): (Vec<_>, Vec<_>) = places.partition(|(is_mild, _)| *is_mild);
    let groups = [(grave, Severity::Error), (mild, Severity::Warning)];
    groups.into_iter().filter_map(move |(places, severity)| {
        let places = places.into_iter().map(|(_, place)| place);
        Some(one_for_all(&RULE, file, places, message)?.severity(severity))
    })
}
