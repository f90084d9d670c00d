use std::collections::HashSet;

use plugwright_diagnostics::{Diagnostics, Rule, Severity};

use super::{did_you_mean, example, suggestion};
use crate::model::{File, Layout, layout_of};

pub(crate) static RULE: Rule = Rule {
    name: "unknown-layout",
    severity: Severity::Error,
    waivable: true,
    summary: "A `Plugin` names a layout that the file does not have.",
    explanation: "\
The text of `Layout` must equal the `name` of a `PTLayout`. Otherwise that plug-in type has no \
page tables.",
    example: example!(
        plugins: "<Plugin manID='Exmp' prodID='Gain' plugID='GnN2'><Layout>Mian</Layout>\
            </Plugin>\n"
    ),
};

pub(super) fn check(file: &File, found: &mut Diagnostics) {
    let names: HashSet<_> = file.layouts.iter().map(Layout::name).collect();
    let wanted = file.plugins.iter().filter_map(|plugin| layout_of(plugin));
    for (count, text) in wanted.filter(|it| !names.contains(&*it.value)).enumerate() {
        let fault =
            RULE.at(file.at(&text.span), format!("there is no layout named `{}`", text.value));
        let meant = suggestion(count, text.trimmed(), file.layouts.iter().map(Layout::name));
        found.push(did_you_mean(fault, meant));
    }
}
