//! Round trips, and pictures put together by hand from the manual's tables.
#![cfg(test)]

use plugwright_pict::{Error, Image, decode, encode};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// Top, left, bottom and right of a picture 4 pixels wide and 2 high.
const FRAME: &[u8] = b"\0\0\0\0\0\x02\0\x04";

fn version_1(opcodes: &[&[u8]]) -> Vec<u8> {
    [b"\0\0", FRAME, b"\x11\x01", &opcodes.concat(), b"\xFF"].concat()
}

/// A row to a string: `#` is black, `.` white and `r` red.
fn drawn(bytes: &[u8]) -> Vec<String> {
    let image = decode(bytes).unwrap().image;
    let symbol = |x, y| match image.get(x, y).unwrap() {
        [0, 0, 0] => '#',
        [255, 255, 255] => '.',
        [255, 0, 0] => 'r',
        _ => '?',
    };
    let row = |y| (0..image.width() as i32).map(|x| symbol(x, y)).collect();
    (0..image.height() as i32).map(row).collect()
}

#[test]
fn version_1_bitmaps_plain_packed_scaled_and_masked() {
    let plain = version_1(&[b"\x90\0\x02", FRAME, FRAME, FRAME, b"\0\0\xA0\0\x50\0"]);
    assert_eq!(drawn(&plain), ["#.#.", ".#.#"]);
    let rows = b"\0\0\x02\xF9\xC0\x04\x00\x10\xFA\x00";
    assert_eq!(drawn(&version_1(&[b"\x98\0\x08", FRAME, FRAME, FRAME, rows])), ["##..", "...#"]);
    let half = b"\0\0\0\0\0\x01\0\x02";
    assert_eq!(drawn(&version_1(&[b"\x90\0\x02", half, half, FRAME, b"\0\0\x40\0"])), ["..##"; 2]);
    let region = b"\0\0\0\x01\0\x03\x7F\xFF\0\x01\0\x03\0\x04\x7F\xFF\x7F\xFF";
    let black = b"\xF0\0\xF0\0";
    let masked =
        version_1(&[b"\x91\0\x02", FRAME, FRAME, FRAME, b"\0\0\0\x1C", FRAME, region, black]);
    assert_eq!(drawn(&masked), [".##.", ".###"]);
}

#[test]
fn version_2_indexed_and_thousands_of_colours() {
    let picture = |start: &[u8], depth: u8, table: &[u8], rows: &[u8]| {
        let mut fields = [0; 36];
        fields[19] = depth;
        let head = [b"\0\0", FRAME, b"\0\x11\x02\xFF"].concat();
        [&head, start, FRAME, &fields, table, FRAME, FRAME, b"\0\0", rows, b"\0\xFF"].concat()
    };
    let table = b"\0\0\0\0\0\0\0\x01\0\x03\xFF\xFF\0\0\0\0\0\0\xFF\xFF\xFF\xFF\xFF\xFF";
    assert_eq!(drawn(&picture(b"\0\x98\x80\x02", 2, table, b"\xC1\0\x0F\0")), ["r..#", "..rr"]);
    let rows = b"\x03\xFD\x7C\0\x03\xFD\x7F\xFF";
    assert_eq!(drawn(&picture(b"\0\x9A\0\0\0\xFF\x80\x08", 16, b"", rows)), ["rrrr", "...."]);
}

#[test]
fn what_is_not_a_bitmap_is_counted_or_refused() {
    let line = b"\x22\0\0\0\0\x01\x01";
    assert_eq!(decode(&version_1(&[line])), Err(Error::NoBitmap));
    let mixed = version_1(&[line, b"\x90\0\x02", FRAME, FRAME, FRAME, &[0; 6]]);
    assert_eq!(decode(&mixed).unwrap().omitted, 1);
    let huge = b"\x80\0\x80\0\x7F\xFF\x7F\xFF";
    let error = decode(&version_1(&[b"\x98\x20\0", huge, huge, huge, b"\0\0"])).unwrap_err();
    assert!(error.to_string().contains("64 million"), "{error}");
}

#[test]
fn the_widest_picture_fits_and_the_next_does_not() {
    let widest = Image::new(4095, 1, [1, 2, 3]).unwrap();
    assert_eq!(decode(&encode(&widest).unwrap()).unwrap().image, widest);
    assert_eq!(encode(&Image::new(4096, 1, [0; 3]).unwrap()), Err(Error::TooLargeForPict(4096, 1)));
}

fn image() -> impl Strategy<Value = Image> {
    let width = prop_oneof![1..5usize, 60..66usize, 1..400usize];
    (width, 1..4usize, vec((any::<[u8; 3]>(), prop_oneof![1..4usize, 1..300usize]), 1..200))
        .prop_map(|(width, height, runs)| {
            let mut image = Image::new(width, height, [0; 3]).unwrap();
            let colours = runs.into_iter().flat_map(|(colour, count)| vec![colour; count]).cycle();
            for (index, colour) in (0..width * height).zip(colours) {
                image.set((index % width) as i32, (index / width) as i32, colour);
            }
            image
        })
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 128,
        rng_seed: RngSeed::Fixed(1985),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn images_survive_pict_and_png(image in image()) {
        prop_assert_eq!(&decode(&encode(&image).unwrap()).unwrap().image, &image);
        prop_assert_eq!(Image::from_png(&image.to_png().unwrap()).unwrap(), image);
    }

    #[test]
    fn a_cut_is_an_error_and_damage_never_panics(
        image in image(),
        cut in any::<prop::sample::Index>(),
        edits in vec((0..124usize, 0..40u8), 1..4),
    ) {
        let mut bytes = encode(&image).unwrap();
        prop_assert!(decode(&bytes[..cut.index(bytes.len())]).is_err());
        edits.into_iter().for_each(|(offset, byte)| bytes[offset] = byte);
        drop(decode(&bytes));
    }
}
