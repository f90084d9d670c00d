//! Page tables that fall behind their plug-in: `pages update`, `pages generate --check` and `lint`.

use crate::support::{MANIFEST, Sandbox};

const GAIN: &str = "{ id: gain, name: Gain }";
const MIX: &str = "{ id: mix, name: Mix }";
const KEPT: &str = "page-tables: { file: Pages.xml }\n";
const REMARK: &str = "<!-- as on the front panel -->";

fn declare(sandbox: &Sandbox, parameters: &[&str], keys: &str) {
    let manifest = format!("{MANIFEST}parameters: [{}]\n{keys}", parameters.join(", "));
    sandbox.write("plugin.yaml", manifest);
}

/// A project whose tables were generated when it had only `Gain`.
fn generated() -> Sandbox {
    let sandbox = Sandbox::new();
    declare(&sandbox, &[GAIN], "");
    sandbox.run("pages generate -o Pages.xml").succeeds();
    sandbox
}

/// The same, once its author has taken the tables over.
fn kept() -> Sandbox {
    let sandbox = generated();
    let remarked = sandbox.text("Pages.xml").replace("<PTLayout", &format!("{REMARK}\n<PTLayout"));
    sandbox.write("Pages.xml", remarked);
    declare(&sandbox, &[GAIN], KEPT);
    sandbox
}

#[test]
fn a_stale_generated_file_is_one_finding_by_every_route() {
    for (parameters, cause) in [
        (&[GAIN, MIX][..], "add `Mix`"),
        (&["{ id: gain, name: Level }"], "rename `Gain` to `Level`"),
        (&["{ id: gain, name: Gain, kind: toggle }"], "mark `Gain` as discrete"),
    ] {
        let sandbox = generated();
        let before = sandbox.read("Pages.xml");
        declare(&sandbox, parameters, "");
        for command in ["lint", "lint .", "lint Pages.xml", "pages generate --check -o Pages.xml"] {
            assert_eq!(sandbox.findings(command), ["stale-page-table"], "{command}");
            sandbox.run(command).fails_with(cause);
        }
        assert_eq!(sandbox.read("Pages.xml"), before);
        sandbox.run("pages generate -o Pages.xml").succeeds();
        assert_eq!(sandbox.findings("lint ."), [""; 0]);
    }
}

#[test]
fn a_slip_in_a_generated_file_is_reported_as_itself() {
    let sandbox = generated();
    sandbox.write("Pages.xml", sandbox.text("Pages.xml").replacen("<ID>Gain<", "<ID>Gian<", 1));
    sandbox.run("lint .").fails_with("the plug-in has no parameter `Gian`");
    assert!(!sandbox.findings("lint .").contains(&"stale-page-table".into()));
}

#[test]
fn check_minds_what_a_file_says_and_not_how_it_is_written() {
    const CHECK: &str = "pages generate --check -o Pages.xml";
    let sandbox = generated();
    let fresh = sandbox.text("Pages.xml");
    sandbox.write("Pages.xml", fresh.replace('\n', "\r\n").replace('\t', " "));
    sandbox.run(CHECK).succeeds();
    sandbox.write("Pages.xml", fresh.replacen("<ID>Gain<", "<ID> </ID><ID>Gain<", 1));
    assert_eq!(sandbox.findings(CHECK), ["stale-page-table"]);
    sandbox.write("Pages.xml", fresh.replace("<PageTables vers='", "<PageTables vers='9"));
    sandbox.run(CHECK).fails_with("their `vers` should be");
    sandbox.run("pages generate --check -o Absent.xml").fails_with("are missing");
    assert_eq!(sandbox.files("."), ["Pages.xml", "plugin.yaml"]);
}

#[test]
fn a_stale_kept_table_blocks_no_generating_and_still_fails_lint() {
    let sandbox = kept();
    let before = sandbox.text("Pages.xml");
    declare(&sandbox, &[GAIN, MIX], KEPT);
    sandbox.run("lint").fails_with("`pages update` adds");
    assert_eq!(sandbox.findings("lint .").len(), 1);

    let said = sandbox.run("pages generate -o Out.xml").succeeds().stderr;
    assert!(said.contains("warning[stale-page-table]"), "{said}");
    assert_eq!(sandbox.text("Pages.xml"), before);
    assert_eq!(sandbox.findings("pages generate --check -o Pages.xml"), ["stale-page-table"]);
    sandbox.run("pages generate -o Pages.xml").succeeds();
    let after = sandbox.text("Pages.xml");
    assert!(
        after.contains(REMARK) && after.contains("<ID>Mix<") && after == sandbox.text("Out.xml")
    );
    sandbox.run("lint . --deny warnings").succeeds();
}

#[test]
fn a_stale_kept_table_does_not_keep_code_from_being_generated() {
    let sandbox = Sandbox::new();
    sandbox.run("new Wobble --vendor Example --format rtas").succeeds();
    let run = |args: &str| {
        crate::support::Ran::from(
            sandbox.command(args.split(' ')).current_dir(sandbox.path("Wobble")),
        )
    };
    run("pages generate -o Pages.xml").succeeds();
    let manifest = sandbox.text("Wobble/plugin.yaml");
    let grown =
        manifest.replace("\nparameters:\n", "\nparameters:\n  - { id: wdth, name: Width }\n");
    sandbox.write("Wobble/plugin.yaml", grown + KEPT);
    let said = run("generate").succeeds().stderr;
    assert!(said.contains("warning[missing-from-automation-table]"), "{said}");
    assert!(sandbox.text("Wobble/src/Manifest.h").contains("Width"));
    run("lint").fails_with("no table has `Width`");
}

#[test]
fn update_follows_the_manifest_and_the_lock_tells_it_what_was_renamed() {
    let sandbox = kept();
    sandbox.run("lock").succeeds();
    declare(&sandbox, &["{ id: gain, name: Level }", MIX], KEPT);
    assert_eq!(sandbox.findings("pages update --check"), ["stale-page-table"]);
    let said = sandbox.run("pages update").succeeds().stderr;
    assert!(said.contains("Renamed `Gain` to `Level`\n") && said.contains("Added `Mix`"), "{said}");
    assert!(sandbox.text("Pages.xml").contains(REMARK));
    assert_eq!(sandbox.findings("lint Pages.xml"), [""; 0]);
    assert!(!sandbox.findings("lock --check").iter().any(|it| it.starts_with("stale-revision")));
    assert!(sandbox.run("pages update --check").succeeds().stderr.contains("Fresh"));
}

#[test]
fn update_takes_a_list_and_a_framework_and_keeps_the_encoding() {
    let text = generated().text("Pages.xml").replace("US-ASCII", "UTF-16");
    let wide = |text: &str| Vec::from_iter(text.encode_utf16().flat_map(u16::to_le_bytes));
    let sandbox = Sandbox::with(&[("list.csv", "id,name,kind\nlvl,Level,float\nsat,Größe,bool\n")]);
    sandbox.write("Pages.xml", wide(&format!("\u{FEFF}{text}")));
    let flags = "Pages.xml --parameters list.csv --framework juce";
    sandbox
        .run(&format!("pages update {flags} --rename Gian=lvl"))
        .fails_with("did you mean `Gain`");
    sandbox.run(&format!("pages update {flags} --rename Gain=lvl")).succeeds();
    let bytes = sandbox.read("Pages.xml");
    for part in ["\u{FEFF}<?xml", "<ID>lvl</ID>", "<CtrlID>sat<", "<ID>MasterBypassID<"] {
        assert!(bytes.windows(wide(part).len()).any(|it| it == wide(part)), "{part}");
    }
    sandbox.run("lint Pages.xml --parameters list.csv --deny warnings").succeeds();
}

#[test]
fn update_leaves_a_malformed_file_and_another_plug_in_s_alone() {
    let sandbox = generated();
    let fresh = sandbox.text("Pages.xml");
    declare(&sandbox, &[MIX], "");
    assert_eq!(sandbox.run("pages update").code, 2);
    for (text, cause) in [
        (fresh.replace("Wobl", "Verb"), "has the codes of"),
        (fresh.replacen("</Page>", "", 1), "never closed"),
    ] {
        sandbox.write("Pages.xml", &text);
        let ran = sandbox.run("pages update Pages.xml");
        assert!(ran.code != 0 && ran.stderr.contains(cause), "{}", ran.stderr);
        assert_eq!(sandbox.text("Pages.xml"), text);
    }
}
