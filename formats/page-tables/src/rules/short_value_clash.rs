use plugwright_diagnostics::{Diagnostic, Rule, Severity};

use super::example;
use crate::Parameter;

pub(crate) static RULE: Rule = Rule {
    name: "short-value-clash",
    severity: Severity::Warning,
    waivable: true,
    summary: "Two values of a list or a switch read the same on a control surface.",
    explanation: "\
A surface shows a value in 4 to 8 characters, and ProControl shows a switch's state in 3 (Digidesign \
Plug-In SDK 7.3, chapter 6). Short texts are made from the values, but a number is never cut and no \
letter is made up. Give `short-values`, with one text for each value.",
    example: example!(command: "pages generate -o Pages.xml", files: [(
        "plugin.yaml",
        "name: Gain\nvendor: Example Audio\nproduct-id: Gain\nformats: [aax]\nparameters:\n  \
        - { id: tape, name: Tape, kind: list, values: [Type 10456, Type 10499, Clean] }\n",
    )]),
};

pub(crate) fn report(
    parameter: &Parameter,
    [first, second]: [&str; 2],
    text: &str,
    width: usize,
) -> Diagnostic {
    let message = format!(
        "`{first}` and `{second}` of `{}` both read `{text}` in {width} characters",
        parameter.name
    );
    RULE.at(parameter.place.clone(), message).help("give it `short-values`, one for each value")
}
