//! Other people's workspaces: libraries that are no plug-ins, and the rest of Cargo's flags.

use super::{CLAP, add_package, package};
use crate::support::{Ran, Sandbox};

#[test]
fn an_unlisted_library_is_bundled_if_it_is_a_plug_in_and_else_skipped() {
    let sandbox = Sandbox::with(&[
        ("Cargo.toml", "[workspace]\nresolver = \"3\"\nmembers = [\"crates/*\"]\n"),
        ("bundler.toml", "[listed]\nname = \"Listed\"\n"),
    ]);
    for (name, code) in [("listed", CLAP), ("unlisted", CLAP), ("bindings", ""), ("web", "broken")]
    {
        add_package(&sandbox, &format!("crates/{name}"), name, code, "");
    }
    for args in ["bundle", "bundle --format clap"] {
        let said = sandbox.run(args).succeeds().stderr;
        assert!(said.contains("note[skipped]: `bindings` exports no plug-in"), "{said}");
        assert!(said.contains("warning[skipped]: `web` did not build"), "{said}");
        assert_eq!(sandbox.files("target/bundled"), ["Listed.clap", "unlisted.clap"]);
    }
    sandbox.run("bundle web listed").fails_with("Cargo could not build");
    sandbox.write("bundler.toml", "[listed]\n[web]\n");
    sandbox.run("bundle").fails_with("Cargo could not build");
}

#[test]
fn cargos_other_targets_are_built_and_an_example_is_bundled_when_asked_for() {
    let sandbox = package(CLAP, "[[example]]\nname = \"demo\"\ncrate-type = [\"cdylib\"]");
    sandbox.write("examples/demo.rs", CLAP);
    sandbox.write("examples/program.rs", "fn main() {}");
    for (flags, bundles) in [
        ("--all-targets", &["my-gain.clap"][..]),
        ("--example program", &["my-gain.clap"]),
        ("--example demo", &["demo.clap", "my-gain.clap"]),
    ] {
        sandbox.run(&format!("bundle {flags}")).succeeds();
        assert_eq!(sandbox.files("target/bundled"), bundles);
    }
    sandbox.write("tests/broken.rs", "broken");
    sandbox.run("bundle --all-targets").fails_with("Cargo could not build");
}

#[test]
fn short_messages_have_one_line_each() {
    let said = package("fn f() -> u8 { \"\" }", "").run("bundle --message-format short").stderr;
    assert!(said.contains("src/lib.rs:1:16: error[E0308]"), "{said}");
    assert!(said.contains("\nCargo.toml: error[build-failed]: Cargo could not build"), "{said}");
    let sandbox = Sandbox::with(&[("plugin.yaml", "name: A\nvendor: Acme\nproduct-id: Wobl\n")]);
    let said = sandbox.run("lint --message-format short").stderr;
    assert!(said.starts_with("plugin.yaml:2:9: warning[placeholder]: `Acme` is"), "{said}");
}

#[test]
fn a_bare_library_goes_to_cargos_target_folder() {
    let sandbox = Sandbox::new();
    sandbox.compile_plug_in("clap.c", "gain.so");
    let mut bundle = sandbox.command(["bundle", "--binary", "gain.so"]);
    Ran::from(bundle.env("CARGO_TARGET_DIR", "set")).succeeds();
    Ran::from(bundle.args(["--target-dir", "given"])).succeeds();
    assert_eq!(sandbox.files(""), ["gain.so", "given/bundled/gain.clap", "set/bundled/gain.clap"]);
}

#[test]
fn a_format_that_gets_no_bundle_is_named() {
    let lv2 = r#"#[unsafe(no_mangle)] pub extern "C" fn lv2_descriptor() {}"#;
    let said = package(&[CLAP, lv2].concat(), "").run("bundle").succeeds().stderr;
    assert!(said.contains("exports `lv2_descriptor`"), "{said}");
}

#[test]
fn lint_checks_the_bundles_of_a_workspace_with_no_manifest() {
    let sandbox = package(CLAP, "");
    sandbox.run("lint").fails_with("run `plugwright bundle` first");
    sandbox.run("bundle").succeeds();
    assert!(sandbox.run("lint").succeeds().stderr.contains("Checked 1 file"));
    sandbox.write("target/bundled/my-gain.clap", "damaged");
    sandbox.run("lint").fails_with("my-gain.clap");
}
