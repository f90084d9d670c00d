//! Whatever rewrites a file keeps what it says and where its comments are, as `roxmltree` reads them.

use plugwright_diagnostics::apply_fixes;
use plugwright_page_tables::{Known, format, lint};
use proptest::prelude::*;
use proptest::sample::select;
use roxmltree::{Document, Node};

use crate::support::{file, seeded};

const NAMES: &[&str] = &["Gain", "Gain ", " Gain", "Mix", "Mix ", "R&amp;D", "it&apos;s", " ", ""];
/// Each `@` becomes a number, so that every comment can be found again.
const GAPS: &[&str] = &[
    "\n",
    "\n",
    "\n\t",
    "",
    " ",
    "\n<!-- remark @ -->\n",
    " <!-- remark @ -->\n",
    "<!-- remark @ -->",
    "\n<!-- remark @\n goes on --><!-- remark @ -->\n",
    "\n<!-- plugwright: allow empty-page, duplicate-cell: remark @ -->\n",
    " <!-- plugwright: allow identifier-whitespace: remark @ -->\n",
];

/// Up to `most` items, with white space and comments around them.
fn list(item: impl Strategy<Value = String>, most: usize) -> impl Strategy<Value = String> {
    let gap = || prop_oneof![3 => Just("\n"), 1 => select(GAPS)];
    (prop::collection::vec((gap(), item), 0..=most), gap()).prop_map(|(items, last)| {
        items.into_iter().map(|(gap, item)| format!("{gap}{item}")).collect::<String>() + last
    })
}

fn pages(slot: impl Strategy<Value = String>, most: usize) -> impl Strategy<Value = String> {
    let page = (list(slot, most), any::<bool>()).prop_map(|(slots, echo)| {
        format!("<Page num='1'>{slots}</Page>{}", if echo { "<!--num='1'-->" } else { "" })
    });
    list(page, 4)
}

/// A well-formed file as a careless author might write it.
pub fn hand_written() -> impl Strategy<Value = String> {
    let id = || select(NAMES).prop_map(|name| format!("<ID>{name}</ID>"));
    let cell =
        (1..=4, 1..=3, select(NAMES), select(NAMES)).prop_map(|(row, column, knob, switch)| {
            format!("<Cell col='{column}' row=\"{row}\" knobID='{knob}' inOutButtonID='{switch}'/>")
        });
    let table = prop_oneof![
        pages(id(), 1).prop_map(|pages| ("PgTL", 1, pages)),
        (select(&["MkTL", "mkTL", "HgTL"][..]), pages(id(), 8)).prop_map(|it| (it.0, 8, it.1)),
        pages(cell, 6).prop_map(|pages| ("Av48", 96, pages)),
    ]
    .prop_map(|(code, size, pages)| {
        format!("<PageTable pgsz='{size}' type='{code}'>{pages}</PageTable>")
    });
    let name = (1..9).prop_map(|size| format!("<name typ='PgTL' sz='{size}'>N{size}</name>"));
    let names =
        (select(NAMES), list(name, 3)).prop_map(|(id, it)| format!("<Ctrl ID='{id}'>{it}</Ctrl>"));
    let discrete = select(&NAMES[..7]).prop_map(|id| format!("<CtrlID>{id}</CtrlID>"));
    (list(table, 4), list(names, 3), list(discrete, 3), select(&["\n", "\r\n"][..])).prop_map(
        |(tables, names, discrete, line_end)| {
            let text = format!(
                "<PageTables vers='1.0.0.0'><PageTableLayouts>\n\
                 <Plugin manID='Exmp' prodID='Echo' plugID='EcN1'><Layout>Main</Layout></Plugin>\n\
                 <PTLayout name='Main'>{tables}</PTLayout></PageTableLayouts>\n\
                 <ControlNamesVariations>{names}</ControlNamesVariations>\n\
                 <Editor vers='1'><DiscCtrls>{discrete}</DiscCtrls></Editor></PageTables>\n"
            );
            let pieces = text.split('@').enumerate().map(|(n, piece)| match n {
                0 => piece.to_owned(),
                n => format!("{n}{piece}"),
            });
            pieces.collect::<String>().replace('\n', line_end)
        },
    )
}

/// What an element says. Only the order of slots and pages means anything.
fn meaning(node: Node) -> String {
    let mut attributes = Vec::from_iter(node.attributes().map(|it| (it.name(), it.value())));
    attributes.sort();
    let mut children = Vec::from_iter(node.children().filter(Node::is_element).map(meaning));
    if !node.children().any(|it| it.has_tag_name("ID") || it.has_tag_name("Page")) {
        children.sort();
    }
    let text = node.text().filter(|it| !it.trim().is_empty());
    format!("{} {attributes:?} {text:?} {children:?}", node.tag_name().name())
}

pub fn remarks<'d>(document: &'d Document) -> impl Iterator<Item = Node<'d, 'd>> {
    document.descendants().filter(|it| it.is_comment() && it.text().unwrap().contains("remark"))
}

/// Each comment with its parent, and all the elements before and after it there.
fn places_of_remarks(document: &Document) -> Vec<String> {
    let place = |remark: Node| {
        let [before, after] = [remark.prev_siblings(), remark.next_siblings()]
            .map(|side| Vec::from_iter(side.filter(Node::is_element).map(meaning)));
        let text = remark.text().unwrap().replace('\r', "");
        format!("{text} {} {before:?} {after:?}", meaning(remark.parent().unwrap()))
    };
    let mut places = Vec::from_iter(remarks(document).map(place));
    places.sort();
    places
}

/// How many places break each rule that a waiver in the file may name.
fn waivable_places(text: &str) -> [usize; 3] {
    let found = lint(&file(text), Known::default());
    ["empty-page", "duplicate-cell", "identifier-whitespace"].map(|rule| {
        found.iter().filter(|it| it.rule.name == rule).flat_map(|it| it.locations()).count()
    })
}

/// The different parameters that the automation tables list, and the different tables.
fn distinct(document: &Document) -> [usize; 2] {
    let tables = || document.descendants().filter(|it| it.has_tag_name("PageTable"));
    let listed =
        tables().filter(|it| it.attribute("pgsz") == Some("1")).flat_map(|it| it.descendants());
    let ids = listed.filter(|it| it.has_tag_name("ID")).filter_map(|it| it.text());
    let codes = tables().filter_map(|it| it.attribute("type"));
    [
        std::collections::HashSet::<_>::from_iter(ids).len(),
        std::collections::HashSet::<_>::from_iter(codes).len(),
    ]
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn fmt_keeps_the_meaning_the_place_of_each_comment_and_what_waivers_cover(text in hand_written()) {
        let formatted = format(&file(&text)).unwrap();
        let [before, after] = [&text, &formatted].map(|it| Document::parse(it).unwrap());
        prop_assert_eq!(meaning(before.root_element()), meaning(after.root_element()));
        prop_assert_eq!(places_of_remarks(&before), places_of_remarks(&after));
        prop_assert_eq!(waivable_places(&text), waivable_places(&formatted));
        prop_assert_eq!(&format(&file(&formatted)).unwrap(), &formatted);
    }

    #[test]
    fn fixes_change_only_spaces_and_case_and_merge_nothing(text in hand_written()) {
        let mut fixed = text.clone();
        for _ in 0..3 {
            let found = lint(&file(&fixed), Known::default());
            let fixes = found.iter().filter_map(|it| it.fix.as_ref()).filter(|fix| fix.safe);
            fixed = apply_fixes(&fixed, &Vec::from_iter(fixes)).0;
        }
        let plain = |text: &str| text.replace(' ', "").to_lowercase();
        prop_assert_eq!(plain(&text), plain(&fixed));
        let [before, after] = [&text, &fixed].map(|it| Document::parse(it).unwrap());
        prop_assert!(distinct(&before).iter().zip(distinct(&after)).all(|(old, new)| *old <= new));
        prop_assert!(remarks(&before).map(|it| it.text()).eq(remarks(&after).map(|it| it.text())));
    }
}
