use plugwright_diagnostics::{Diagnostics, Rule, Severity};

use super::{did_you_mean, example, suggestion};
use crate::model::File;

pub(crate) static RULE: Rule = Rule {
    name: "unused-control-entry",
    severity: Severity::Warning,
    waivable: true,
    summary: "A short name or a `DiscCtrls` entry is for a parameter that no table uses.",
    explanation: "\
It is left over from a parameter that was removed or renamed, or it is misspelt, and then the \
real parameter goes without.",
    example: example!(names: "<Ctrl ID='Gian'><name typ='PgTL' sz='3'>Gn</name></Ctrl>\n"),
};

pub(super) fn check(file: &File, found: &mut Diagnostics) {
    let entries = file.name_lists.iter().chain(&file.discrete);
    for (count, (mention, element)) in
        entries.filter(|(it, _)| !file.controls[it.control].in_a_table).enumerate()
    {
        let name = mention.text.trimmed();
        let fault = RULE.at(
            file.at(&mention.text.span),
            format!("`{name}` has a `{}`, but no table uses it", element.name),
        );
        let used = file.controls.iter().filter(|it| it.in_a_table).map(|it| it.name);
        found.push(did_you_mean(fault, suggestion(count, name, used)));
    }
}
