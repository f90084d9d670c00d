use plugwright_diagnostics::{Diagnostics, Rule, Severity};

use super::example;
use crate::model::{File, Mention};

pub(crate) static RULE: Rule = Rule {
    name: "mixed-identifiers",
    severity: Severity::Warning,
    waivable: true,
    summary: "A page table names some parameters by ID and others by name.",
    explanation: "\
Nothing in the file says which is meant. RTAS and TDM know only names, and a short name or a \
`CtrlID` that is spelt the other way from its slot may not be matched to it. Use one kind \
throughout. The master bypass is exempt.",
    example: example!(
        parameters: "id,name\ngain,Gain\npan,Pan\n",
        automated: "<Page num='2'><ID>pan</ID></Page>"
    ),
};

pub(super) fn check(file: &File, found: &mut Diagnostics) {
    let is_by_id = |mention: &Mention| {
        let parameter = file.controls[mention.control].parameter?;
        let is_telling = !parameter.bypass && parameter.id != parameter.host_name();
        is_telling.then(|| {
            // Of JUCE's IDs, a build may give only the hash.
            let text = mention.text.trimmed();
            text != parameter.host_name() && text != parameter.name.trim()
        })
    };
    let (ids, names): (Vec<_>, Vec<_>) = file
        .mentions()
        .filter(|it| is_by_id(it).is_some())
        .partition(|it| is_by_id(it) == Some(true));
    let (odd, usual, is, are) = if ids.len() <= names.len() {
        (ids, names, "an ID", "names")
    } else {
        (names, ids, "a name", "IDs")
    };
    if let (Some(odd), Some(usual)) = (odd.first(), usual.first()) {
        let message =
            format!("`{}` is {is}, but most identifiers here are {are}", odd.text.trimmed());
        found.push(
            RULE.at(file.at(&odd.text.span), message)
                .related(file.at(&usual.text.span), "such as this"),
        );
    }
}
