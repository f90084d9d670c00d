//! Parameters whose names are the same, to hosts or to generated code.

use super::edit;
use crate::support::{MANIFEST, Sandbox};

const PITCHES: &str = "  - { id: up, name: Pitch + }\n  - { id: down, name: Pitch - }\n";

#[test]
fn constants_that_could_swap_are_a_warning_until_one_is_named() {
    for (format, code, numbered, named) in [
        ("clap", "src/manifest.rs", "PITCH_2:", "PITCH_DOWN:"),
        ("rtas", "src/Manifest.h", "kPitch_2 ", "kPitchDown "),
    ] {
        let sandbox = Sandbox::new();
        sandbox.run(&format!("new Shift --format {format} --vendor Me --path .")).succeeds();
        edit(&sandbox, "plugin.yaml", "unit: dB }\n", &format!("unit: dB }}\n{PITCHES}"));
        let clashes = || {
            let found = sandbox.findings("generate");
            found.iter().filter(|it| it.starts_with("constant-clash")).count()
        };
        assert_eq!(clashes(), 1, "{format}");
        assert!(sandbox.text(code).contains(numbered));

        edit(&sandbox, "plugin.yaml", "Pitch - }", "Pitch -, constant: pitch down }");
        assert_eq!(clashes(), 0, "{format}");
        assert!(sandbox.text(code).contains(named));
    }
}

#[test]
fn a_name_twice_is_only_an_error_where_a_format_goes_by_name() {
    let severities = |formats: &str, second_group: &str| {
        let manifest = format!(
            "{MANIFEST}formats: [{formats}]\nparameters:
  - {{ id: low, name: Freq, group: Low }}\n  - {{ id: high, name: Freq, group: {second_group} }}\n"
        );
        let found = Sandbox::with(&[("plugin.yaml", &manifest)]).run("lint --message-format json");
        let found = found.json().into_iter().filter(|it| it["rule"] == "duplicate-parameter-name");
        Vec::from_iter(found.map(|it| it["severity"].as_str().unwrap().to_owned()))
    };
    assert_eq!(severities("clap, vst3, vst2", "High"), [""; 0]);
    assert_eq!(severities("clap", "Low"), ["warning"]);
    assert_eq!(severities("clap, rtas", "High"), ["error"]);
}
