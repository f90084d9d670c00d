use plugwright_diagnostics::{Diagnostics, Rule, Severity};

use super::example;
use crate::model::File;
use crate::parameter::LONGEST_IDENTIFIER;

pub(crate) static RULE: Rule = Rule {
    name: "identifier-too-long",
    severity: Severity::Error,
    waivable: true,
    summary: "A parameter's identifier is longer than 31 characters.",
    explanation: "\
The host keeps 31 characters of a name or an ID, so a longer one matches no parameter.",
    example: example!(
        automated: "<Page num='2'><ID>Modulation Envelope Release Shape</ID></Page>"
    ),
};

pub(super) fn check(file: &File, found: &mut Diagnostics) {
    for mention in file.mentions() {
        let identifier = mention.text.trimmed();
        let Some((end, _)) = identifier.char_indices().nth(LONGEST_IDENTIFIER) else { continue };
        let message = format!(
            "the identifier `{}...` has {} characters, and the host keeps {LONGEST_IDENTIFIER}",
            &identifier[..end],
            identifier.chars().count()
        );
        let fault = RULE.at(file.at(&mention.text.span), message);
        found.push(fault.help(format!("the host knows it as `{}`", &identifier[..end])));
    }
}
