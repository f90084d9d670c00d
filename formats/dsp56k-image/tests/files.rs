//! Both load files, written and read back, and read as other tools write them.
#![cfg(test)]

use std::path::Path;

use plugwright_diagnostics::Source;
use plugwright_dsp56k_image::{Block, Content, Ident, Image, Symbol, SymbolValue, cld, lod};
use plugwright_dsp56k_isa::{Core, Space};

fn sample(core: Core) -> Image {
    let words = |space, address, words: &[u32]| Block {
        space,
        address,
        content: Content::Words(words.to_vec()),
    };
    let symbol = |name: &str, space, value| Symbol { name: name.into(), space, value };
    let mut blocks = vec![
        words(Space::P, 0x40, &[0xABCDEF; 9]),
        words(Space::L, 1, &[1, 2]),
        words(Space::P, 0x40, &[7]),
    ];
    blocks.extend(Block::fill(Space::L, 0x100, 0x20, [3, 4]));
    Image {
        core,
        ident: Some(Ident {
            name: "ECHO".into(),
            version: 1,
            revision: 16,
            comment: "; an echo".into(),
        }),
        comments: vec!["_DATA is only a word here".into()],
        blocks,
        symbols: vec![
            symbol("go", Some(Space::P), SymbolValue::Integer(0x40)),
            symbol("a_name_longer_than_its_column", None, SymbolValue::Integer(0x1234_5678_9ABC)),
            symbol("half", None, SymbolValue::Float(-0.5)),
        ],
        entry: 0x40,
    }
}

fn read_lod(text: &str) -> Result<Image, String> {
    lod::read(&Source::new("a.lod", text))
        .map_err(|faults| format!("{}: {}", faults[0].place.line().unwrap(), faults[0].message))
}

#[test]
fn both_files_read_back() {
    for core in [Core::Dsp56000, Core::Dsp56300] {
        let mut image = sample(core);
        for _ in ["whole", "stripped"] {
            assert_eq!(read_lod(&lod::write(&image)).unwrap(), image);
            assert_eq!(cld::read(Path::new("a.cld"), &cld::write(&image)).unwrap(), image);
            image.strip();
        }
    }
}

#[test]
fn words_are_in_upper_case_and_eight_to_a_line() {
    let text = lod::write(&sample(Core::Dsp56300));
    assert!(
        text.contains(&format!("_DATA P 000040\n{}\nABCDEF \n", "ABCDEF ".repeat(8))),
        "{text}"
    );
}

#[test]
fn coff_fields_are_where_the_manual_has_them() {
    let bytes = cld::write(&sample(Core::Dsp56300));
    let field = |at: usize| u32::from_be_bytes(bytes[at..at + 4].try_into().unwrap());
    let (first, fill) = (28 + 60, 28 + 60 + 3 * 52);
    assert_eq!([field(4), field(20), field(28 + 20)], [5, 60, 0x40]);
    assert_eq!([8, 12, 24, 48].map(|at| field(first + at)), [0x40, 0, 9, 0x20]);
    assert_eq!(field(field(first + 28) as usize), 0xABCDEF);
    assert_eq!([8, 12, 16, 24, 48].map(|at| field(fill + at)), [0x100, 1, 0x20, 1, 0x440]);
}

#[test]
fn older_text_is_read() {
    let image = read_lod(
        "_START OLD 0000 0009\r\n_data pe 40 c0040\r\n_SYMBOL\r\nGO P I 40\r\n_END\r\n\x1A",
    )
    .unwrap();
    assert_eq!(
        (image.core, image.blocks[0].address, image.symbols[0].space),
        (Core::Dsp56000, 0x40, Some(Space::P))
    );
    assert_eq!(read_lod("_DATA X 000010\n1\n_END 0").unwrap().core, Core::Dsp56300);
}

#[test]
fn damaged_text_is_refused_at_its_line() {
    let cases = [
        ("", "1: the file ends before its `_END` record"),
        ("_DATA P 0\n1 2", "2: the file ends before its `_END` record"),
        ("_DATA Q 0\n_END", "1: expected a memory space: P, X, Y or L"),
        ("_DATA P 0\n1000000\n_END", "2: expected a word: hexadecimal, of 24 bits at most"),
        ("_DATA L 0\n1\n_END", "2: this record has an X word without its Y word"),
        ("_BLOCKDATA X FFFFFF 2 0\n_END", "1: this record runs past the end of memory"),
    ];
    for (text, fault) in cases {
        assert_eq!(read_lod(text).unwrap_err(), fault);
    }
}

#[test]
fn damaged_coff_never_panics() {
    let (bytes, path) = (cld::write(&sample(Core::Dsp56000)), Path::new("a.cld"));
    let refused =
        (0..bytes.len()).filter(|&length| cld::read(path, &bytes[..length]).is_err()).count();
    assert_eq!(refused, bytes.len() - 1, "only the string table may be left off");
    for at in 0..bytes.len() {
        let mut damaged = bytes.clone();
        damaged[at] = 0xFF;
        if let Ok(image) = cld::read(path, &damaged) {
            assert!(!plugwright_dsp56k_image::disassemble(&image).is_empty());
        }
    }
}

#[test]
fn symbols_cannot_share_one_long_name_without_end() {
    let mut image = sample(Core::Dsp56000);
    let named = |name: String| Symbol { name, space: None, value: SymbolValue::Integer(0) };
    image.symbols = [vec![named("n".repeat(8000))], vec![named("short".into()); 99]].concat();
    image.ident = None;
    image.comments.clear();
    let mut bytes = cld::write(&image);
    let table = u32::from_be_bytes(bytes[12..16].try_into().unwrap()) as usize;
    (1..100).for_each(|index| bytes.copy_within(table..table + 8, table + 32 * index));
    let faults = cld::read(Path::new("a.cld"), &bytes).unwrap_err();
    assert_eq!(faults[0].message, "its names are longer than the file");
}

#[test]
fn a_float_has_its_low_half_first_and_the_first_releases_form_is_still_read() {
    let mut image = Image::new(Core::Dsp56300);
    image.symbols.push(Symbol { name: "k".into(), space: None, value: SymbolValue::Float(0.1) });
    let mut bytes = cld::write(&image);
    let value = 28 + 60 + 8;
    assert_eq!(bytes[value..value + 8], [0x99, 0x99, 0x99, 0x9A, 0x3F, 0xB9, 0x99, 0x99]);
    bytes[value..value + 8].rotate_left(4);
    bytes[value + 15] = 7;
    assert_eq!(cld::read(Path::new("a.cld"), &bytes).unwrap(), image);
    // Version 4.1.1's class of an equate, and of the linker's `etext`.
    (bytes[value + 15], bytes[value + 19]) = (4, 2);
    assert!(cld::read(Path::new("a.cld"), &bytes).unwrap().symbols.is_empty());
}
