use plugwright_diagnostics::{Rule, Severity};

use super::example;

pub(crate) static RULE: Rule = Rule {
    name: "doubtful-parameter-list",
    severity: Severity::Warning,
    waivable: true,
    summary: "Part of a parameter list could be read in two ways.",
    explanation: "\
A last row that holds only numbers and a word such as `Total` is left out, if the row above it has \
words in other columns. A list that is not in UTF-8 or UTF-16 is read as Windows-1252, with a note. \
Check that the guess is right, or remove the row and save the list as UTF-8.",
    example: example!(parameters: "name,kind\nGain,continuous\nTotal,1\n"),
};
