//! Damaged object files. The interop tests link what a real assembler makes.
#![cfg(test)]

use plugwright_studiosound::link::{Error, Fault, link};

/// An ELF object with one instruction, a `$t` mark at `thumb`, and an address to fill in at `address`.
fn object(thumb: u32, address: u32) -> Vec<u8> {
    const ABS32_OF_SYMBOL_1: u32 = 0x102;
    let header = [0x464C_457F, 0x01_0101, 0, 0, 0x28_0001, 1, 0, 0, 124, 0, 52, 40 << 16, 0x4_0005];
    let (code, relocation) = ([0xE1A0_F00E], [address, ABS32_OF_SYMBOL_1]);
    let symbols = [[0; 4], [1, 0, 0, 1 << 16], [4, thumb, 0, 1 << 16]].concat();
    let names = [*b"\0$a\0", *b"$t\0\0", [0; 4]].map(u32::from_le_bytes);
    let sections = [
        [0; 10],
        [0, 1, 6, 0, 52, 4, 0, 0, 4, 0],
        [0, 9, 0, 0, 56, 8, 3, 1, 4, 8],
        [0, 2, 0, 0, 64, 48, 4, 3, 4, 16],
        [0, 3, 0, 0, 112, 12, 0, 0, 1, 0],
    ];
    let words = [&header[..], &code, &relocation, &symbols, &names, &sections.concat()].concat();
    words.into_iter().flat_map(u32::to_le_bytes).collect()
}

#[test]
fn a_mark_outside_its_section_marks_nothing() {
    let has_thumb = |at| link(&object(at, 0)).unwrap().faults.iter().any(|it| it.1 == Fault::Thumb);
    assert_eq!([0, u32::MAX].map(has_thumb), [true, false]);
}

#[test]
fn a_relocation_outside_its_section_is_refused() {
    assert_eq!(link(&object(0, u32::MAX)).unwrap_err(), Error::NotArm);
}
