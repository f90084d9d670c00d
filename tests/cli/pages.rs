//! `pages`, and `lint` on page tables.

use crate::support::{MANIFEST, Sandbox};

const PROX: &str = include_str!("pages/prox.yaml");
const EQ: &str = include_str!("pages/four-band-eq.yaml");
const BYPASS: &str = "  - { id: bypa, name: Master Bypass, kind: toggle, bypass: true }\n";

/// `Gain` is on a HUI switch at line 5, and has a trailing space at line 6.
const FAULTY: &str = "<PageTables vers='1.0.0.0'><PageTableLayouts>
<Plugin manID='Exam' prodID='Wobl' plugID='AX22'><Layout>Main</Layout></Plugin>
<PTLayout name='Main'>
<PageTable type='PgTL' pgsz='1'><Page num='1'><ID>Gain</ID></Page></PageTable>
<PageTable type='MkTL' pgsz='8'><Page num='1'><ID>Gain</ID></Page></PageTable>
<PageTable type='HgTL' pgsz='8'><Page num='1'><ID>Gain </ID></Page></PageTable>
</PTLayout></PageTableLayouts>
<Editor vers='1'><DiscCtrls/></Editor></PageTables>
";
const LINT: &str = "lint --allow missing-surface-table";

/// A project with its tables generated into `Pages.xml`.
fn generated(manifest: &str) -> Sandbox {
    let sandbox = Sandbox::with(&[("plugin.yaml", manifest)]);
    sandbox.run("pages generate -o Pages.xml").succeeds();
    sandbox
}

/// Each page of a linear table as its slots, with `-` for a blank.
fn pages(sandbox: &Sandbox, table: &str) -> Vec<String> {
    let xml = sandbox.text("Pages.xml");
    let table = xml.split_once(&format!("<PageTable type='{table}'")).unwrap().1;
    let pages = table.split_once("</PageTable>").unwrap().0.split("<Page ").skip(1);
    let slots = |page: &str| {
        let ids = page.split("<ID>").skip(1).map(|id| id.split_once('<').unwrap().0);
        ids.map(|id| if id == " " { "-" } else { id }).collect::<Vec<_>>().join(", ")
    };
    pages.map(slots).collect()
}

#[test]
fn prox_gets_the_manual_s_slots() {
    let sandbox = generated(PROX);
    let hui = [
        "Invert, -, -, Feedback Position, Input, Mix, Delay, Feedback",
        "LPF Position, -, -, -, LPF, BPM, Note, Groove",
    ];
    assert_eq!(pages(&sandbox, "MkTL"), hui);
    let procontrol = "Input, Mix, Delay, Feedback, LPF, BPM, Note, Groove, Invert, -, -, Feedback Position, LPF Position";
    assert_eq!(pages(&sandbox, "PcTL"), [procontrol]);
}

#[test]
fn the_four_band_eq_gets_its_bands_in_order_and_in_line() {
    let sandbox = generated(&format!("{EQ}page-tables: {{ identifiers: ids }}\n"));
    let hui = [
        "invt, -, -, ls-i, inpt, -, ls-f, ls-g",
        "invt, -, -, lm-i, inpt, lm-q, lm-f, lm-g",
        "invt, -, -, hm-i, inpt, hm-q, hm-f, hm-g",
        "invt, -, -, hs-i, inpt, -, hs-f, hs-g",
    ];
    assert_eq!(pages(&sandbox, "MkTL"), hui);
    let procontrol = [
        "inpt, -, lm-g, lm-f, lm-q, ls-g, ls-f, -, invt, -, lm-i, -, -, ls-i",
        "inpt, -, hs-g, hs-f, -, hm-g, hm-f, hm-q, invt, -, hs-i, -, -, hm-i",
    ];
    assert_eq!(pages(&sandbox, "PcTL"), procontrol);
    let centre = "-, -, -, -, ls-i, -, ls-g, ls-f, -, lm-i, -, lm-g, lm-f, lm-q, -, -, -, -, -, \
                  hm-i, -, hm-g, hm-f, hm-q, hs-i, -, hs-g, hs-f, -, -, -, -, -, inpt";
    assert_eq!(pages(&sandbox, "DgEQ"), [centre]);
}

#[test]
fn the_manual_s_examples_break_no_guideline_with_or_without_a_bypass() {
    for manifest in
        [PROX.to_owned(), EQ.to_owned(), PROX.to_owned() + BYPASS, EQ.to_owned() + BYPASS]
    {
        let sandbox = generated(&manifest);
        assert_eq!(sandbox.findings("lint Pages.xml"), [""; 0], "{manifest}");
        sandbox.run("pages fmt --check Pages.xml").succeeds();
    }
    let sandbox = generated(&(EQ.to_owned() + BYPASS));
    for table in ["BkCS", "BkSF", "FrTL", "HgTL", "MkTL", "PcTL", "PgTL"] {
        assert!(pages(&sandbox, table)[0].starts_with("Master Bypass"), "{table}");
    }
}

#[test]
fn a_pinned_page_stands_and_the_rest_flow_around_it() {
    let pins = "page-tables:\n  identifiers: ids\n  revision: 2.5\n  pages:\n\
                \x20 - { table: MkTL, page: 2, slots: [~, invt, ~, ~, mix, inpt] }\n\
                \x20 - { table: Av18, cells: [{ row: 1, column: 3, knob: mix, select-button: dely }] }\n";
    let sandbox = generated(&(PROX.to_owned() + pins));
    let hui = [
        "-, fbpp, lppp, -, dely, fdbk, lpf",
        "-, invt, -, -, mix, inpt",
        "-, -, -, -, bpm, note, grve",
    ];
    assert_eq!(pages(&sandbox, "MkTL"), hui);
    let xml = sandbox.text("Pages.xml");
    assert!(xml.contains(
        r#"<Cell row='1' col='3' knobID="mix" inOutButtonID="" selectButtonID="dely"/>"#
    ));
    assert!(xml.contains("<PageTables vers='2.5.0.0'>"));
}

#[test]
fn each_bad_pin_is_reported_at_its_line_and_nothing_is_written() {
    let pins = "parameters: [{ id: gain, name: Gain }]\npage-tables:\n  pages:\n\
                \x20 - { table: MkTL, slots: [gain] }\n\
                \x20 - { table: mkTL, slots: [gain] }\n\
                \x20 - { table: HgTL, slots: [gian] }\n\
                \x20 - { table: PcTL, page: 3, slots: [gain] }\n\
                \x20 - { table: Av18, cells: [{ row: 2, column: 1, knob: gain }] }\n\
                \x20 - { table: PgTL, slots: [gain] }\n";
    let sandbox = Sandbox::with(&[("plugin.yaml", &(MANIFEST.to_owned() + pins))]);
    let mut found = sandbox.findings("pages generate -o Pages.xml");
    found.retain(|finding| !finding.starts_with("surface-full"));
    assert_eq!(found[0], "continuous-on-switch:7");
    assert_eq!(found[1..], [8, 9, 10, 11, 12].map(|line| format!("bad-page-layout:{line}")));
    assert_eq!(sandbox.files("."), ["plugin.yaml"]);
}

#[test]
fn a_surface_that_is_too_small_is_named() {
    let parameters: String =
        (0..300).map(|n| format!("  - {{ id: p{n}, name: Knob {n} }}\n")).collect();
    let sandbox =
        Sandbox::with(&[("plugin.yaml", &format!("{MANIFEST}parameters:\n{parameters}"))]);
    let said = sandbox.run("pages generate -o Pages.xml --deny warnings").succeeds().stderr;
    assert!(
        said.contains(
            "`Av48` (S6 in expand mode) is limited to 2 pages, and cannot hold `Knob 64`"
        ),
        "{said}"
    );
    assert!(
        said.contains("`PcTL` (ProControl) is limited to 32 pages, and cannot hold `Knob 256`"),
        "{said}"
    );
    sandbox.run("lint Pages.xml --deny warnings").succeeds();
}

#[test]
fn a_hand_made_file_is_checked_against_its_manifest_by_every_route() {
    let keys = "parameters: [{ id: gain, name: Gain, kind: toggle }]\npage-tables: { file: res/Pages.xml }\n\
                lints: { allow: [toggle-on-encoder, wrong-discrete-list], deny: [identifier-whitespace] }\n";
    let sandbox =
        Sandbox::with(&[("plugin.yaml", &(MANIFEST.to_owned() + keys)), ("res/Pages.xml", FAULTY)]);
    for path in ["", ".", "res", "res/Pages.xml", "plugin.yaml"] {
        assert_eq!(
            sandbox.findings(&format!("{LINT} {path}")),
            ["identifier-whitespace:6"],
            "{path}"
        );
    }
    sandbox.run("pages generate -o Out.xml").fails_with("trailing space");
    sandbox.run("pages generate -o Out.xml --allow identifier-whitespace").succeeds();
    assert_eq!(sandbox.text("Out.xml"), FAULTY);
}

#[test]
fn a_folder_s_page_tables_are_found_by_content() {
    let utf16: Vec<u8> = format!("\u{FEFF}<!-- ours -->{FAULTY}")
        .encode_utf16()
        .flat_map(u16::to_be_bytes)
        .collect();
    let sandbox = Sandbox::with(&[("Info.xml", "<plist/>"), ("notes.txt", "See <PageTables>.")]);
    sandbox.write("deep/er/table.dat", utf16);
    assert_eq!(
        sandbox.findings(&format!("{LINT} .")),
        ["continuous-on-switch:5", "identifier-whitespace:6"]
    );
    sandbox.run("lint Info.xml").fails_with("its root element is `plist`");
}

#[test]
fn a_parameter_list_outranks_the_discrete_list() {
    let sandbox = Sandbox::with(&[
        ("Pages.xml", &FAULTY.replace("Gain </", "Gain</")),
        ("knob.csv", "\u{FEFF}Wobble parameters;;\r\nName;Type;Unit\r\nGain;float;dB\r\n"),
        ("switch.json", r#"[{"name": "Gain", "kind": "toggle"}]"#),
        ("other.csv", "name\nLevel\n"),
    ]);
    let lint = |list: &str| sandbox.findings(&format!("{LINT} Pages.xml --parameters {list}"));
    sandbox
        .run("lint Pages.xml --parameters knob.csv")
        .fails_with("`Gain` is on the switch in slot 1");
    assert_eq!(lint("switch.json"), ["wrong-discrete-list:8"]);
    assert!(lint("other.csv").contains(&"unknown-page-parameter:4".to_owned()));
    sandbox.run("lint Pages.xml --parameters absent.csv").fails_with("cannot read `absent.csv`");
}

#[test]
fn a_fix_changes_only_the_faulty_bytes() {
    let sound = FAULTY
        .replace("Gain </", "Gain</")
        .replace("<PTLayout", "<!-- caf\u{E9} -->\t <PTLayout")
        .replace('\n', "\r\n");
    let declared = |encoding: &str, text: &str| {
        format!("<?xml version=\"1.0\" encoding=\"{encoding}\"?>\r\n{text}")
    };
    let broken = sound.replace("</PTLayout>", "</PTLayout></PTLayout>").replace(
        "type='HgTL' pgsz='8'><Page num='1'><ID>Gain",
        "type='hgTL' pgsz='8'><Page num='1'><ID> Gain ",
    );
    let sandbox = Sandbox::with(&[("Pages.xml", &declared("US-ASCII", &broken))]);
    assert_eq!(sandbox.findings(&format!("{LINT} --fix Pages.xml")), ["continuous-on-switch:6"]);
    assert_eq!(sandbox.text("Pages.xml"), declared("UTF-8", &sound));
}

#[test]
fn a_guideline_that_all_authors_break_is_reported_only_when_asked_for() {
    let grid = "<PageTable type='Av18' pgsz='24'><Page num='1'><Cell row='1' col='1' knobID='Gain'/>\
                <Cell row='1' col='2' inOutButtonID='Gain'/></Page></PageTable></PTLayout>";
    let keys = "parameters: [{ id: gain, name: Gain, kind: toggle }]\n";
    let sandbox = Sandbox::with(&[
        ("Pages.xml", &FAULTY.replace("</PTLayout>", grid)),
        ("asking.yaml", &format!("{MANIFEST}{keys}lints: {{ warn: [cell-without-knob] }}\n")),
    ]);
    let is_reported = |flags: &str| {
        sandbox.findings(&format!("lint Pages.xml {flags}")).contains(&"cell-without-knob:7".into())
    };
    assert!(!is_reported("") && !is_reported("--deny warnings"));
    assert!(is_reported("--deny cell-without-knob") && is_reported("--parameters asking.yaml"));
}

#[test]
fn a_waiver_in_the_file_needs_no_manifest_and_holds_back_a_fix() {
    let waiver = "<!-- plugwright: allow identifier-whitespace, continuous-on-switch: ours -->\n";
    let sandbox = Sandbox::with(&[("Pages.xml", &format!("{waiver}{FAULTY}"))]);
    sandbox.run(&format!("{LINT} Pages.xml --fix --deny warnings")).succeeds();
    assert_eq!(sandbox.text("Pages.xml"), format!("{waiver}{FAULTY}"));
}

#[test]
fn legacy_page_tables_in_a_fork_are_said_to_be_unchecked() {
    let rez = "data 'PgTL' (1) { $\"00\" };\ndata 'PgTL' (2) { $\"00\" };\ndata 'MkTL' (1) { $\"00\" };\n";
    let manifest = format!("{MANIFEST}resources: {{ files: [Pages.r] }}\n");
    let sandbox = Sandbox::with(&[("Pages.r", rez), ("plugin.yaml", &manifest)]);
    sandbox.run("rsrc rez Pages.r -o Pages.rsr").succeeds();
    for path in ["Pages.rsr", "Pages.r", "plugin.yaml"] {
        let found = sandbox.findings(&format!("lint {path} --allow resource-no-layout"));
        assert_eq!(found, ["legacy-page-table"], "{path}");
    }
    sandbox
        .run("lint Pages.rsr --deny warnings")
        .fails_with("`MkTL` and `PgTL` resources were not");
}

#[test]
fn fmt_checks_writes_and_refuses_a_malformed_file() {
    let malformed = FAULTY.replace("</PTLayout>", "");
    let sandbox = Sandbox::with(&[("a.xml", &malformed), ("b.xml", FAULTY)]);
    assert_eq!(sandbox.findings("pages fmt --check b.xml"), ["unformatted-page-table:1"]);
    assert_eq!(sandbox.text("b.xml"), FAULTY);
    sandbox.run("pages fmt a.xml b.xml").fails_with("`<PTLayout>` is never closed");
    assert_eq!(sandbox.text("a.xml"), malformed);
    sandbox.run("pages fmt --check b.xml").succeeds();
}

#[test]
fn a_preview_marks_faults_and_never_overwrites_its_table() {
    let sandbox = Sandbox::with(&[("Pages.xml", FAULTY)]);
    sandbox.run("pages preview Pages.xml -o out.html").succeeds();
    let html = sandbox.text("out.html");
    assert!(html.contains(r##"Gain</samp><a class="mark warning" href="#finding-2""##), "{html}");
    assert_eq!(sandbox.run("pages preview Pages.xml -o ./Pages.xml").code, 2);
    assert_eq!(sandbox.text("Pages.xml"), FAULTY);
}

#[test]
fn markup_in_a_name_stays_text() {
    let sandbox =
        generated(&format!("{MANIFEST}parameters: [{{ id: evil, name: '</ID><script>' }}]\n"));
    sandbox.run("lint Pages.xml --deny warnings").succeeds();
    sandbox.run("pages preview Pages.xml -o out.html").succeeds();
    for file in ["Pages.xml", "out.html"] {
        let text = sandbox.text(file);
        assert!(text.contains("&lt;/ID&gt;&lt;script&gt;") && !text.contains("<script"), "{file}");
    }
}
