use plugwright_diagnostics::{Diagnostic, Diagnostics, Rule, Severity, closest};

use super::{did_you_mean, example};
use crate::model::File;
use crate::table_type::TableType;
use crate::xml::Text;

pub(crate) static RULE: Rule = Rule {
    name: "unknown-table-type",
    severity: Severity::Warning,
    waivable: true,
    summary: "A table's `type`, or a short name's `typ`, is not one of the sixteen known codes.",
    explanation: "\
No known surface reads it. Codes are case-sensitive, and Avid's own guide writes `pgTL` for \
`PgTL`. A table whose type is not close to any known one may be for a newer surface, and is only \
a note.",
    example: example!(names: "<Ctrl ID='Gain'><name typ='pgTL' sz='3'>Gn</name></Ctrl>\n"),
};

pub(super) fn check(file: &File, found: &mut Diagnostics) {
    let is_unknown = |code: &&Text| TableType::named(&code.value).is_none();
    let mut own_types = Vec::new();
    for code in file.tables().filter_map(|table| table.element.attribute("type")).filter(is_unknown)
    {
        // EUCON grids differ from each other by one character, and more may come.
        let is_new_grid = code.value.starts_with("Av") && code.value.len() == 4;
        let fault = report(file, code);
        let is_slip = fault.fix.as_ref().is_some_and(|fix| fix.safe || !is_new_grid);
        if !is_slip {
            own_types.push(&code.value);
        }
        found.push(if is_slip {
            fault
        } else {
            Diagnostic { fix: None, ..fault.severity(Severity::Note) }
        });
    }
    own_types.sort_unstable();
    let names = file.name_lists.iter().flat_map(|(_, list)| list.named("name"));
    for code in names.filter_map(|name| name.attribute("typ")).filter(is_unknown) {
        if own_types.binary_search(&&code.value).is_err() {
            found.push(report(file, code));
        }
    }
}

fn report(file: &File, code: &Text) -> Diagnostic {
    let fault = RULE.at(file.at(&code.span), format!("`{}` is not a known table type", code.value));
    match closest(code.trimmed(), TableType::codes()) {
        Some(meant) if meant.eq_ignore_ascii_case(code.trimmed()) => {
            fault.repair(format!("write `{meant}`"), meant)
        }
        meant => did_you_mean(fault, meant),
    }
}
