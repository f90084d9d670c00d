use std::collections::BTreeSet;

use plugwright_diagnostics::Severity;
use plugwright_page_tables::{
    Band, Change, Framework, Hints, Kind, Known, Options, Parameter, Role, Updated, generate, lint,
    looks_generated, update,
};
use proptest::prelude::*;
use roxmltree::Document;

use crate::rewriting::{hand_written, remarks};
use crate::support::{Generated, SOUND, changed, file, knob, product, seeded, toggle, with};

fn bypass() -> Parameter {
    with(toggle("Bypass"), |it| it.bypass = true)
}

fn hinted(text: &str, parameters: &[Parameter], hints: &Hints) -> Updated {
    update(&file(text), Known::new(Some(parameters), None), hints).unwrap()
}

/// Also checks that a second update has nothing to do.
#[track_caller]
fn updated(text: &str, parameters: &[Parameter]) -> Updated {
    let once = hinted(text, parameters, &Hints::default());
    let twice = hinted(&once.text, parameters, &Hints::default());
    assert_eq!((&twice.changes[..], &twice.text), (&[][..], &once.text));
    once
}

fn said(updated: &Updated) -> Vec<String> {
    updated.changes.iter().map(Change::to_string).collect()
}

/// Each parameter in a surface's table, as `table page slot identifier`. Pages go by their order.
fn seats(text: &str) -> Vec<(String, usize, String, String)> {
    let document = Document::parse(text).unwrap();
    let mut seats = Vec::new();
    for table in document.descendants().filter(|it| it.has_tag_name("PageTable")) {
        let code =
            format!("{}/{}", table.attribute("type").unwrap(), table.attribute("pgsz").unwrap());
        for (page, number) in table.children().filter(|it| it.has_tag_name("Page")).zip(1..) {
            for (slot, index) in page.children().filter(|it| it.is_element()).zip(1..) {
                let cell = slot.attribute("row").zip(slot.attribute("col"));
                let held = slot.attributes().filter(|it| it.name().ends_with("ID"));
                let held =
                    held.map(|it| (format!("{:?} {}", cell.unwrap(), it.name()), it.value()));
                for (place, name) in held.chain(slot.text().map(|it| (index.to_string(), it))) {
                    seats.push((code.clone(), number, place, name.to_owned()));
                }
            }
        }
    }
    seats.retain(|seat| !seat.3.trim().is_empty());
    seats
}

fn seats_of(text: &str, name: &str) -> Vec<String> {
    let seats = seats(text).into_iter().filter(|seat| seat.3 == name);
    seats.map(|(table, page, slot, _)| format!("{table} {page} {slot}").replace('"', "")).collect()
}

#[test]
fn a_file_that_is_up_to_date_keeps_every_byte() {
    assert_eq!(updated(SOUND, &[bypass(), knob("Time")]).text, SOUND);
    assert_eq!(updated(SOUND, &[knob("Time")]).text, SOUND, "a framework adds the bypass");
}

#[test]
fn a_new_knob_and_its_switch_go_after_the_rest_and_into_the_lists() {
    let list = [bypass(), knob("Mix"), knob("Time"), toggle("Time Sync")];
    let new = updated(SOUND, &list);
    assert_eq!(said(&new), ["add `Mix`", "add `Time Sync`"]);
    assert_eq!(seats_of(&new.text, "Mix"), ["Av41/12 1 (2, 1) knobID", "MkTL/8 1 6", "PgTL/1 2 1"]);
    // The HUI's switch above `Time` is the bypass.
    let sync = ["Av41/12 1 (4, 1) inOutButtonID", "MkTL/8 1 3", "PgTL/1 4 1"];
    assert_eq!(seats_of(&new.text, "Time Sync"), sync);
    let found = lint(&file(&new.text), Known::new(Some(&list), None));
    assert!(found.is_empty(), "{found:?}");
    assert!(new.text.contains("<Ctrl ID='Time Sync'>") && new.text.contains("<CtrlID>Time Sync<"));
    assert!(new.text.ends_with("</PageTables><!--vers='1.0.0.1'-->\n"));
    assert_eq!(plugwright_page_tables::format(&file(&new.text)).unwrap(), new.text);
}

#[test]
fn new_lines_look_like_their_neighbours() {
    let text = "<PageTables vers='2'>\r\n  <PageTableLayouts><PTLayout name='A'>\r\n    \
                <PageTable type='PgTL' pgsz='1'>\r\n      \
                <Page num='1'><ID>Time</ID></Page> <!-- first -->\r\n    </PageTable>\r\n    \
                <PageTable type='HgTL' pgsz='8'><Page num='1'><ID>Time</ID><ID/></Page></PageTable>\r\n  \
                </PTLayout></PageTableLayouts>\r\n  <Editor><DiscCtrls/></Editor>\r\n</PageTables>";
    let expected = text
        .replace("-->", "-->\r\n      <Page num='2'><ID>R&amp;D</ID></Page>")
        .replace("<ID/>", "<ID>R&amp;D</ID>")
        .replace("<DiscCtrls/>", "<DiscCtrls><CtrlID>R&amp;D</CtrlID></DiscCtrls>");
    assert_eq!(updated(text, &[knob("Time"), toggle("R&D")]).text, expected);
}

#[test]
fn a_removed_parameter_leaves_a_blank_and_its_comments_but_no_empty_page() {
    let pages = "<Page num='2'><!-- the old tone control -->\n<ID>Tone</ID></Page>\n\
                 <Page num='3'><ID>Tone</ID><ID>Bypass</ID></Page><!--num='3'-->\n<FirstPg cat='16'>3<";
    let waiver = "<!-- plugwright: allow empty-page -->\n";
    let text = changed("<FirstPg cat='16'>1<", &format!("{waiver}{pages}")).0;
    let new = updated(&text, &[bypass(), knob("Time")]);
    assert_eq!(said(&new), ["remove `Tone`"]);
    let left = "<!-- the old tone control -->\n\
                <Page num='2'><ID> </ID><ID>Bypass</ID></Page><!--num='2'-->\n<FirstPg cat='16'>2<";
    let expected = changed("\t\t\t\t<FirstPg cat='16'>1<", left).0.replace("1.0.0.0", "1.0.0.1");
    assert_eq!(new.text, expected);
}

#[test]
fn a_renamed_parameter_keeps_its_slots_and_the_short_names_that_still_suit() {
    for (name, short) in [("Delay Time", true), ("Length", false)] {
        let new = updated(SOUND, &[bypass(), knob(name)]);
        let change = Change::Renamed { from: "Time".into(), to: name.into(), is_guess: true };
        assert_eq!(new.changes, [change]);
        assert_eq!(seats_of(&new.text, name), seats_of(SOUND, "Time"));
        assert_eq!(new.text.contains(">Tm<"), short, "{name}");
    }
    let own_word = changed(">Tm<", ">Dly<").0;
    assert!(updated(&own_word, &[bypass(), knob("Length")]).text.contains(">Dly<"));
}

#[test]
fn hints_outrank_guesses_and_a_wrong_one_is_refused() {
    let list = [bypass(), knob("Mix"), with(knob("Length"), |it| it.id = "time".into())];
    let with_hints = |change: &dyn Fn(&mut Hints), list: &[Parameter]| {
        let mut hints = Hints::default();
        change(&mut hints);
        let outcome = update(&file(SOUND), Known::new(Some(list), None), &hints);
        outcome.map(|it| said(&it)).map_err(|faults| faults[0].message.clone())
    };
    let rename = |old: &'static str, new: &'static str| {
        with_hints(&move |it| it.renamed = vec![(old.into(), new.into())], &list)
    };
    assert_eq!(rename("Time", "Mix").unwrap(), ["rename `Time` to `Mix`", "add `Length`"]);
    assert!(rename("Tiem", "Mix").unwrap_err().contains("`Tiem` is not in the tables"));
    assert!(rename("Time", "Bypass").unwrap_err().contains("the tables already have it"));
    let earlier = |it: &mut Hints| it.earlier = vec![knob("Time")];
    assert_eq!(with_hints(&earlier, &list).unwrap(), ["rename `Time` to `Length`", "add `Mix`"]);
    for hint in [&earlier as &dyn Fn(&mut Hints), &|it| it.removed = vec!["Time".into()]] {
        assert_eq!(with_hints(hint, &list[..2]).unwrap(), ["remove `Time`", "add `Mix`"]);
    }
}

#[test]
fn a_knob_is_never_guessed_to_have_become_a_switch() {
    let new = updated(SOUND, &[bypass(), toggle("Timed")]);
    assert_eq!(said(&new), ["remove `Time`", "add `Timed`"]);
}

#[test]
fn a_table_of_ids_gets_ids_and_a_change_of_kind_reaches_the_discrete_list() {
    let stepped = with(knob("Time"), |it| it.kind = Some(Kind::Stepped));
    let new = updated(&SOUND.replace("Time", "time"), &[bypass(), stepped, knob("Mix")]);
    assert_eq!(said(&new), ["add `mix`", "mark `time` as discrete"]);
    let back = updated(&new.text, &[bypass(), knob("Time"), knob("Mix")]);
    assert_eq!(said(&back), ["mark `time` as continuous"]);
}

#[test]
fn iplug2_s_numerals_follow_their_parameters_when_one_is_put_in_or_taken_out() {
    let framework = Some(Framework::Iplug2);
    let list = |names: &[&str]| Vec::from_iter(names.iter().map(|it| knob(it)));
    let options = Options::default().built_with(framework);
    let old = list(&["Drive", "Frequency", "Level"]);
    let old = generate(&product(), &old, &options, &mut Default::default());
    let follow = |names: &[&str]| {
        let list = list(names);
        let known = Known::new(Some(&list), None).built_with(framework);
        update(&file(&old), known, &Hints::default()).unwrap()
    };
    let on_the_hui = |text: &str, id| seats_of(text, id).into_iter().find(|it| it.contains("MkTL"));

    let grown = follow(&["Drive", "Bias", "Frequency", "Level"]);
    assert_eq!(said(&grown), ["rename `2` to `3`", "rename `3` to `4`", "add `2`"]);
    assert_eq!(on_the_hui(&grown.text, "4"), on_the_hui(&old, "3"));
    let shrunk = follow(&["Drive", "Level"]);
    assert_eq!(said(&shrunk), ["rename `3` to `2`", "remove `Frequency`"]);
    assert_eq!(on_the_hui(&shrunk.text, "2"), on_the_hui(&old, "3"));
}

#[test]
fn a_role_takes_its_free_slot_in_the_centre_section() {
    let band =
        |name, role| with(knob(name), |it| (it.role, it.band) = (Some(role), Some(Band::Low)));
    let list = [band("Bass", Role::Gain), band("Corner", Role::Frequency)];
    let new = updated(&Generated::new(&list[..1]).xml, &list);
    assert!(seats_of(&new.text, "Corner").contains(&"DgEQ/43 1 8".into()));
}

#[test]
fn another_product_s_layout_is_left_alone_or_the_update_is_refused() {
    let ours = "<Plugin manID='Exmp' prodID='Wobl' plugID='WbN1'><Layout>Ours</Layout></Plugin>\
                <PTLayout name='Ours'><PageTable type='PgTL' pgsz='1'><Page num='1'><ID>Time</ID></Page>\
                </PageTable></PTLayout><PTLayout";
    let (text, list, product) = (changed("<PTLayout", ours).0, [knob("Rate")], product());
    let outcome =
        |product| update(&file(&text), Known::new(Some(&list), product), &Hints::default());
    assert_eq!(outcome(None).unwrap_err()[0].rule.name, "bad-page-update");
    let expected = text.replacen("<ID>Time", "<ID>Rate", 1).replace("1.0.0.0", "1.0.0.1");
    assert_eq!(outcome(Some(&product)).unwrap().text, expected);
}

#[test]
fn a_generated_file_is_told_from_a_hand_written_one() {
    let generated = Generated::new(&[knob("Time")]).xml;
    let remarked = generated.replace("<PTLayout", "<!-- ours --><PTLayout");
    let verdicts = [&generated, &remarked, SOUND].map(|it| looks_generated(&file(it).source));
    assert_eq!(verdicts, [true, false, false]);
}

/// Parameters by number, so that two lists share some.
fn numbered(numbers: &BTreeSet<usize>) -> Vec<Parameter> {
    let one = |number: &usize| {
        let made = if number % 4 == 3 { toggle } else { knob };
        let name = format!("{} {number}", ["Gain", "Rate", "R&D", "Mute"][number % 4]);
        with(made(&name), |it| {
            it.group = (number % 3 != 1).then(|| format!("Group {}", number / 5))
        })
    };
    numbers.iter().map(one).collect()
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn what_stays_keeps_its_slot_and_the_result_is_sound(
        old in prop::collection::btree_set(0..40_usize, 1..30),
        new in prop::collection::btree_set(0..40_usize, 1..30),
    ) {
        let (text, list) = (Generated::new(&numbered(&old)).xml, numbered(&new));
        let after = updated(&text, &list).text;
        for found in lint(&file(&after), Known::new(Some(&list), None)).iter() {
            prop_assert!(found.severity == Severity::Note, "{}: {}", found.rule.name, found.message);
        }
        // Pages that are emptied go, so their numbers may change.
        let staying = numbered(&(&old & &new));
        let slots = |text: &str| {
            let mut seats = seats(text);
            seats.retain(|seat| staying.iter().any(|it| it.name == seat.3));
            Vec::from_iter(seats.into_iter().map(|(table, _, slot, name)| (table, slot, name)))
        };
        prop_assert_eq!(slots(&text), slots(&after));
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn any_hand_written_file_stays_well_formed_and_keeps_its_comments(
        text in hand_written(),
        list in prop::sample::subsequence(vec![knob("Gain"), knob("Mix"), toggle("Mix In"), knob("A--B")], 1..=4),
    ) {
        let after = updated(&text, &list).text;
        let comments = |text: &str| {
            let document = Document::parse(text).unwrap();
            let all = remarks(&document).map(|it| it.text().unwrap().to_owned());
            Vec::from_iter(all.filter(|it| !it.contains("plugwright")))
        };
        prop_assert_eq!(comments(&text), comments(&after));
        for (.., name) in seats(&after) {
            prop_assert!(list.iter().any(|it| it.name == name.trim()), "{name}");
        }
    }
}
