use plugwright_diagnostics::{Diagnostics, Example, Rule, Severity};
use plugwright_yaml::Spanned;

use crate::bundle::Format;
use crate::manifest::Manifest;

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

#[derive(Clone, Copy)]
enum Limit {
    Any,
    /// Of UTF-8.
    Bytes(usize),
    Characters(usize),
}

/// For the plug-in's name, the vendor's and a parameter's.
fn limits(format: Format) -> [Limit; 3] {
    use Limit::{Any, Bytes, Characters};
    match format {
        Format::Clap => [Any, Any, Bytes(255)],
        Format::Vst3 => [Bytes(63), Bytes(63), Characters(127)],
        Format::Vst2 => [Bytes(31), Bytes(63), Bytes(63)],
        Format::StudioSound => [Characters(15), Any, Any],
        _ if format.is_pro_tools() => [Characters(31); 3],
        _ => [Any; 3],
    }
}

pub fn check(manifest: &Manifest, findings: &mut Diagnostics) {
    let formats = manifest.formats();
    let mut check_name = |name: &Spanned<String>, column: usize| {
        let excesses = formats.iter().filter_map(|&format| {
            let (most, length, unit) = match limits(format)[column] {
                Limit::Any => return None,
                Limit::Bytes(most) => (most, name.len(), "bytes"),
                Limit::Characters(most) => (most, name.encode_utf16().count(), "characters"),
            };
            (length > most).then(|| {
                (most, format!("the name has {length} {unit}, but {format} holds only {most}"))
            })
        });
        findings.extend(excesses.min().map(|(_, message)| RULE.at(&name.at, message)));
    };
    check_name(&manifest.name, 0);
    check_name(&manifest.vendor.name, 1);
    manifest.parameters.iter().for_each(|parameter| check_name(&parameter.name, 2));
}
