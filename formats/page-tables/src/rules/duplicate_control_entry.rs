use plugwright_diagnostics::{Diagnostics, Rule, Severity, Span};

use super::{example, repeats};
use crate::model::File;

pub(crate) static RULE: Rule = Rule {
    name: "duplicate-control-entry",
    severity: Severity::Warning,
    waivable: true,
    summary: "A list in a page table has the same entry twice.",
    explanation: "\
A parameter has one `Ctrl`, one short name for each type and size, one `CtrlID`, and one page of \
the size-1 `PgTL`. On a surface's pages it may be repeated freely.",
    example: example!(discrete: "<CtrlID>Gain</CtrlID>\n<CtrlID>Gain</CtrlID>\n"),
};

pub(super) fn check(file: &File, found: &mut Diagnostics) {
    let mut report = |first: &Span, again: &Span, control, what: &str| {
        let fault = RULE.at(file.at(again), format!("`{}` already has {what}", file.name(control)));
        found.push(fault.related(file.at(first), "the first"));
    };
    for (list, what) in [(&file.name_lists, "a `Ctrl`"), (&file.discrete, "a `CtrlID`")] {
        for ((first, _), (again, _)) in repeats(list, |(mention, _)| Some(mention.control)) {
            report(&first.text.span, &again.text.span, again.control, what);
        }
    }
    for (mention, list) in &file.name_lists {
        for (first, again) in
            repeats(list.named("name"), |it| Some((it.value("typ"), it.number("sz")?)))
        {
            report(
                &first.start_tag,
                &again.start_tag,
                mention.control,
                "a name of this type and size",
            );
        }
    }
    for table in file.tables().filter(|table| table.is_automation_table()) {
        for (first, again) in repeats(table.slots(), |slot| Some(slot.control)) {
            report(
                &first.text.span,
                &again.text.span,
                again.control,
                "a page of the size-1 `PgTL`",
            );
        }
    }
}
