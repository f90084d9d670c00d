use plugwright_diagnostics::{Diagnostics, Rule, Severity};

use super::{example, some_of};
use crate::Framework;
use crate::framework::is_juce_type;
use crate::model::{File, codes};

pub(crate) static RULE: Rule = Rule {
    name: "unregistered-type",
    severity: Severity::Warning,
    waivable: true,
    summary: "No `Plugin` has a type ID that the plug-in's framework registers.",
    explanation: "\
The host finds a layout by the type's ID, so it would use none of these. The table in iPlug's \
templates has `DGDR` and `DGDT`, from an example of Avid's, while the build registers the \
`AAX_TYPE_IDS` of `config.h`. JUCE registers `jc` and a letter each for the input and the output, \
such as `jcbb` for mono and `jccc` for stereo. This is an error if the framework is known. Allow it \
if you override JUCE's `getPluginIDForMainBusConfig`.",
    example: example!(
        command: "lint Pages.xml --framework juce",
        file: super::fixture::page_table!()
    ),
};

/// The types in the page table of iPlug's templates.
const OF_TEMPLATE: [&str; 2] = ["DGDR", "DGDT"];

pub(super) fn check(file: &File, found: &mut Diagnostics) {
    let ids: Vec<_> = file.plugins.iter().map(|plugin| codes(plugin)[2]).collect();
    let types = file.known.product.into_iter().flat_map(|product| &product.types);
    let (Some(first), Some(listed)) = (file.plugins.first(), some_of(ids.iter().copied())) else {
        return;
    };
    if types.into_iter().any(|kind| ids.contains(&kind.id.to_string().as_str())) {
        return;
    }
    let (message, help) = match file.known.framework {
        Some(Framework::Juce) if !ids.iter().any(|id| is_juce_type(id)) => (
            format!("the tables are for {listed}, and JUCE registers no such type"),
            "use `jcbb` for mono and `jccc` for stereo",
        ),
        None | Some(Framework::Iplug2) if ids.iter().all(|id| OF_TEMPLATE.contains(id)) => (
            format!(
                "the tables are for {listed}, which iPlug's template has but does not register"
            ),
            "use the `AAX_TYPE_IDS` of config.h, which in iPlug2's example are `IEF1` and `IEF2`",
        ),
        _ => return,
    };
    let at = first.attribute("plugID").map_or(&first.start_tag, |id| &id.span);
    let fault = RULE.at(file.at(at), message).help(help);
    found.push(if file.known.framework.is_some() {
        fault.severity(Severity::Error)
    } else {
        fault
    });
}
