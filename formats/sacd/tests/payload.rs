//! `.56k` files and the assumed layouts.
#![cfg(test)]

use plugwright_diagnostics::{Place, Source};
use plugwright_dsp56k_image::{Block, Content, Image};
use plugwright_dsp56k_isa::{Core, Space};
use plugwright_sacd::{ByteOrder, Payload, assumed};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn image(blocks: Vec<Block>) -> Image {
    Image { blocks, entry: 0x40, ..Image::new(Core::Dsp56300) }
}

fn block(space: Space, address: u32, words: &[u32]) -> Block {
    Block { space, address, content: Content::Words(words.to_vec()) }
}

fn longs(numbers: &[u32]) -> Vec<u8> {
    numbers.iter().flat_map(|number| number.to_be_bytes()).collect()
}

#[test]
fn each_number_of_a_script_keeps_its_width() {
    let text = "// made by hand\r0x0AF080L, 258 /* two, */ -1l,\r\n-2//end\n\u{1A}";
    let payload = Payload::from_script(&Source::new("a.56k", text)).unwrap();
    assert_eq!(payload.to_bytes(ByteOrder::Big), b"\0\x0A\xF0\x80\x01\x02\xFF\xFF\xFF\xFF\xFF\xFE");
    assert_eq!(
        payload.to_bytes(ByteOrder::Little),
        b"\x80\xF0\x0A\0\x02\x01\xFF\xFF\xFF\xFF\xFE\xFF"
    );
}

#[test]
fn what_a_resource_compiler_would_mangle_is_refused_at_its_line() {
    for (bad, cause) in [
        ("0x10000", "only 16 bits"),
        ("0x100000000L", "up to 32 bits"),
        ("010", "octal"),
        ("größe", "expected a number"),
        ("/* open", "expected a number"),
    ] {
        let fault = Payload::from_script(&Source::new("a.56k", format!("1,\n{bad}"))).unwrap_err();
        assert!(fault[0].message.contains(cause) && fault[0].place.line() == Some(2), "{fault:?}");
    }
    assert!(Payload::from_script(&Source::new("a.56k", "// none\n")).is_err());
}

#[test]
fn the_layouts_are_as_documented() {
    let program = vec![block(Space::P, 0x40, &[7, 8]), block(Space::P, 0x42, &[9])];
    let words = assumed::words(&image(program.clone()), Place::Nowhere).unwrap();
    assert_eq!(words.to_bytes(ByteOrder::Big), longs(&[7, 8, 9]));

    let with_data = image([program, Block::fill(Space::Y, 5, 2, [0, 3])].concat());
    assert_eq!(
        assumed::records(&with_data, Place::Nowhere).unwrap().to_bytes(ByteOrder::Big),
        longs(&[4, 0x40, 2, 7, 8, 4, 0x42, 1, 9, 2, 5, 2, 3, 3, 0, 0x40])
    );
    assert!(assumed::words(&with_data, Place::Nowhere).is_err());
}

#[test]
fn a_huge_fill_is_refused() {
    let huge = image(Block::fill(Space::X, 0, 1 << 23, [0, 0]));
    assert!(assumed::records(&huge, Place::Nowhere).unwrap_err()[0].message.contains("do not fit"));
}

fn any_block() -> impl Strategy<Value = Block> {
    let space = prop::sample::select(vec![Space::X, Space::Y, Space::L, Space::P]);
    let pairs = prop::collection::vec([0..1_u32 << 24, 0..1_u32 << 24], 0..5);
    (space, 0..1_u32 << 20, pairs).prop_map(|(space, at, pairs)| block(space, at, &pairs.concat()))
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(56),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn records_come_back_only_when_whole(blocks in prop::collection::vec(any_block(), 0..5)) {
        let image = image(blocks);
        for order in [ByteOrder::Big, ByteOrder::Little] {
            let data = assumed::records(&image, Place::Nowhere).unwrap().to_bytes(order);
            prop_assert_eq!(assumed::read_records(&data, order), Some(image.clone()));
            prop_assert!((0..data.len()).all(|end| assumed::read_records(&data[..end], order).is_none()));
        }
    }
}
