use plugwright_diagnostics::{Diagnostics, Rule, Severity};

use super::{did_you_mean, example, one_for_all, suggestion};
use crate::model::{File, Mention};

pub(crate) static RULE: Rule = Rule {
    name: "unused-control-entry",
    severity: Severity::Warning,
    waivable: true,
    summary: "A short name or a `DiscCtrls` entry is for a parameter that no table uses.",
    explanation: "\
It is left over from a parameter that was removed or renamed, or it is misspelt, and then the \
real parameter goes without. The master bypass is exempt, since many surfaces have a button for \
it.",
    example: example!(names: "<Ctrl ID='Gian'><name typ='PgTL' sz='3'>Gn</name></Ctrl>\n"),
};

pub(super) fn check(file: &File, found: &mut Diagnostics) {
    let entries = file.name_lists.iter().chain(&file.discrete).map(|(mention, _)| mention);
    let unused = entries.filter(|mention| {
        let control = &file.controls[mention.control];
        // For a parameter that the plug-in has, the fault is that the tables lack it.
        !control.in_a_table && !control.is_bypass && control.parameter.is_none()
    });
    let message = |names: &str| format!("the file describes {names}, which no table uses");
    let mut left_over = Vec::new();
    for (count, Mention { text, .. }) in unused.enumerate() {
        let used = file.controls.iter().filter(|it| it.in_a_table).map(|it| it.name);
        match suggestion(count, text.trimmed(), used) {
            None => left_over.push((&text.span, text.trimmed())),
            meant => {
                let fault = RULE.at(file.at(&text.span), message(&format!("`{}`", text.trimmed())));
                found.push(did_you_mean(fault, meant));
            }
        }
    }
    found.extend(one_for_all(&RULE, file, left_over, message));
}
