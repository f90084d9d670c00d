use plugwright_diagnostics::{Diagnostics, Rule, Severity};

use super::{example, one_for_all};
use crate::model::File;

pub(crate) static RULE: Rule = Rule {
    name: "template-plugin-code",
    severity: Severity::Warning,
    waivable: true,
    summary: "A page table still has a template's manufacturer or product code.",
    explanation: "\
The host uses a layout only if its codes are those that the binary registers. A plug-in that has \
its own codes and a template's table gets no layout at all.",
    example: example!(
        plugins: "<Plugin manID='Acme' prodID='Gain' plugID='GnN2'><Layout>Main</Layout>\
            </Plugin>\n"
    ),
};

/// What the templates of iPlug and JUCE ship with.
const PLACEHOLDERS: [(&str, &str); 3] = [("manID", "Acme"), ("manID", "Manu"), ("prodID", "Ipef")];

pub(super) fn check(file: &File, found: &mut Diagnostics) {
    let codes = file.plugin_codes().filter(|(name, it)| PLACEHOLDERS.contains(&(name, &it.value)));
    let places = codes.map(|(_, text)| (&text.span, &*text.value));
    let fault = one_for_all(&RULE, file, places, |codes| {
        format!("the file still has a template's {codes} in place of the plug-in's codes")
    });
    found.extend(fault.map(|it| it.help("Pro Tools ignores it unless the plug-in has them too")));
}
