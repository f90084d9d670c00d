use plugwright_diagnostics::{Diagnostic, Rule, Severity};

use super::{example, some_of};
use crate::Parameter;

pub(crate) static RULE: Rule = Rule {
    name: "unknown-kinds",
    severity: Severity::Warning,
    waivable: true,
    summary: "Page tables were generated without knowing which parameters are switches.",
    explanation: "\
A parameter of unknown kind goes on an encoder, where anything works, and is left out of \
`DiscCtrls`. A list needs a `kind` column. A VST2 plug-in need not say which of its parameters have \
steps, nor which is its bypass, so prefer a VST3 or CLAP build.",
    example: example!(
        command: "pages generate --parameters list.csv --vendor-id Exmp --product-id Gain \
            --type-id GnN1 -o Pages.xml",
        files: [("list.csv", "name\nGain\nMute\n")]
    ),
};

pub(crate) fn of(parameters: &[Parameter]) -> Option<Diagnostic> {
    let unknown = || parameters.iter().filter(|it| it.kind.is_none());
    let (first, names) = unknown().next().zip(some_of(unknown().map(Parameter::host_name)))?;
    let bypass = match parameters.iter().any(|it| it.bypass) {
        true => "",
        false => ", and there is no bypass",
    };
    let message = format!(
        "the kinds of some parameters are unknown, so none of these is on a switch or in `DiscCtrls`{bypass}: {names}"
    );
    let help = "give a list with a `kind` column, or a VST3 or CLAP build";
    Some(RULE.at(first.place.clone(), message).help(help))
}
