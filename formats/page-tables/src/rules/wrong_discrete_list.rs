use plugwright_diagnostics::{Diagnostics, Rule, Severity};

use super::{example, some_of};
use crate::model::File;

pub(crate) static RULE: Rule = Rule {
    name: "wrong-discrete-list",
    severity: Severity::Warning,
    waivable: true,
    summary: "`DiscCtrls` disagrees with the plug-in's parameters.",
    explanation: "\
It should list every parameter that has steps, and no other. The editor uses it to decide what \
may go on a switch.",
    example: example!(
        parameters: "name,kind\nGain,continuous\n",
        discrete: "<CtrlID>Gain</CtrlID>\n"
    ),
};

pub(super) fn check(file: &File, found: &mut Diagnostics) {
    let Some(list) = file.discrete_list else { return };
    for (mention, _) in
        file.discrete.iter().filter(|(it, _)| file.is_discrete(it.control) == Some(false))
    {
        let message =
            format!("`{}` is continuous, but `DiscCtrls` lists it", file.name(mention.control));
        found.push(RULE.at(file.at(&mention.text.span), message));
    }
    let unlisted = file.controls.iter().filter(|it| it.in_a_table && !it.listed_as_discrete);
    let discrete = unlisted.filter(|it| it.parameter.is_some_and(|it| it.is_discrete()));
    if let Some(names) = some_of(discrete.map(|it| it.name)) {
        found.push(RULE.at(file.tag(list), format!("`DiscCtrls` lacks {names}")));
    }
}
