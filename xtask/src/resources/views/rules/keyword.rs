use plugwright_diagnostics::{Diagnostics, Rule, Severity, closest};
use plugwright_dialogs::{Argument, CLASSES, CONSTANTS};

use super::Entry;
use crate::resources::views::Known;

pub static RULE: Rule = Rule {
    name: "view-unknown-keyword",
    severity: Severity::Warning,
    waivable: true,
    summary: "A view has a keyword, an option or a command that its class is not known to take.",
    explanation: "\
A misspelt one does nothing, or stops the view from being made. List the keywords that the plug-in \
registers itself under `views.keywords`, or with their class under `views.classes`.",
    example: window_with!("{ view: GainMeterView, keywords: [lables], at: [8, 8, 32, 80] }"),
};

pub(super) fn check(entry: Entry, findings: &mut Diagnostics) {
    let (Some(view), Some(class)) = (entry.view(), entry.class()) else { return };
    let declared = entry.list.manifest.iter().flat_map(|manifest| &manifest.views.keywords);
    let declared: Vec<&str> = declared.map(String::as_str).collect();
    let (own, options) = match class {
        Known::BuiltIn(class) => (class.keywords.to_vec(), class.options),
        Known::Custom(class) => (class.keywords.iter().map(String::as_str).collect(), None),
    };
    let mut arguments = view.arguments().peekable();
    while let Some(argument) = arguments.next() {
        let (kind, name, known) = match (argument, options) {
            (Argument::Word(word), _) => ("keyword", word, [CONSTANTS, &own].concat()),
            (Argument::Command(name, _), _) => ("command", name, vec!["getString"]),
            (Argument::Text(name), Some(options)) if argument.string_reference().is_none() => {
                // Its value may be text too.
                arguments.next_if(|value| matches!(value, Argument::Text(_)));
                ("option", name, options.to_vec())
            }
            // Where the manual is silent, a name before a number must be an option of some class.
            (Argument::Text(name), None)
                if matches!(class, Known::BuiltIn(_))
                    && name.starts_with(char::is_alphabetic)
                    && matches!(arguments.peek(), Some(Argument::Number(_))) =>
            {
                let any = CLASSES.iter().flat_map(|class| class.options.unwrap_or_default());
                ("option", name, any.copied().collect())
            }
            _ => continue,
        };
        let known = [&known[..], &declared].concat();
        if !known.contains(&name.as_str()) {
            let fault = entry.fault(&RULE, format!("`{}` has no {kind} `{name}`", view.class));
            findings.push(match closest(name, known) {
                Some(meant) => fault.help(format!("did you mean `{meant}`?")),
                None => fault,
            });
        }
    }
}
