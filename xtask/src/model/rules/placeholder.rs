use plugwright_diagnostics::{Diagnostics, Example, Rule, Severity};

use crate::model::manifest::Manifest;

pub static RULE: Rule = Rule {
    name: "placeholder",
    severity: Severity::Warning,
    waivable: true,
    summary: "A template's placeholder is still in place.",
    explanation: "\
Everyone who forgets to change it ships the same vendor and IDs, and hosts then mistake one plug-in \
for another. Change it before the first release: afterwards, a new ID breaks saved projects.",
    example: Some(Example {
        command: "lint",
        files: &[(
            "plugin.yaml",
            "name: Wobble\nvendor: { name: Example Audio, id: Acme }\nproduct-id: Wobl\n",
        )],
    }),
};

/// From the templates of Plugwright, JUCE, iPlug and the Digidesign SDK, in lower case and with only
/// their letters and digits.
const NAMES: &[&str] = &[
    "acme",
    "acmeinc",
    "changeme",
    "companyname",
    "mycompany",
    "myname",
    "myvendor",
    "tbd",
    "todo",
    "yourcompany",
    "yourcompanyname",
    "yourname",
    "yourvendor",
    "acmecom",
    "mycompanycom",
    "yourcompanycom",
    "yourdomaincom",
];
pub const CODES: &[&str] = &["Acme", "Ipef", "Manu", "TODO", "XXXX", "tmpl", "xxxx"];

pub fn check(manifest: &Manifest, findings: &mut Diagnostics) {
    let names = [&manifest.name, &manifest.vendor.name].into_iter().chain(&manifest.vendor.domain);
    let codes = manifest.codes().into_iter().map(|(_, code)| &**code);
    let left_in = names
        .filter(|name| is_placeholder(name))
        .chain(codes.filter(|code| CODES.contains(&code.as_str())));
    for text in left_in {
        let fault = RULE.at(&text.at, format!("`{text}` is a template's placeholder"));
        findings.push(fault.help("put your own here before the first release"));
    }
}

fn is_placeholder(name: &str) -> bool {
    let bare: String = name.to_lowercase().chars().filter(|c| c.is_alphanumeric()).collect();
    NAMES.contains(&bare.as_str()) || (name.contains("{{") && name.contains("}}"))
}
