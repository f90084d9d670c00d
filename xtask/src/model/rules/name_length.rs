use plugwright_diagnostics::{Diagnostics, Example, Rule, Severity};
use plugwright_yaml::Spanned;

use crate::model::format::{Facts, NameLimit};
use crate::model::manifest::Manifest;

pub static RULE: Rule = Rule {
    name: "name-length",
    severity: Severity::Error,
    waivable: true,
    summary: "A name is longer than one of the plug-in's formats can hold.",
    explanation: "\
Hosts pass names in buffers of a fixed size, and cut what does not fit.

| Format | Plug-in | Vendor | Parameter |
|---|---|---|---|
| CLAP | any | any | 255 bytes |
| VST3 | 63 bytes | 63 bytes | 127 characters |
| VST2 | 31 bytes | 63 bytes | 63 bytes |
| Pro Tools | 31 characters | 31 characters | 31 characters |
| StudioSound | 15 characters | any | any |",
    example: Some(Example {
        command: "lint",
        files: &[manifest_with!(
            "formats: [aax]\nparameters:\n  - { id: rate, name: Low Frequency Oscillator Rate Left }\n"
        )],
    }),
};

pub fn check(manifest: &Manifest, findings: &mut Diagnostics) {
    let formats = manifest.formats();
    let mut check_name = |name: &Spanned<String>, limit: fn(&Facts) -> NameLimit| {
        let excesses = formats.iter().filter_map(|&format| {
            let (most, length, unit) = match limit(format.facts()) {
                NameLimit::Any => return None,
                NameLimit::Bytes(most) => (most, name.len(), "bytes"),
                NameLimit::Characters(most) => (most, name.encode_utf16().count(), "characters"),
            };
            (length > most).then(|| {
                (most, format!("the name has {length} {unit}, but {format} holds only {most}"))
            })
        });
        findings.extend(excesses.min().map(|(_, message)| RULE.at(&name.at, message)));
    };
    check_name(&manifest.name, |facts| facts.plug_in_name);
    check_name(&manifest.vendor.name, |facts| facts.vendor_name);
    for parameter in &manifest.parameters {
        check_name(&parameter.name, |facts| facts.parameter_name);
    }
}
