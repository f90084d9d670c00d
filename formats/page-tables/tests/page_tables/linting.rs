use plugwright_diagnostics::{Severity, Source};
use plugwright_page_tables::{Known, RULES, is_page_table, lint, read_parameters};
use plugwright_text::Charset;

use crate::support::{SOUND, changed, file, findings, knob, product, toggle};

const HUI_KNOB: &str = "\t\t\t\t\t<ID> </ID>\n\t\t\t\t\t<ID>Time</ID>";
const LAYOUT_END: &str = "</PTLayout>";
const HUI: &str = "<PageTable type='MkTL' pgsz='8'>";

#[test]
fn a_sound_file_has_no_findings() {
    assert_eq!(findings(SOUND), [""; 0]);
}

#[test]
fn every_rule_has_a_fixture() {
    assert!(RULES.iter().all(|rule| rule.example.is_some()));
}

#[test]
fn each_fault_seen_in_real_files_is_the_one_finding_at_its_line() {
    for (old, new, expected) in [
        (
            "<PTLayout name='Main'>",
            "<PTLayout name='Main'><PTLayout name='Main'>",
            "error malformed-xml",
        ),
        (LAYOUT_END, "</PTLayout></PTLayout>", "error malformed-xml"),
        (HUI, "</PTLayout><PageTable type='MkTL' pgsz='8'>", "error malformed-xml"),
        (HUI, "<!-- “HUI” --><PageTable type='MkTL' pgsz='8'>", "warning declared-encoding"),
        ("<ID> </ID>", "<ID>Time</ID>", "error continuous-on-switch"),
        ("inOutButtonID=\"\"", "inOutButtonID=\"Time\"", "error continuous-on-switch"),
        ("<ID>Time</ID>", "<ID>Time </ID>", "warning identifier-whitespace"),
        ("<ID>Time</ID>", "<ID>Time</ID><ID>Mix</ID>", "error missing-from-automation-table"),
        ("row='4'", "row='5'", "warning cell-outside-grid"),
        ("row='4'", "row='0'", "warning cell-outside-grid"),
        (
            LAYOUT_END,
            "<PageTable type='PgTL' pgsz='1'><Page num='1'><ID>Time</ID></Page></PageTable></PTLayout>",
            "warning duplicate-page-table",
        ),
        ("typ='PgTL' sz='3'", "typ='PgLT' sz='3'", "warning unknown-table-type"),
        (
            "</ControlNamesVariations>",
            "<Ctrl ID='Old'/></ControlNamesVariations>",
            "warning unused-control-entry",
        ),
        ("</DiscCtrls>", "<CtrlID>Old</CtrlID></DiscCtrls>", "warning unused-control-entry"),
        (
            "<PluginID manID='Exmp' prodID='Echo'",
            "<PluginID manID='Exmp' prodID='Verb'",
            "warning foreign-editor-plugin",
        ),
        (
            "<FirstPg cat='16'>",
            "<Page num='2'><ID> </ID></Page><FirstPg cat='16'>",
            "warning empty-page",
        ),
    ] {
        let (text, line) = changed(old, new);
        assert_eq!(findings(text), [format!("{expected}:{line}")], "{new}");
    }
    assert_eq!(findings(SOUND.replace("Exmp", "Acme")), ["warning template-plugin-code:4"]);
    assert_eq!(findings(changed("pgsz='1'>", "pgsz='2'>").0)[0], "warning no-automation-table:8");
}

#[test]
fn what_real_files_do_harmlessly_is_no_finding() {
    let generic = "<PageTable type='PgTL' pgsz='2'><Page num='1'><ID>Bypass</ID><ID>Time</ID></Page></PageTable></PTLayout>";
    for (old, new) in [
        ("<ID> </ID>", "<ID></ID>"),
        ("<ID> </ID>", "<ID/>"),
        ("<ID>Time</ID>", "<ID>Time</ID><ID>Bypass</ID><ID> </ID><ID> </ID>"),
        ("<ID>Time</ID>", "<ID><![CDATA[Ti]]>&#109;<!-- e -->&#x65;</ID>"),
        ("<FirstPg cat='16'>1</FirstPg>", "<Page num='2'><ID>Bypass</ID></Page>"),
        ("<FirstPg cat='0'>0</FirstPg>", ""),
        (LAYOUT_END, generic),
        ("vers='1.0.0.0'>", "vers='0.0.0.2' xmlns:xsi='x' xsi:noNamespaceSchemaLocation='y'>"),
        (
            "<PTLayout",
            "<Plugin manID='Exmp' prodID='Echo' plugID='EcN2'><Layout>Main</Layout></Plugin><PTLayout",
        ),
        ("<PageTables ", "<!DOCTYPE PageTables><?editor note?><PageTables "),
    ] {
        assert_eq!(findings(changed(old, new).0), [""; 0], "{new}");
    }
    assert_eq!(findings(SOUND.replace("Time", "1652125811")), [""; 0]);
    let (start, end) =
        (SOUND.find("\t\t<Ctrl ID").unwrap(), SOUND.find("\t</ControlNames").unwrap());
    assert!(
        findings([&SOUND[..start], &SOUND[end..]].concat())
            .iter()
            .all(|it| !it.starts_with("error"))
    );
}

#[test]
fn one_malformed_spot_hides_no_other_fault() {
    for (old, new) in [
        ("<Desc>Echo", "<Desc>R&D Echo"),
        ("<Desc>Echo", "<Desc>&nbsp;Echo"),
        ("<Desc>Echo", "<Desc>1 < 2"),
        ("<Desc>Echo", "<Desc>\u{1}"),
        ("</Desc>", ""),
        ("</Desc>", "</desc>"),
        ("</Desc>", "</Desc"),
        ("<Page num='1'>", "<Page num='1'"),
        ("<Page num='1'>", "<Page num=1>"),
        ("<Page num='1'>", "<Page num='1>"),
        ("<Page num='1'>", "<Page num>"),
        ("<Page num='1'>", "<Page num='1' num='1'>"),
        ("type='Av41' pgsz", "type='Av41'pgsz"),
        ("selectButtonID=\"\"/>", "selectButtonID=\"\">"),
        ("<FirstPg cat='0'>", "</Page><FirstPg cat='0'>"),
        ("<FirstPg cat='0'>", "<!-- a -- b --><FirstPg cat='0'>"),
        ("<?xml", " <?xml"),
    ] {
        let (text, line) = changed(old, new);
        let text = text.replace(HUI_KNOB, "\t\t\t\t\t<ID>Time</ID>\n\t\t\t\t\t<ID>Time </ID>");
        let found = findings(text);
        let rest = ["error continuous-on-switch:21", "warning identifier-whitespace:22"];
        assert_eq!(found[0], format!("error malformed-xml:{line}"), "{new}: {found:?}");
        assert_eq!(found[1..], rest, "{new}");
    }
}

#[test]
fn a_missing_end_tag_is_reported_where_its_element_starts() {
    assert_eq!(findings(changed("</Page>", "").0), ["error malformed-xml:10"]);
    assert_eq!(findings(changed("</PageTable>", "").0), ["error malformed-xml:9"]);
    assert_eq!(findings(&SOUND[..SOUND.find(HUI).unwrap()]), ["error malformed-xml:15"]);
    assert_eq!(findings(""), ["error malformed-xml:1"]);
}

#[test]
fn an_end_tag_is_only_removed_unseen_if_it_is_doubled() {
    let is_safe = |new| {
        let found = lint(&file(changed("<ID>Time</ID>", new).0), Known::default());
        found.iter().any(|it| it.fix.as_ref().is_some_and(|fix| fix.safe))
    };
    assert!(is_safe("<ID>Time</ID><!-- again --></ID>"));
    assert!(!is_safe("Time</ID>"));
}

#[test]
fn every_encoding_and_line_end_gives_the_same_findings_or_names_itself() {
    let faulty = changed(HUI_KNOB, "<ID>Time</ID>\n<ID>Time </ID>").0;
    let clean = findings(&faulty);
    assert_eq!(clean.len(), 2);
    let accented = |encoding: &str| faulty.replace("US-ASCII", encoding).replace("Time", "Durée");
    let encoded = |charset: Charset, text: &str| charset.encode(text).unwrap();
    for same in [
        format!("\u{FEFF}{faulty}").into_bytes(),
        faulty.replace('\n', "\r\n").into_bytes(),
        faulty.replace('\n', "\r").into_bytes(),
        accented("UTF-8").into_bytes(),
        encoded(Charset::Utf16Le, &format!("\u{FEFF}{}", accented("UTF-16"))),
        encoded(Charset::Utf16Be, &accented("UTF-16")),
        encoded(Charset::Windows1252, &accented("windows-1252")),
        encoded(Charset::MacRoman, &accented("macintosh")),
    ] {
        assert!(is_page_table(&same));
        assert_eq!(findings(same), clean);
    }
    for named in [
        encoded(Charset::Utf16Le, &format!("\u{FEFF}{faulty}")),
        encoded(Charset::Windows1252, &accented("US-ASCII")),
        encoded(Charset::MacRoman, &accented("UTF-8")),
    ] {
        assert!(
            lint(&file(&named), Known::default()).iter().any(|it| it.message.contains("encoding"))
        );
        assert_eq!(findings(named)[1..], clean);
    }
}

#[test]
fn entities_and_nesting_have_limits() {
    let entity = "<!DOCTYPE x [<!ENTITY a 'aaaa'><!ENTITY b '&a;&a;&a;'>]>\n<PageTables ";
    let found = findings(changed("<PageTables ", entity).0.replace("Echo 1", "&b;"));
    assert_eq!(found, ["error xml-limit:2", "error malformed-xml:6"]);

    let nested =
        |depth| changed(HUI, &format!("{}{}{HUI}", "<a>".repeat(depth), "</a>".repeat(depth))).0;
    assert_eq!(findings(nested(61)), ["warning unknown-page-element:16"]);
    assert_eq!(findings(nested(62)), ["error xml-limit:16"]);
    assert_eq!(findings(nested(100_000)), ["error xml-limit:16"]);
    assert_eq!(findings(format!("<PageTables>{}", "<".repeat(100_000))).len(), 101);
}

#[test]
fn a_symbol_is_read_in_all_three_forms() {
    for (written, expected) in [
        ("&lt;!HiPk!&gt;Tim", &[][..]),
        ("<![CDATA[<!HiPk!>Tim]]>", &[]),
        ("<!HiPk!>Tim", &["warning raw-display-symbol:42"]),
        ("&lt;!HiPk!&gt;Time", &["warning display-symbol:42"]),
        ("T&lt;!HiPk!&gt;", &["note display-symbol:42"]),
    ] {
        let text =
            changed("<name typ='PgTL' sz='3'>Tm", &format!("<name typ='FrTL' sz='3'>{written}")).0;
        assert_eq!(findings(text), expected, "{written}");
    }
}

#[test]
fn identifiers_match_by_name_or_by_id() {
    let parameters = read_parameters(&Source::new(
        "l",
        "id,name,kind\nBypass,Master Bypass,toggle\nTime,Delay Time,float",
    ))
    .unwrap();
    let found = lint(&file(SOUND), Known::new(Some(&parameters), None));
    assert!(found.iter().all(|it| it.severity == Severity::Note), "{found:?}");
}

#[test]
fn another_product_s_layout_is_not_held_to_our_parameters() {
    let ours = "<Plugin manID='Exmp' prodID='Wobl' plugID='WbN1'><Layout>Ours</Layout></Plugin>\
                <PTLayout name='Ours'><PageTable type='PgTL' pgsz='1'><Page num='1'><ID>Rate</ID></Page>\
                </PageTable></PTLayout><PTLayout";
    let (text, product) = (file(changed("<PTLayout", ours).0), product());
    let errors = |parameters: &[_]| {
        lint(&text, Known::new(Some(parameters), Some(&product))).count(Severity::Error)
    };
    assert_eq!(errors(&[knob("Rate")]), 0);
    assert_eq!(errors(&[knob("Rate"), toggle("Sync")]), 1);
}
