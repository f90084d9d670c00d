//! Page tables for plug-ins that are built with JUCE or iPlug2, and what else needs the parameters.

use std::process::Command;

use crate::support::{Ran, Sandbox};

const CODES: &str = "--vendor-id Exmp --product-id Sqsh";
const LIST: &str = "id,name,kind\nLowCut Freq,Low Cut,float\nbands,Bands,int\nsoft,Soft,bool\n";
const MANIFEST: &str =
    "name: Squash\nvendor: { name: Example Audio, id: Exmp }\nproduct-id: Sqsh\n";

/// The text between each `before` and the next `after`.
fn between<'a>(text: &'a str, before: &str, after: &str) -> Vec<&'a str> {
    text.split(before).skip(1).map(|it| it.split_once(after).unwrap().0).collect()
}

fn type_ids(xml: &str) -> Vec<&str> {
    let plugins = between(xml, "<Plugin ", ">");
    plugins.into_iter().flat_map(|it| between(it, "plugID='", "'")).collect()
}

fn automated(xml: &str) -> Vec<&str> {
    between(between(xml, "<PageTable type='PgTL' pgsz='1'>", "</PageTable>")[0], "<ID>", "<")
}

/// A hand-made table of one type, with these in its automation table and those on the HUI.
fn table(type_id: &str, automated: &[&str], hui: &[&str]) -> String {
    let page = |(id, number)| format!("<Page num='{number}'><ID>{id}</ID></Page>\n");
    let pages: String = automated.iter().zip(1..).map(page).collect();
    let slots: String = hui.iter().map(|id| format!("<ID>{id}</ID>")).collect();
    format!(
        "<PageTables vers='1.0.0.0'><PageTableLayouts>\n\
         <Plugin manID='Exmp' prodID='Sqsh' plugID='{type_id}'><Layout>Main</Layout></Plugin>\n\
         <PTLayout name='Main'><PageTable type='PgTL' pgsz='1'>\n{pages}</PageTable>\n\
         <PageTable type='MkTL' pgsz='8'><Page num='1'>{slots}</Page></PageTable>\n\
         </PTLayout></PageTableLayouts><Editor vers='1'><DiscCtrls/></Editor></PageTables>\n"
    )
}

/// The severity of what `command` finds under `rule`, if anything.
fn severity(sandbox: &Sandbox, command: &str, rule: &str) -> Option<String> {
    let said = sandbox.run(command).stderr;
    said.lines().find_map(|line| Some(line.split_once(&format!("[{rule}]"))?.0.to_owned()))
}

#[test]
fn a_list_for_juce_keeps_its_ids_and_gets_juce_s_bypass_and_types() {
    let sandbox = Sandbox::with(&[("list.csv", LIST)]);
    let flags = "--parameters list.csv --framework juce --deny warnings";
    let said = sandbox.run(&format!("pages generate {flags} {CODES} -o P.xml")).succeeds().stderr;
    assert!(said.contains("getPageFileName() const override { return \"P.xml\"; }"), "{said}");
    let xml = sandbox.text("P.xml");
    assert_eq!(automated(&xml), ["MasterBypassID", "LowCut Freq", "bands", "soft"]);
    assert_eq!(type_ids(&xml), ["jcbb", "jccc", "jybb", "jycc"]);
    assert_eq!(between(&xml, "<CtrlID>", "<"), ["MasterBypassID", "soft"]);
    sandbox.run(&format!("lint P.xml {flags}")).succeeds();

    let layouts = "--layout 1-2,none-stereo,5.1,ambi7";
    sandbox.run(&format!("pages generate {flags} {CODES} {layouts} -o P.xml")).succeeds();
    assert_eq!(type_ids(&sandbox.text("P.xml"))[..4], ["jcbc", "jcac", "jchh", "jcII"]);
}

#[test]
fn a_list_for_iplug2_is_numbered_from_one() {
    for list in [LIST, "id,name,kind\n0,A,double\n1,B,int\n2,C,bool\n"] {
        let sandbox = Sandbox::with(&[("list.csv", list)]);
        let flags = "--parameters list.csv --framework iplug2";
        let command = format!("pages generate {flags} {CODES} -o P.xml");
        assert_eq!(severity(&sandbox, &command, "guessed-code").unwrap(), "warning");
        let xml = sandbox.text("P.xml");
        assert_eq!(automated(&xml), ["MasterBypassID", "1", "2", "3"]);
        assert_eq!(type_ids(&xml), ["IEF1", "IEF2", "IEA1", "IEA2"]);
        sandbox.run(&format!("lint P.xml {flags} --deny warnings")).succeeds();

        let said = sandbox.run(&format!("{command} --type-id Sq01,Sq02 --deny warnings"));
        assert!(said.succeeds().stderr.contains("#define AAX_TYPE_IDS 'Sq01', 'Sq02'"));
    }
}

#[test]
fn a_manifest_gets_a_framework_s_ids_only_when_it_is_named() {
    let keys = "formats: [aax]\npage-tables: { identifiers: ids }\nparameters:\n\
                - { id: gain, name: Gain }\n- { id: bypass, name: Bypass, kind: toggle, bypass: true }\n\
                - { id: soft, name: Soft, kind: toggle, beside: gain }\n";
    let sandbox = Sandbox::with(&[("plugin.yaml", &format!("{MANIFEST}{keys}"))]);
    for (flag, ids, first_type) in [
        ("", ["bypass", "gain", "soft"], "AX11"),
        ("--framework juce", ["MasterBypassID", "gain", "soft"], "jcbb"),
        ("--framework iplug2", ["MasterBypassID", "1", "2"], "IEF1"),
    ] {
        sandbox.run(&format!("pages generate {flag} -o P.xml")).succeeds();
        let xml = sandbox.text("P.xml");
        assert_eq!((automated(&xml), type_ids(&xml)[0]), (ids.to_vec(), first_type));
        sandbox.run(&format!("lint P.xml {flag} --deny warnings")).succeeds();
    }
    sandbox.run("pages generate -o P.xml").succeeds();
    for rule in ["bypass-alias", "unregistered-type"] {
        assert_eq!(severity(&sandbox, "lint P.xml --framework juce", rule).unwrap(), "error");
    }
    assert!(
        sandbox.run("pages generate --type-id Abcd -o P.xml").stderr.contains("pro-tools.types")
    );
}

#[test]
fn an_instrument_for_juce_has_no_input_and_its_ids_may_hold_spaces() {
    let keys = "formats: [aax]\nkind: instrument\nparameters: [{ id: Osc Level, name: Level }]\n";
    let sandbox = Sandbox::with(&[("plugin.yaml", &format!("{MANIFEST}{keys}"))]);
    assert_eq!(severity(&sandbox, "pages generate -o P.xml", "parameter-id").unwrap(), "error");
    sandbox.run("pages generate --framework juce -o P.xml").succeeds();
    sandbox.run("lint --framework juce").succeeds();
    let xml = sandbox.text("P.xml");
    assert_eq!(automated(&xml), ["MasterBypassID", "Osc Level"]);
    assert_eq!(type_ids(&xml), ["jcab", "jcac", "jyab", "jyac"]);
}

#[test]
fn an_integer_on_a_switch_is_a_warning_and_with_a_framework_an_error() {
    let xml = table("jccc", &["Bands"], &["Bands"]);
    let sandbox = Sandbox::with(&[("P.xml", &xml), ("list.csv", "name,kind\nBands,int\n")]);
    for (flag, expected) in [("", "warning"), ("--framework juce", "error")] {
        let command = format!("lint P.xml --parameters list.csv {flag}");
        assert_eq!(severity(&sandbox, &command, "continuous-on-switch").unwrap(), expected);
    }
}

#[test]
fn a_bypass_alias_is_doubted_only_where_the_list_knows_better() {
    for (alias, list, expected) in [
        ("Bypass", "id,name\nMasterBypassID,Master Bypass\n", Some("warning")),
        ("Bypass", "name\nMaster Bypass\n", None),
        ("MasterBypassID", "id,name\nbypass,Bypass\n", None),
    ] {
        let sandbox =
            Sandbox::with(&[("P.xml", &table("jccc", &[alias], &[alias])), ("list.csv", list)]);
        let found = severity(&sandbox, "lint P.xml --parameters list.csv", "bypass-alias");
        assert_eq!(found.as_deref(), expected, "{list}");
    }
}

#[test]
fn the_type_of_iplug_s_template_is_reported() {
    for (id, flag, expected) in [
        ("DGDR", "", Some("warning")),
        ("DGDR", "--framework iplug2", Some("error")),
        ("IEF1", "--framework iplug2", None),
        ("jccc", "--framework juce", None),
    ] {
        let sandbox = Sandbox::with(&[("P.xml", &table(id, &["Bypass"], &["Bypass"]))]);
        let found = severity(&sandbox, &format!("lint P.xml {flag}"), "unregistered-type");
        assert_eq!(found.as_deref(), expected, "{id} {flag}");
    }
}

#[test]
fn a_dpm_knows_its_parameters_only_by_name() {
    let manifest = |tables: &str| {
        format!(
            "{MANIFEST}formats: [rtas]\npage-tables: {{ {tables} }}\n\
             parameters: [{{ id: drive, name: Saturation }}]\n"
        )
    };
    let project = |identifier: &str| {
        let xml = table("RT22", &[identifier], &[" ", " ", " ", " ", identifier]);
        Sandbox::with(&[("plugin.yaml", &manifest("file: P.xml")), ("P.xml", &xml)])
    };
    let said = project("Drive").run("lint P.xml").stderr;
    assert!(said.contains("did you mean `Saturation`?"), "{said}");
    assert_eq!(severity(&project("drive"), "lint P.xml", "id-in-dpm").unwrap(), "error");
    project("Saturation").run("lint P.xml").succeeds();

    let sandbox = Sandbox::with(&[("plugin.yaml", &manifest("identifiers: ids"))]);
    assert_eq!(severity(&sandbox, "pages generate -o P.xml", "id-in-dpm").unwrap(), "error");
}

#[test]
fn a_fixed_revision_gives_way_only_to_a_change_of_the_generator() {
    let manifest = |parameters: &str| {
        format!(
            "{MANIFEST}formats: [aax]\npage-tables: {{ revision: 2.5 }}\nparameters: [{parameters}]\n"
        )
    };
    let gain = "{ id: gain, name: Gain }";
    let sandbox = Sandbox::with(&[("plugin.yaml", &manifest(gain))]);
    sandbox.run("lock").succeeds();
    let lock = sandbox.text("plugin.lock");
    let tables = between(&lock, "page-tables: ", "\n")[0];
    let older = lock.replace(tables, "{ vers: 2.5.0.0, digest: 5f2b }");
    let check = |manifest: &str, lock: &str| {
        let sandbox = Sandbox::with(&[("plugin.yaml", manifest), ("plugin.lock", lock)]);
        severity(&sandbox, "lock --check", "stale-revision")
    };
    assert_eq!(check(&manifest(gain), &older), None);
    assert!(check(&manifest(&format!("{gain}, {{ id: pan, name: Pan }}")), &older).is_some());
    assert!(check(&manifest("{ id: gain, name: Gain, short: [Vol] }"), &lock).is_some());

    let sandbox = Sandbox::with(&[("plugin.yaml", &manifest(gain)), ("plugin.lock", &older)]);
    for _ in 0..2 {
        sandbox.run("pages generate -o P.xml").succeeds();
        assert!(sandbox.text("P.xml").contains("<PageTables vers='2.5.0.1'>"));
        sandbox.run("lock").succeeds();
    }
}

#[test]
fn short_values_reach_a_plug_in_s_own_code_through_a_header() {
    let list = "name,kind,values\nGröße,choice,Sawtooth|1/16 Dotted\nGain,float,\n";
    let main = "#include <cstdio>\n#include \"Values.h\"\nint main() {\n\
        std::printf(\"%s %s %d\", ShortValue(\"Größe\", 0, 4), ShortValue(\"Größe\", 1, 5), !ShortValue(\"Gain\", 0, 4));\n}\n";
    let sandbox = Sandbox::with(&[("list.csv", list), ("main.cpp", main)]);
    let generate = "pages generate --parameters list.csv -o P.xml --values";
    sandbox.run(&format!("{generate} main.cpp")).fails_with("was not generated");
    sandbox.run(&format!("{generate} Values.h")).succeeds();
    let mut compiler = Command::new("c++");
    compiler.args(["-Wall", "-Werror", "main.cpp", "-o", "main"]).current_dir(sandbox.path("."));
    Ran::from(&mut compiler).succeeds();
    assert_eq!(Ran::from(&mut Command::new(sandbox.path("main"))).text(), "Saw 1/16D 1");
}
