//! What is particular to loading a VST3.

use serde_json::json;

use super::*;

#[test]
fn a_vst3_is_never_tried_through_a_clap_entry_in_its_library() {
    let sandbox = built_with("NONE");
    sandbox.write(VST3_LIBRARY, sandbox.read("Gain.clap"));
    sandbox.run("validate --no-external Gain.vst3").fails_with("`Gain.vst3` is not a VST3 plug-in");

    // One library whose CLAP plug-in is sound, and whose VST3 one is not.
    compile(&sandbox, "clap.c", "clap.o", &["-c"]);
    compile(&sandbox, "vst3.c", VST3_LIBRARY, &["-DFAULT=CRASH", "clap.o"]);
    sandbox.write("Gain.clap", sandbox.read(VST3_LIBRARY));
    assert_eq!(validate(&sandbox, "Gain.clap"), (0, vec![]));
    for path in ["Gain.vst3", VST3_LIBRARY] {
        sandbox
            .run(&format!("validate --no-external {path}"))
            .fails_with("`IAudioProcessor::process`");
    }
}

#[test]
fn inspect_lists_what_a_vst3_says_of_itself() {
    let sandbox = built_with("NONE");
    let inspect =
        |args: &str| sandbox.run(&format!("inspect --json {args}")).succeeds().json().remove(0);
    let facts = inspect("Gain.vst3");
    assert_eq!(facts["class_ids"], json!(["4761696E2070726F636573736F722E2E"]));
    assert_eq!(facts["version"], "1.2.3");
    let plugin = &facts["plugins"][0];
    assert_eq!((&plugin["vendor"], &plugin["inputs"]), (&json!("Example Audio"), &json!([2])));
    let bypass = &plugin["parameters"][2];
    assert_eq!([&bypass["id"], &bypass["steps"], &bypass["flags"]], [12, 1, 0x1_0001]);

    assert!(inspect("--no-load Gain.vst3")["plugins"].is_null());
    assert!(inspect("Gain.clap")["plugins"].is_null());
    assert_eq!(inspect("--load Gain.clap")["plugins"][0]["id"], "com.example.Gain");
}

#[test]
fn inspect_says_why_a_vst3_was_not_loaded() {
    let sandbox = built_with("CRASH_AT_LOAD");
    let said = sandbox.run("inspect Gain.vst3").succeeds().text();
    assert!(said.contains("not_loaded: the plug-in crashed in `ModuleEntry`"), "{said}");
    sandbox.run("inspect --load Gain.vst3").fails_with("crashed in `ModuleEntry`");
}
