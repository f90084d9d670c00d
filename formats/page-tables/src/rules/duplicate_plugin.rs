use plugwright_diagnostics::{Diagnostics, Rule, Severity};

use super::{example, repeats};
use crate::model::{File, codes};

pub(crate) static RULE: Rule = Rule {
    name: "duplicate-plugin",
    severity: Severity::Warning,
    waivable: true,
    summary: "Two `Plugin` elements have the same three codes.",
    explanation: "\
A plug-in type has one layout, and which entry the host takes is not documented. One of them \
probably needs another `plugID`.",
    example: example!(
        plugins: "<Plugin manID='Exmp' prodID='Gain' plugID='GnN1'><Layout>Main</Layout>\
            </Plugin>\n"
    ),
};

pub(super) fn check(file: &File, found: &mut Diagnostics) {
    for (first, again) in repeats(&file.plugins, |plugin| Some(codes(plugin))) {
        let fault = RULE
            .at(file.tag(again), format!("the type `{}` is already listed", again.value("plugID")));
        found.push(fault.related(file.tag(first), "the first"));
    }
}
