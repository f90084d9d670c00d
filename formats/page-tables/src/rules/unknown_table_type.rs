use std::collections::HashSet;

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
    let mut own_types = HashSet::new();
    for layout in &file.layouts {
        let mut taken: HashSet<_> = layout.tables.iter().map(|it| (it.code, it.size)).collect();
        for table in layout.tables.iter().filter(|table| table.kind.is_none()) {
            let Some(code) = table.element.attribute("type") else { continue };
            let meant = closest(code.trimmed(), TableType::codes());
            // EUCON grids differ from each other by one character, and more may come.
            let is_new_grid = code.value.starts_with("Av") && code.value.len() == 4;
            if meant.is_some_and(|it| !is_new_grid || it.eq_ignore_ascii_case(&code.value)) {
                found.push(report(file, code, |meant| taken.insert((meant, table.size))));
            } else {
                own_types.insert(&code.value);
                found.push(unknown(file, code).severity(Severity::Note));
            }
        }
    }
    for (_, list) in &file.name_lists {
        let names = || list.named("name");
        let mut taken: HashSet<_> = names().map(|it| (it.value("typ"), it.number("sz"))).collect();
        for name in names() {
            let Some(code) = name.attribute("typ") else { continue };
            if TableType::named(&code.value).is_none() && !own_types.contains(&code.value) {
                found.push(report(file, code, |meant| taken.insert((meant, name.number("sz")))));
            }
        }
    }
}

fn unknown(file: &File, code: &Text) -> Diagnostic {
    RULE.at(file.at(&code.span), format!("`{}` is not a known table type", code.value))
}

/// `claim` says whether the right code is still free. If not, the fix would make a rival to what the
/// host uses now.
fn report(file: &File, code: &Text, claim: impl FnOnce(&'static str) -> bool) -> Diagnostic {
    match closest(code.trimmed(), TableType::codes()) {
        Some(meant) if meant.eq_ignore_ascii_case(code.trimmed()) && claim(meant) => {
            unknown(file, code).repair(format!("write `{meant}`"), meant)
        }
        meant => did_you_mean(unknown(file, code), meant),
    }
}
