//! moduleinfo.json, in anyone's VST3.

use super::VST3;
use super::files::Dll;
use super::together::{CLASS, module_info};
use crate::support::Sandbox;

const FILE: &str = "Gain.vst3/Contents/Resources/moduleinfo.json";

fn sound() -> Sandbox {
    let sandbox = Sandbox::with(&[(FILE, &module_info(CLASS, "1.0.0"))]);
    sandbox.write("Gain.vst3/Contents/x86_64-win/Gain.vst3", Dll::new(VST3).bytes());
    sandbox
}

#[test]
fn a_module_info_is_held_to_what_steinbergs_parser_takes() {
    sound().finds_nothing("lint Gain.vst3");
    let snapshot = r#""Snapshots": [{ "Path": "Contents/Resources/a.png", "Scale Factor": 1 }]"#;
    for (from, to, kind, words) in [
        ("],\n}", "", "error", "cannot be read"),
        (CLASS, "0123", "error", "32 hexadecimal digits"),
        ("\"Cardinality\": 2147483647,", "", "error", "`Cardinality`"),
        ("\"Class Flags\": 0", "\"Class Flags\": \"0\"", "error", "cannot be read"),
        ("\"Unicode\"", "\"Unikode\"", "error", "`Unikode`"),
        (
            "\"Name\": \"Gain\", \"Version\"",
            "\"Name\": \"\", \"Name\": \"\", \"Version\"",
            "error",
            "`Name`",
        ),
        ("Audio Module Class", "Audio Module", "error", "no class"),
        ("\"Snapshots\": []", snapshot, "warning", "a.png"),
    ] {
        let sandbox = sound();
        sandbox.edit(FILE, from, to);
        sandbox.finds("lint Gain.vst3", &format!("{kind} module-info"), words);
    }
    for text in [String::new(), "[".repeat(100_000)] {
        let sandbox = sound();
        sandbox.write(FILE, text);
        sandbox.finds("lint Gain.vst3", "error module-info", "cannot be read");
    }
}

#[test]
fn a_fault_in_a_module_info_has_its_line() {
    let sandbox = sound();
    sandbox.edit(FILE, CLASS, "0123");
    assert_eq!(sandbox.findings("lint Gain.vst3"), ["module-info:6"]);
}
