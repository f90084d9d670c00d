use plugwright_diagnostics::{Diagnostics, Rule, Severity};

use super::example;
use crate::model::File;

pub(crate) static RULE: Rule = Rule {
    name: "no-discrete-list",
    severity: Severity::Warning,
    waivable: true,
    summary: "A page table has no `DiscCtrls`.",
    explanation: "\
Avid's validator has been reported to fail a file without it. It is also the only place where \
the file says which parameters are discrete, so without it or a parameter list, switches cannot \
be checked.",
    example: example!(file: "<PageTables vers='1.0.0.0'/>\n"),
};

pub(super) fn check(file: &File, found: &mut Diagnostics) {
    if file.discrete_list.is_none() {
        let fault = RULE.at(file.tag(file.root), "the file has no `DiscCtrls`");
        found.push(
            fault.help("add it inside `Editor`, with a `CtrlID` for each discrete parameter"),
        );
    }
}
