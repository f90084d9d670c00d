//! `doctor` finds what is there, and says how to get what is not.

use crate::support::{MANIFEST, Ran, Sandbox};

#[test]
fn a_machine_that_runs_these_tests_can_build_a_plug_in() {
    let said = Sandbox::new().run("doctor").succeeds().stderr;
    assert!(said.contains("Found Cargo") && !said.contains("C++"), "{said}");
}

#[test]
fn a_project_that_needs_nothing_is_told_so() {
    let sandbox = Sandbox::with(&[("plugin.yaml", MANIFEST)]);
    let said = sandbox.run("doctor --target x86_64-unknown-linux-gnu").succeeds().stderr;
    assert!(said.contains("nothing is missing"), "{said}");
}

#[test]
fn each_missing_thing_comes_with_its_fix() {
    Sandbox::new()
        .run("doctor --target s390x-unknown-linux-gnu")
        .fails_with("rustup target add s390x-unknown-linux-gnu");
    Sandbox::new().run("doctor --target x86-windows").fails_with("rustc --print target-list");

    let manifest = format!(
        "{MANIFEST}formats: [clap, studiosound]\nbuild: {{ commands: [[cmake, --build, .]] }}"
    );
    let sandbox = Sandbox::with(&[("plugin.yaml", &manifest)]);
    Ran::from(sandbox.command(["doctor", "--target", "aarch64-apple-darwin"]).env("PATH", ""))
        .fails_with("the build command `cmake` was not found")
        .fails_with("binutils-arm-none-eabi")
        .fails_with("cargo install apple-codesign");
}

#[test]
fn a_pro_tools_project_needs_its_sdk() {
    let sandbox = Sandbox::with(&[("sdk/AlturaPorts/x.h", ""), ("other/x.h", "")]);
    sandbox.run("new Trim --format rtas --vendor Me --path .").succeeds();
    let with_sdk = |folder: &str| Ran::from(sandbox.command(["doctor"]).env("DIGI_SDK", folder));
    with_sdk("").fails_with("set DIGI_SDK to the folder that holds `AlturaPorts`");
    with_sdk("other").fails_with("DIGI_SDK is `other`, which holds no `AlturaPorts`");
    assert!(with_sdk("sdk").stderr.contains("Found the Digidesign Plug-In SDK"));

    let aax = Sandbox::new();
    aax.run("new Trim --format aax --vendor Me --path .").succeeds();
    assert_eq!(aax.findings("doctor --target x86_64-pc-windows-msvc"), ["missing-tool"]);
}
