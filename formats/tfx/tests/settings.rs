//! Settings files against bytes laid out by hand, and through round trips.
#![cfg(test)]

use plugwright_ids::FourCc;
use plugwright_tfx::{Chunk, Control, Error, Owner, Value, looks_like_settings, read, write};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const OWNER: Owner = Owner {
    manufacturer: FourCc(*b"Exmp"),
    product: FourCc(*b"Wobl"),
    plugin_type: FourCc(*b"AX22"),
};

const FILE: &[u8] = b"\0\0\0\x74\xFF\xFF\xFF\xFFExmpWoblAX22elck\
    Complete Controls State\0\0\0\0\0\0\0\0\0\
    \x01\x01\x01\x01\
    d_rate\0\0\x40\x04\0\0\0\0\0\0\
    l_w\0\xFF\xFF\xFF\xFE\
    s_on\0\0\0\0\0\x01\0\0\
    f_a\0\x3F\0\0\0\
    r_t\0four\0\0\0\0";

fn controls() -> Vec<Control> {
    let values = [
        ("rate", Value::Double(2.5)),
        ("w", Value::Long(-2)),
        ("on", Value::Short(1)),
        ("a", Value::Float(0.5)),
        ("t", Value::Text("four".into())),
    ];
    values.into_iter().map(|(id, value)| Control { id: id.into(), value }).collect()
}

#[test]
fn every_type_of_value_has_its_published_layout() {
    assert_eq!(write(&[Chunk::of_controls(OWNER, &controls()).unwrap()]).unwrap(), FILE);
    assert_eq!(read(FILE).unwrap()[0].controls(), Ok(Some(controls())));
    assert!(looks_like_settings(FILE) && !looks_like_settings(&[b'a'; 100]));
}

#[test]
fn a_pascal_name_is_read_too() {
    let mut file = FILE.to_vec();
    file[24..30].copy_from_slice(b"\x05Gr\x9A\xA7e");
    assert_eq!(read(&file).unwrap()[0].name, "Größe");
}

#[test]
fn a_private_chunk_is_kept_as_bytes() {
    let private =
        Chunk { owner: OWNER, id: FourCc(*b"juce"), version: 3, name: "".into(), data: vec![7] };
    let chunks = read(&[&write(std::slice::from_ref(&private)).unwrap(), FILE].concat()).unwrap();
    assert_eq!((chunks.len(), &chunks[0], chunks[0].controls()), (2, &private, Ok(None)));
}

#[test]
fn damage_is_reported_with_its_offset() {
    assert_eq!(read(b""), Err(Error::Empty));
    assert_eq!(read(&[FILE, b"x"].concat()), Err(Error::ShortHeader(116)));
    assert_eq!(read(&FILE[..100]), Err(Error::Size { offset: 0, size: 116, left: 100 }));
    assert_eq!(read(&[0; 56]), Err(Error::Size { offset: 0, size: 0, left: 56 }));

    let mut chunk = read(FILE).unwrap().remove(0);
    chunk.data.truncate(26);
    assert_eq!(chunk.controls(), Err(Error::Control(20)));
}

#[test]
fn text_that_would_not_come_back_is_refused() {
    let nul = Control { id: "a\0b".into(), value: Value::Long(0) };
    assert_eq!(Chunk::of_controls(OWNER, &[nul]), Err(Error::Nul("a\0b".into())));
    for name in ["\u{5}abcde", "語", &"x".repeat(32)] {
        let chunk = Chunk { name: name.into(), ..read(FILE).unwrap().remove(0) };
        assert_eq!(write(&[chunk]), Err(Error::Name(name.into())));
    }
}

fn any_control() -> impl Strategy<Value = Control> {
    let text =
        || prop::collection::vec(prop::char::range('\u{1}', 'ÿ'), 0..9).prop_map(String::from_iter);
    let value = prop_oneof![
        (-1e9_f32..1e9).prop_map(Value::Float),
        (-1e99..1e99).prop_map(Value::Double),
        any::<i32>().prop_map(Value::Long),
        any::<i16>().prop_map(Value::Short),
        text().prop_map(Value::Text),
    ];
    (text(), value).prop_map(|(id, value)| Control { id, value })
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn controls_come_back(controls in prop::collection::vec(any_control(), 0..8)) {
        let file = write(&[Chunk::of_controls(OWNER, &controls).unwrap()]).unwrap();
        prop_assert_eq!(read(&file).unwrap()[0].controls(), Ok(Some(controls)));
    }

    #[test]
    fn a_changed_byte_is_refused_or_accounted_for(index in 0..FILE.len(), byte: u8) {
        let mut file = FILE.to_vec();
        file[index] = byte;
        if let Ok(chunks) = read(&file) {
            prop_assert_eq!(chunks.iter().map(|chunk| 56 + chunk.data.len()).sum::<usize>(), file.len());
            prop_assert!(matches!(chunks[0].controls(), Ok(_) | Err(Error::Control(_))));
        }
    }
}
