use std::collections::HashSet;

use plugwright_diagnostics::{Diagnostics, Rule, Severity};
use plugwright_ids::is_portable_id_char;

use super::example;
use crate::model::File;

pub(crate) static RULE: Rule = Rule {
    name: "bad-plugin-code",
    severity: Severity::Error,
    waivable: true,
    summary: "A `Plugin` has a code that is not four plain characters.",
    explanation: "\
The host finds a layout by the three four-character codes that the binary registers. A character \
outside ASCII stops Pro Tools from loading the file. Punctuation is a warning: `<`, `-` and `\"` \
are reported to cause failures, and the SDK forbids several more. Letters and digits are safe.",
    example: example!(
        plugins: "<Plugin manID='Example' prodID='Gain' plugID='GnN2'><Layout>Main</Layout>\
            </Plugin>\n"
    ),
};

pub(super) fn check(file: &File, found: &mut Diagnostics) {
    let mut seen = HashSet::new();
    for (name, text) in file.plugin_codes().filter(|(_, text)| seen.insert(&*text.value)) {
        let code = &text.value;
        let length = code.chars().count();
        let (severity, cause) = if length != 4 {
            (Severity::Error, format!("has {length} characters, not 4"))
        } else if !code.is_ascii() {
            (Severity::Error, "is not ASCII, so Pro Tools cannot load the file".into())
        } else if let Some(mark) = code.chars().find(|&it| it == '-' || !is_portable_id_char(it)) {
            (Severity::Warning, format!("has a `{mark}`, which may stop the file from loading"))
        } else {
            continue;
        };
        found.push(
            RULE.at(file.at(&text.span), format!("the `{name}` `{code}` {cause}"))
                .severity(severity),
        );
    }
}
