//! One finding for one cause, and waivers.

use plugwright_diagnostics::{Diagnostics, Source, apply_fixes, render};
use plugwright_page_tables::{Known, PluginType, lint, read_parameters};

use crate::support::{SOUND, changed, file, findings, knob, product};

const LAYOUT_END: &str = "</PTLayout>";
const EMPTY_PAGE: &str = "<Page num='2'><ID> </ID></Page>";

fn with_tables(tables: &str) -> String {
    changed(LAYOUT_END, &format!("{tables}{LAYOUT_END}")).0
}

fn table(code: &str, size: usize, body: &str) -> String {
    format!("<PageTable type='{code}' pgsz='{size}'>{body}</PageTable>\n")
}

fn linted(text: &str) -> Diagnostics {
    lint(&file(text), Known::default())
}

/// The number of places that each finding of the rule has.
fn places(found: &Diagnostics, rule: &str) -> Vec<usize> {
    found.iter().filter(|it| it.rule.name == rule).map(|it| it.locations().count()).collect()
}

fn fixed(text: &str, known: Known) -> String {
    let found = lint(&file(text), known);
    let fixes = found.iter().filter_map(|it| it.fix.as_ref()).filter(|fix| fix.safe);
    apply_fixes(text, &Vec::from_iter(fixes)).0
}

#[test]
fn first_pages_of_zero_are_one_finding_in_any_number_of_tables() {
    let zeros: String =
        (0..13).map(|n| format!("<FirstPg cat='{}'>0</FirstPg>\n", 1 << n)).collect();
    let body = format!("<Page num='1'><ID>Time</ID></Page>{zeros}");
    let found = linted(&with_tables(&(table("HgTL", 8, &body) + &table("FrTL", 24, &body))));
    assert_eq!(places(&found, "bad-first-page"), [26]);
    let shown = render::human(&found[0], false);
    assert!(shown.contains("also at lines 35, 36, 37, 38, 39, 40, 41, 42 and 17 more"), "{shown}");
}

#[test]
fn rows_that_a_strip_does_not_have_are_one_warning() {
    let cell = |n| format!("<Cell row='{}' col='{}' knobID='Time'/>", n / 8 + 1, n % 8 + 1);
    let cells: String = (0..24).map(cell).collect();
    let text = with_tables(&table("Av18", 24, &format!("<Page num='1'>{cells}</Page>")));
    assert_eq!(findings(&text), ["warning cell-outside-grid:34"]);
    assert_eq!(places(&linted(&text), "cell-outside-grid"), [16]);
}

#[test]
fn a_parameter_that_every_surface_leaves_out_is_one_finding() {
    let last = "</PageTable><!--type='PgTL'";
    let text = changed(last, &format!("<Page num='3'><ID>Mix</ID></Page>{last}")).0;
    let found = linted(&text);
    assert_eq!((found.len(), places(&found, "unreachable-on-surface")), (1, vec![2]));
    assert_eq!(found[0].message, "the tables `Av41` and `MkTL` leave out `Mix`");
}

#[test]
fn new_parameters_are_one_finding_and_a_misspelling_is_one_with_every_place_in_its_fix() {
    let list = [knob("Time"), knob("Mix"), knob("Tone")];
    let found = lint(&file(SOUND), Known::new(Some(&list), None));
    assert_eq!(
        Vec::from_iter(found.iter().map(|it| it.rule.name)),
        ["missing-from-automation-table"]
    );
    assert!(found[0].message.starts_with("no table has `Mix` and `Tone`"));

    let found = lint(&file(SOUND.replace("Time", "Tiem")), Known::new(Some(&list[..1]), None));
    assert_eq!(places(&found, "unknown-page-parameter"), [3]);
    assert_eq!(found[0].fix.as_ref().unwrap().edits.len(), 3);
}

#[test]
fn a_few_slips_stay_apart_and_many_become_one_that_still_describes_each() {
    let slips = |count: usize| {
        let empty: String = (2..count + 2).map(|n| format!("<Page num='{n}'/>\n")).collect();
        linted(&with_tables(&table(
            "HgTL",
            8,
            &format!("<Page num='1'><ID>Time</ID></Page>{empty}"),
        )))
    };
    assert_eq!(places(&slips(3), "empty-page"), [1, 1, 1]);
    let many = slips(40);
    assert_eq!(places(&many, "empty-page"), [40]);
    assert!(render::json(&many[0]).contains("page 41 of the `HgTL` table"));
    assert!(render::github(&many[0]).contains("note: also at lines 37, 38"));
    assert!(render::human(&many[0], false).lines().count() < 10);
}

#[test]
fn the_generic_sizes_are_only_asked_of_rtas_and_tdm() {
    let mut product = product();
    (product.manufacturer_id, product.product_id) =
        ("Exmp".parse().unwrap(), "Echo".parse().unwrap());
    for (format, expected) in [("AAX Native", 0), ("RTAS", 1), ("TDM", 1)] {
        product.types = vec![PluginType::new("EcN1".parse().unwrap(), format, 1, 1)];
        let found = lint(&file(SOUND), Known::new(None, Some(&product)));
        assert_eq!(found.len(), expected, "{format}");
        assert!(found.iter().all(|it| it.message.contains("`PgTL` of size 5, 6, 8, 16")));
    }
}

#[test]
fn a_character_beyond_ascii_is_an_error_only_outside_comments() {
    let remarked = changed("<Desc>", "<!-- in → out --><Desc>").0;
    assert_eq!(findings(&remarked), ["warning declared-encoding:5"]);
    assert_eq!(findings(remarked.replace(">Tm<", ">Té<")), ["error declared-encoding:42"]);
}

#[test]
fn a_waiver_covers_its_element_and_no_other() {
    const WAIVER: &str =
        "<!-- plugwright: allow bad-first-page, empty-page: kept for version 2 -->";
    let first = "<Page num='1'><ID>Time</ID></Page>\n";
    let other = table("FrTL", 24, &format!("{first}{EMPTY_PAGE}"));
    let hui = |body: String| table("HgTL", 8, &body);
    let plain = hui(format!("{first}{EMPTY_PAGE}"));
    assert_eq!(places(&linted(&with_tables(&(plain.clone() + &other))), "empty-page"), [1, 1]);
    for waived in [
        format!("{WAIVER}\n{plain}"),
        hui(format!(" {WAIVER}\n{first}{EMPTY_PAGE}")),
        hui(format!("{first}{WAIVER}\n{EMPTY_PAGE}")),
        hui(format!("{}{WAIVER}{EMPTY_PAGE}", first.trim())),
        hui(format!("{first}{EMPTY_PAGE}<!--num='2'--> {WAIVER}\n")),
    ] {
        let found = linted(&with_tables(&(waived.clone() + &other)));
        assert!(matches!(&found[..], [only] if only.message.contains("FrTL")), "{waived}");
    }
    let whole =
        with_tables(&(plain + &other)).replace("<PageTables ", &format!("{WAIVER}\n<PageTables "));
    assert_eq!(findings(whole), [""; 0]);
}

#[test]
fn a_waiver_of_one_place_leaves_the_finding_for_the_others() {
    let body = "<Page num='1'><ID>Time</ID>\n<!-- plugwright: allow missing-from-automation-table -->\n\
                <ID>Mix</ID>\n<ID>Tone</ID></Page>";
    let found = linted(&with_tables(&table("HgTL", 8, body)));
    assert_eq!((found.len(), found[0].place.line()), (1, Some(37)));
    assert!(found[0].message.contains("lacks `Tone`,"), "{}", found[0].message);
}

#[test]
fn a_waiver_that_allows_nothing_says_so_and_an_ordinary_comment_is_none() {
    for (comment, expected) in [
        ("plugwright: allow empty-pages", 1),
        ("plugwright: allow", 1),
        ("plugwright: disable empty-page", 1),
        ("plugwright: allow malformed-xml", 1),
        ("plugwright: allow empty-page because we like it", 1),
        ("plugwright allow empty-page", 0),
        ("plugwright made the first draft", 0),
    ] {
        let found = linted(&changed("<Desc>", &format!("<!-- {comment} --><Desc>")).0);
        assert_eq!(
            (found.len(), places(&found, "bad-waiver").len()),
            (expected, expected),
            "{comment}"
        );
    }
}

#[test]
fn a_fix_never_makes_two_listed_parameters_one() {
    let last = "</PageTable><!--type='PgTL'";
    let text = changed(last, &format!("<Page num='3'><ID>Time </ID></Page>{last}")).0;
    let both = r#"[{"id": "a", "name": "Time"}, {"id": "b", "name": "Time "}]"#;
    let both = read_parameters(&Source::new("list", both)).unwrap();
    for known in [Known::default(), Known::new(Some(&both), None)] {
        assert_eq!(fixed(&text, known), text);
        let found = lint(&file(&text), known);
        assert!(!found.has_errors() && places(&found, "duplicate-control-entry").is_empty());
    }
}

#[test]
fn a_fix_never_makes_a_rival_to_a_table_or_a_name() {
    let page = "<Page num='1'><ID>Time</ID></Page>";
    for text in [
        with_tables(&table("mkTL", 8, page)),
        changed(
            "<name typ='PgTL' sz='3'>",
            "<name typ='pgTL' sz='3'>T</name><name typ='PgTL' sz='3'>",
        )
        .0,
    ] {
        assert_eq!(fixed(&text, Known::default()), text);
    }
    let twice = fixed(&with_tables(&table("hgTL", 8, page).repeat(2)), Known::default());
    assert_eq!((twice.matches("'HgTL'").count(), twice.matches("'hgTL'").count()), (1, 1));
}
