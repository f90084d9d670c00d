//! The view language, the resources and nesting.
#![cfg(test)]

use plugwright_dialogs::{
    Argument, Class, Dialog, Error, Item, ItemKind, Rect, View, enclosing_first, read_strings,
    superviews, write_strings,
};
use plugwright_ids::FourCc;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

#[test]
fn every_view_in_the_manual_parses_and_has_a_class() {
    for (text, control, pictures) in [
        ("!Dial[('NoID') ('dial') (0)]", Some("dial"), &[][..]),
        ("!PictButton[('NoID') ('butt') (\"BasePictureID\" 128)]", Some("butt"), &[128, 129]),
        (
            "!PictBackgroundTextEditor[('NoID') ('myId') (\"BackgroundPictID\" 132 \"TextColor\" 0 0 0 \
             \"TextSize\" 9\n\"TextFont\" \"geneva\")]",
            Some("myId"),
            &[132],
        ),
        (
            "!CustomTextPopup[ ('NoID') ('revt') (\"FontType\" 3 \"FontSize\" 9 \"FontFace\" 0 \"Shadow\" 0)]",
            Some("revt"),
            &[],
        ),
        ("!Frame[('NoID') (top left bottom right)]", None, &[]),
        ("!SliderPic[('NoID') ('sld1') ()]", Some("sld1"), &[5000, 5001]),
        ("!SliderPict[('NoID') ('sld1') ()]", Some("sld1"), &[5000, 5001]),
        ("!GainMeterView[('mtr1') (labels)]", None, &[]),
    ] {
        let view: View = text.parse().unwrap();
        let role = Class::named(&view.class).unwrap().role;
        assert_eq!(view.control(), control.map(|code| code.parse().unwrap()), "{text}");
        assert_eq!((role.is_editor(), &role.pictures(&view)[..]), (control.is_some(), pictures));
        assert_eq!(view.to_string(), text.replace('\n', " ").replace("[ ", "["));
    }
}

#[test]
fn the_whole_grammar_parses() {
    let text = r#"!"My View"[('a\'\x41\102') ('\t' "é\"" -12 clicked getString(128, 2)) ("getString(3,4)")]"#;
    let view: View = text.parse().unwrap();
    assert_eq!((view.class.as_str(), view.id), ("My View", FourCc(*b"a'AB")));
    let expected = [
        Argument::Character('\t'),
        Argument::Text("é\"".into()),
        Argument::Number(-12),
        Argument::Word("clicked".into()),
        Argument::Command("getString".into(), vec![128, 2]),
    ];
    assert_eq!(view.groups[0], expected);
    let strings: Vec<_> = view.arguments().filter_map(Argument::string_reference).collect();
    assert_eq!(strings, [(128, 2), (3, 4)]);
}

#[test]
fn a_syntax_error_says_what_and_where() {
    for (text, message) in [
        ("!Dial('NoID')", "`[` at character 6"),
        ("!Dial[('NoI')]", "a four-character ID in single quotes at character 8"),
        ("!Dial[('NoID') ('dial')", "`(` or `]` at character 24"),
        ("!Dial[('NoID') (\"é)]", "a closing quote at character 21"),
        ("!Dial[('NoID') (2147483648)]", "a whole number of up to 32 bits at character 17"),
        ("!Dial[('NoID')] x", "the end of the text at character 17"),
    ] {
        assert_eq!(text.parse::<View>().unwrap_err().to_string(), format!("expected {message}"));
    }
}

#[test]
fn an_item_list_has_the_documented_layout() {
    let rect = Rect::from_size(2, 1, 2, 2).unwrap();
    let item = Item { rect, kind: ItemKind::STATIC_TEXT, enabled: false, data: b"a".to_vec() };
    let bytes = Item::write_list(std::slice::from_ref(&item)).unwrap();
    assert_eq!(bytes, b"\0\0\0\0\0\0\0\x01\0\x02\0\x03\0\x04\x88\x01a\0");
    assert!(matches!(Item::read_list(&bytes[..16]), Err(Error::Truncated(_))));
    assert_eq!(
        Item::write_list(&[Item { data: vec![0; 256], ..item }]),
        Err(Error::TextTooLong(256))
    );
}

fn rect() -> impl Strategy<Value = Rect> {
    (0..4, 0..4, 0..5, 0..5)
        .prop_map(|(x, y, width, height)| Rect::from_size(x, y, width, height).unwrap())
}

fn text() -> impl Strategy<Value = String> {
    let characters = vec!['a', '"', '\'', '\\', '\r', '\0', '7', 'é', ' ', ')', ']'];
    vec(prop::sample::select(characters), 0..6).prop_map(String::from_iter)
}

fn argument() -> impl Strategy<Value = Argument> {
    prop_oneof![
        any::<u32>().prop_map(|code| Argument::Code(code.into())),
        text().prop_map(|text| Argument::Character(text.chars().next().unwrap_or('x'))),
        text().prop_map(Argument::Text),
        any::<i32>().prop_map(Argument::Number),
        Just(Argument::Word("top".into())),
        vec(any::<i32>(), 0..3).prop_map(|values| Argument::Command("getString".into(), values)),
    ]
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1999),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn a_view_parses_back_and_no_part_of_it_does(
        class in text(), id: u32, groups in vec(vec(argument(), 0..4), 0..4),
    ) {
        let view = View { class, id: id.into(), groups };
        let text = view.to_string();
        prop_assert!(text.char_indices().all(|(end, _)| text[..end].parse::<View>().is_err()));
        prop_assert_eq!(text.parse(), Ok(view));
    }

    #[test]
    fn resources_read_back(
        entries in vec((rect(), 0..128u8, any::<bool>(), vec(any::<u8>(), 0..9)), 0..6),
        title: [u8; 3], position: Option<u16>, reference: u32,
    ) {
        let strings: Vec<_> = entries.iter().map(|entry| entry.3.clone()).collect();
        prop_assert_eq!(read_strings(&write_strings(&strings).unwrap()), Ok(strings));
        let title = title[..entries.len() % 4].to_vec();
        let dialog = Dialog { title, position, reference, visible: true, ..Dialog::default() };
        prop_assert_eq!(Dialog::from_bytes(&dialog.to_bytes().unwrap()), Ok(dialog));
        let item = |(rect, kind, enabled, data)| Item { rect, kind: ItemKind(kind), enabled, data };
        let items: Vec<_> = entries.into_iter().map(item).collect();
        prop_assert_eq!(Item::read_list(&Item::write_list(&items).unwrap()), Ok(items));
    }

    #[test]
    fn ordering_puts_every_superview_first_and_then_changes_nothing(rects in vec(rect(), 0..12)) {
        let ordered: Vec<Rect> = enclosing_first(&rects).into_iter().map(|index| rects[index]).collect();
        let outer = superviews(&ordered);
        prop_assert!(outer.iter().enumerate().all(|(index, outer)| outer.is_none_or(|outer| outer < index)));
        prop_assert_eq!(enclosing_first(&ordered), (0..rects.len()).collect::<Vec<_>>());
    }
}
