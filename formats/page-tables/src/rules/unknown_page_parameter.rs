use std::collections::HashMap;

use plugwright_diagnostics::{Diagnostics, Rule, Severity};

use super::{did_you_mean, example, suggestion};
use crate::model::File;

pub(crate) static RULE: Rule = Rule {
    name: "unknown-page-parameter",
    severity: Severity::Error,
    waivable: true,
    summary: "A table names a parameter that the plug-in does not have.",
    explanation: "\
The slot does nothing. An identifier must equal a parameter's long name or, for AAX, its ID. The \
names that frameworks give to the master bypass, such as `MasterBypassID`, are left to `bypass-alias`.",
    example: example!(parameters: "name\nGrain\n"),
};

pub(super) fn check(file: &File, found: &mut Diagnostics) {
    let parameters = file.known.parameters.unwrap_or_default();
    let mut meant = HashMap::new();
    let slots = file.our_layouts().flat_map(|layout| {
        layout.slots().filter(move |slot| file.is_unknown(layout, slot.control))
    });
    for slot in slots {
        let name = file.name(slot.control);
        let fault =
            RULE.at(file.at(&slot.text.span), format!("the plug-in has no parameter `{name}`"));
        let known = parameters
            .iter()
            .flat_map(|it| [it.host_name(), &it.id, it.declared_id()])
            .filter(|it| !it.is_empty());
        let count = meant.len();
        let meant = meant.entry(slot.control).or_insert_with(|| suggestion(count, name, known));
        found.push(did_you_mean(fault, meant.map(|it| as_the_host_knows(file, it))));
    }
}

/// What the table must say for the parameter that its author calls `meant`.
fn as_the_host_knows<'a>(file: &File<'a>, meant: &'a str) -> &'a str {
    let mut parameters = file.known.parameters.into_iter().flatten();
    match parameters.find(|it| it.declared_id() == meant && it.host_name() != meant) {
        Some(it) if it.id.is_empty() || file.known.product.is_some_and(|it| it.has_dpm()) => {
            it.host_name()
        }
        Some(it) => &it.id,
        None => meant,
    }
}
