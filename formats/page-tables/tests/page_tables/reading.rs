use plugwright_diagnostics::Source;
use plugwright_page_tables::{Known, edition, first_remark, lint};

use crate::support::{SOUND, changed, file, findings, knob};

/// Each line is `good` or `bad`, as xmllint judges it, and then a document type.
const DOCUMENT_TYPES: &str = include_str!("document_types.txt");

#[test]
fn a_document_type_is_judged_as_xmllint_judges_it() {
    for (verdict, text) in DOCUMENT_TYPES.lines().filter_map(|line| line.split_once(' ')) {
        let (xml, line) = changed("<PageTables", &format!("{text}<PageTables"));
        let expected = (verdict == "bad").then(|| format!("error malformed-xml:{line}"));
        assert_eq!(findings(xml), Vec::from_iter(expected), "{text}");
    }
}

#[test]
fn a_document_type_comes_before_the_root() {
    let last_line = SOUND.lines().count() + 1;
    let after = format!("{SOUND}<!DOCTYPE PageTables>");
    assert_eq!(findings(after), [format!("error malformed-xml:{last_line}")]);
    let (inside, line) = changed("<PTLayout", "<!DOCTYPE PageTables><PTLayout");
    assert_eq!(findings(inside), [format!("error malformed-xml:{line}")]);
}

#[test]
fn a_file_of_too_many_tags_is_refused_unread() {
    let xml = format!("<PageTables>{}</PageTables>", "<a/>".repeat(3_999_999));
    let found = lint(&file(xml), Known::default());
    assert_eq!(Vec::from_iter(found.iter().map(|it| it.rule.name)), ["xml-limit"]);
}

#[test]
fn a_decomposed_name_matches_a_composed_one_and_keeps_its_digest() {
    let table = |name: &str| {
        let page = format!(
            "<PageTable type='PgTL' pgsz='1'><Page num='1'><ID>{name}</ID></Page></PageTable>"
        );
        file(format!(
            "<PageTables vers='1.0.0.0'><PageTableLayouts><PTLayout name='A'>{page}</PTLayout></PageTableLayouts></PageTables>"
        ))
    };
    let said = |in_table: &str, in_list: &str| {
        let found = lint(&table(in_table), Known::new(Some(&[knob(in_list)]), None));
        Vec::from_iter(found.iter().map(|it| it.message.clone()))
    };
    assert_eq!(said("Cafe\u{301}", "Café"), said("Café", "Café"));
    assert_eq!(said("Café", "Cafe\u{301}"), said("Café", "Café"));
    assert_ne!(said("Café", "Tea"), said("Café", "Café"));
    assert!(edition(&table("Cafe\u{301}")).unwrap().meaning.contains('\u{301}'));
}

#[test]
fn a_remark_is_a_comment_that_repeats_no_attributes() {
    let remark = |comment: &str| {
        let xml = format!("<PageTables vers='1'><Editor vers='2'></Editor>{comment}</PageTables>");
        first_remark(&Source::new("f", xml)).map(|at| at.text().to_owned())
    };
    assert_eq!(remark("<!--vers='2'-->"), None);
    assert_eq!(remark("<!--vers='2'--><!-- Mine -->").unwrap(), "<!-- Mine -->");
}
