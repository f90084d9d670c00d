use std::collections::HashSet;

use plugwright_diagnostics::{Diagnostics, Rule, Severity};

use super::example;
use crate::model::{File, codes};

pub(crate) static RULE: Rule = Rule {
    name: "foreign-editor-plugin",
    severity: Severity::Warning,
    waivable: true,
    summary: "The editor's list names a plug-in type that has no `Plugin`.",
    explanation: "\
It is usually left over from the file that this one was copied from. Types that the list leaves \
out are fine.",
    example: example!(
        editor: "<PluginList><RTAS><PluginID manID='Exmp' prodID='Verb' plugID='VbN1'/>\
            </RTAS></PluginList>\n"
    ),
};

pub(super) fn check(file: &File, found: &mut Diagnostics) {
    let types: HashSet<_> = file.plugins.iter().map(|plugin| codes(plugin)).collect();
    for entry in file.editor_plugins().filter(|entry| !types.contains(&codes(entry))) {
        let [maker, product, kind] = codes(entry);
        let message = format!(
            "the editor lists manID='{maker}' prodID='{product}' plugID='{kind}', but no `Plugin` has those codes"
        );
        found.push(RULE.at(file.tag(entry), message));
    }
}
