//! Known bytes, the manual's list, and swapping twice.
#![cfg(test)]

use plugwright_byte_order::{ByteOrder, Count, Error, Field, Layouts};
use plugwright_ids::FourCc;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

const CUSTOM: FourCc = FourCc(*b"Cust");
/// Chapter 12's list, with its scanning errors put right.
const MANUAL: &str = "acur,CDEF,CMAP,CURS,DRVR,FREF,ICN#,LDEF,PACK,PICT,SERD,STR#,WCTB,ALRT,cicn,\
    CNTL,dctb,DSAT,FRSV,ICON,MBAR,PAT ,pltt,sfnt,Styl,WDEF,ASID,clut,CODE,DITL,FKEY,FWID,INIT,MDEF,\
    PAT#,ppat,SICN,TEXT,WIND,BNDL,crsr,DLOG,FONT,icl8,INTL,MENU,PDEF,PREC,STR ,vers";

fn custom(fields: Vec<Field>) -> Layouts {
    let mut layouts = Layouts::default();
    layouts.describe(CUSTOM, fields);
    layouts
}

/// `fields` is hex with a space between fields. Those in quotes have no order.
#[track_caller]
fn swaps(layouts: &Layouts, kind: &str, fields: &str) {
    let (mut big, mut little) = (Vec::new(), Vec::new());
    for field in fields.split_whitespace() {
        let digits = field.trim_matches('\'').as_bytes().chunks(2);
        let mut bytes: Vec<u8> = digits
            .map(|pair| u8::from_str_radix(str::from_utf8(pair).unwrap(), 16).unwrap())
            .collect();
        big.extend(&bytes);
        if !field.starts_with('\'') {
            bytes.reverse();
        }
        little.extend(bytes);
    }
    let kind = kind.parse().unwrap();
    assert_eq!(layouts.swap(kind, &big, ByteOrder::Little).as_ref(), Ok(&little));
    assert_eq!(layouts.swap(kind, &little, ByteOrder::Big), Ok(big));
}

#[test]
fn every_type_in_the_manual_has_a_treatment() {
    let layouts = Layouts::default();
    for kind in MANUAL.split(',') {
        assert!(layouts.treatment(kind.parse().unwrap()).is_some(), "{kind}");
    }
    assert_eq!(layouts.swap(CUSTOM, b"", ByteOrder::Big), Err(Error::NoLayout));
}

#[test]
fn standard_types_swap_their_numbers_only() {
    let rect = "0001 0002 0003 0004";
    let table = "00000001 8000 0000 0001 1122 3344 5566";
    let map = format!(
        "00000000 8002 {rect} 0000 0000 00000000 00480000 00480000 0000 0001 0001 0001 00000000"
    );
    let bitmap = format!("00000000 0001 {rect}");
    for (kind, fields) in [
        ("DLOG", format!("{rect} 0005 '01000100' 01020304 0080 '02414200' 280A")),
        ("DITL", format!("0001 00000000 {rect} '880341424300' 00000000 {rect} '4002' 1388")),
        ("STR#", "0002 '0141024243'".into()),
        ("vers", "'01208000' 0003 '013100'".into()),
        ("BNDL", "41424344 0000 0000 46524546 0000 0001 0080".into()),
        ("CNTL", format!("{rect} 0001 '0100' 0064 0002 03F0 01020304 '00'")),
        ("MENU", "0080 0000 0000 0001 0000 FFFFFFFB '014100'".into()),
        ("PICT", format!("0010 {rect} '001102FF00FF'")),
        ("clut", table.into()),
        (
            "cicn",
            format!("{map} 00000000 00000000 {bitmap} {bitmap} 00000000 'A1A2A3A4' {table} 'B1B2'"),
        ),
        (
            "ppat",
            format!(
                "0001 0000001C 0000004E 00000000 FFFF 00000000 '0102030405060708' {map} 00000050 00000000 'B1B2' {table}"
            ),
        ),
        ("TEXT", "'41424344'".into()),
    ] {
        swaps(&Layouts::default(), kind, &fields);
    }
}

#[test]
fn custom_types_swap_by_their_description() {
    let layouts = custom(vec![
        Field::Double,
        Field::PascalString,
        Field::Align,
        Field::Array(
            Count::WordMinusOne,
            vec![Field::Float, Field::Array(Count::Byte, vec![Field::Word])],
        ),
        Field::CString,
        Field::Array(Count::Rest, vec![Field::Point]),
    ]);
    swaps(
        &layouts,
        "Cust",
        "0102030405060708 '02414200' 0001 3F800000 01 0A0B 40000000 00 '4100' 0001 0002",
    );
}

#[test]
fn data_that_does_not_match_is_refused() {
    let swap = |fields, data| custom(fields).swap(CUSTOM, data, ByteOrder::Little);
    assert_eq!(swap(vec![Field::Word, Field::Long], b"12345"), Err(Error::Short(2)));
    assert_eq!(swap(vec![Field::Word], b"12345"), Err(Error::LeftOver(3)));
    let endless = Field::Array(Count::Long, vec![Field::Array(Count::Fixed(u32::MAX), vec![])]);
    assert_eq!(swap(vec![endless], b"\xFF\xFF\xFF\xFE"), Ok(b"\xFE\xFF\xFF\xFF".to_vec()));
}

fn field() -> impl Strategy<Value = Field> {
    use Field::{Align, Bytes, CString, Double, Float, Long, PascalString, Point, Rect, Word};
    let simple =
        vec![Bytes(3), Word, Long, Float, Double, Point, Rect, PascalString, CString, Align];
    let count = select(vec![Count::Fixed(2), Count::Byte, Count::Word, Count::WordMinusOne]);
    select(simple).prop_recursive(2, 8, 3, move |inner| {
        (count.clone(), vec(inner, 1..3)).prop_map(|(count, fields)| Field::Array(count, fields))
    })
}

/// Mostly zeros, so that counts and lengths are often small enough to fit.
fn data() -> impl Strategy<Value = Vec<u8>> {
    vec(prop_oneof![6 => Just(0), 2 => 1..4u8, 1 => any::<u8>()], 0..300)
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 1000,
        rng_seed: RngSeed::Fixed(1996),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn swapping_twice_restores_the_data(
        kind in prop_oneof![Just("Cust"), select(MANUAL.split(',').collect::<Vec<_>>())],
        fields in vec(field(), 0..5),
        data in data(),
    ) {
        let (layouts, kind) = (custom([fields, vec![Field::Rest]].concat()), kind.parse().unwrap());
        if let Ok(little) = layouts.swap(kind, &data, ByteOrder::Little) {
            prop_assert_eq!(layouts.swap(kind, &little, ByteOrder::Big), Ok(data));
        }
    }
}
