use std::collections::HashSet;

use plugwright_diagnostics::{Diagnostics, Rule, Severity};

use super::example;
use crate::framework::BYPASS_ID;
use crate::model::File;
use crate::xml::escape;

pub(crate) static RULE: Rule = Rule {
    name: "bypass-alias",
    severity: Severity::Warning,
    waivable: true,
    summary: "A table calls the master bypass by a name that the plug-in does not give it.",
    explanation: "\
The host knows a parameter by its ID or its long name, and the bypass is no exception. This is a \
warning, since a framework may register the bypass in its own way, and an error if the framework is \
known. `MasterBypassID` is the AAX SDK's own ID for it, and is accepted.",
    example: example!(
        parameters: "id,name\ngain,Gain\nMasterBypassID,Master Bypass\n",
        automated: "<Page num='2'><ID>Bypass</ID></Page>",
        discrete: "<CtrlID>Bypass</CtrlID>\n"
    ),
};

pub(super) fn check(file: &File, found: &mut Diagnostics) {
    let mut reported = HashSet::new();
    for slot in file.our_layouts().flat_map(|layout| layout.slots()) {
        let alias = slot.text.trimmed();
        // With no ID in the list, the alias may well be the ID.
        let Some(bypass) =
            file.controls[slot.control].parameter.filter(|it| it.bypass && !it.id.is_empty())
        else {
            continue;
        };
        if [BYPASS_ID, &bypass.id, bypass.host_name(), bypass.name.trim()].contains(&alias)
            || !reported.insert(alias)
        {
            continue;
        }
        let (id, name) = (&bypass.id, bypass.host_name());
        let message = format!("the bypass has the ID `{id}` and the name `{name}`, not `{alias}`");
        let meant = if file.known.framework.is_some() { id } else { name };
        let fault = RULE.at(file.at(&slot.text.span), message);
        let fault = fault.suggest(format!("write `{meant}`"), escape(meant));
        found.push(match file.known.framework {
            Some(_) => fault.severity(Severity::Error),
            None => fault,
        });
    }
}
