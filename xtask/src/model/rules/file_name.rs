use plugwright_diagnostics::{Diagnostics, Example, Rule, Severity};

use crate::model::manifest::Manifest;

pub static RULE: Rule = Rule {
    name: "file-name",
    severity: Severity::Error,
    waivable: false,
    summary: "A plug-in's name cannot be the name of a file.",
    explanation: "\
Bundles are named after the plug-in, and must unpack on every system. So the name cannot hold any \
of `/\\:*?\"<>|`, start with a dot, end with a dot or a space, be a Windows device such as `AUX`, or \
be longer than 200 bytes. To keep such a name for hosts to show, give a `file-name` too.",
    example: Some(Example {
        command: "lint",
        files: &[("plugin.yaml", "name: AC/DC Amp\nvendor: Example Audio\nproduct-id: AcDc\n")],
    }),
};

const FORBIDDEN: &str = r#"/\:*?"<>|"#;
/// File systems allow 255 bytes, and extensions need some of them.
const MAX_BYTES: usize = 200;

pub fn check(manifest: &Manifest, findings: &mut Diagnostics) {
    let stem = manifest.file_stem();
    if let Some(cause) = fault_in(stem) {
        let fault = RULE.at(&stem.at, cause);
        let is_display_name = manifest.file_name.is_none();
        findings.push(if is_display_name {
            fault.help("change it, or add a `file-name` key")
        } else {
            fault
        });
    }
}

/// Why `name` cannot name a file on every system, if it cannot.
pub fn fault_in(name: &str) -> Option<String> {
    let cause = if let Some(bad) = name.chars().find(|&c| c.is_control() || FORBIDDEN.contains(c)) {
        format!(
            "it holds `{}`",
            if bad.is_control() { bad.escape_default().to_string() } else { bad.into() }
        )
    } else if name.is_empty() {
        "it is empty".into()
    } else if name.starts_with('.') {
        "it starts with a dot".into()
    } else if name.ends_with(['.', ' ']) {
        "it ends with a dot or a space".into()
    } else if name.len() > MAX_BYTES {
        format!("it is longer than {MAX_BYTES} bytes")
    } else if is_windows_device(name) {
        "Windows keeps it for a device".into()
    } else {
        return None;
    };
    Some(format!("`{name}` cannot be a file name: {cause}"))
}

/// The nearest name that [`fault_in`] passes.
pub fn nearest(name: &str) -> String {
    let kept = name.replace(|c: char| c.is_control() || FORBIDDEN.contains(c), " ");
    let kept = Vec::from_iter(kept.split_whitespace()).join(" ");
    let kept = kept[..kept.floor_char_boundary(MAX_BYTES - 1)].trim_matches(['.', ' ']);
    if fault_in(kept).is_some() { format!("_{kept}") } else { kept.to_owned() }
}

fn is_windows_device(name: &str) -> bool {
    let stem = name.split('.').next().unwrap_or(name).trim_end().to_ascii_uppercase();
    matches!(
        stem.as_bytes(),
        b"CON"
            | b"PRN"
            | b"AUX"
            | b"NUL"
            | [b'C', b'O', b'M', b'1'..=b'9']
            | [b'L', b'P', b'T', b'1'..=b'9']
    )
}

#[cfg(test)]
mod tests {
    use super::fault_in;

    #[test]
    fn only_portable_names_pass() {
        for good in ["R&D Gain", "Filter (No GUI)", "Größe", "Aux Send", "v1.2", "Comb"] {
            assert_eq!(fault_in(good), None);
        }
        for bad in
            ["../x", "..", "a\\b", "C:x", "", "Gain.", "aux", "Com1.x", "a\nb", &"é".repeat(101)]
        {
            assert!(fault_in(bad).is_some(), "{bad}");
            assert_eq!(fault_in(&super::nearest(bad)), None);
        }
    }
}
