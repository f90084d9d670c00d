//! The four forms, written and read.
#![cfg(test)]

use plugwright_fxp::{Contents, Error, File, Program};
use plugwright_ids::FourCc;

fn file(contents: Contents) -> File {
    File { plugin_id: FourCc(*b"Wobl"), plugin_version: 0x010203, contents }
}

fn program(name: &str) -> Program {
    Program { name: name.into(), values: vec![0.5, 1.0] }
}

fn every_form() -> [File; 4] {
    [
        Contents::Program(program("Größe")),
        Contents::ProgramChunk { name: "Lead".into(), parameters: 3, chunk: vec![1, 2, 3] },
        Contents::Bank { current: 1, programs: vec![program("One"), program("Two")] },
        Contents::BankChunk { current: 2, programs: 8, chunk: vec![9; 300] },
    ]
    .map(file)
}

#[test]
fn a_program_has_the_known_layout() {
    let header = b"CcnK\0\0\0\x38FxCk\0\0\0\x01Wobl\0\x01\x02\x03\0\0\0\x02Lead";
    let expected = [header.as_slice(), &[0; 24], b"\x3F\0\0\0\x3F\x80\0\0"].concat();
    assert_eq!(file(Contents::Program(program("Lead"))).to_bytes(), expected);
}

#[test]
fn every_form_comes_back_and_no_part_of_one_does() {
    for file in every_form() {
        let bytes = file.to_bytes();
        assert_eq!(File::read(&bytes), Ok(file));
        for length in 0..bytes.len() {
            assert!(matches!(File::read(&bytes[..length]), Err(Error::Truncated(_))), "{length}");
        }
    }
}

#[test]
fn a_huge_count_is_only_a_short_file() {
    for index in [0, 2] {
        let mut bytes = every_form()[index].to_bytes();
        bytes[24..28].fill(0xFF);
        assert_eq!(File::read(&bytes), Err(Error::Truncated(bytes.len())));
    }
}

#[test]
fn names_are_cut_between_characters_and_old_ones_are_windows_text() {
    let mut bytes = file(Contents::Program(program(&"é".repeat(20)))).to_bytes();
    assert_eq!(File::read(&bytes), Ok(file(Contents::Program(program(&"é".repeat(13))))));
    bytes[28..34].copy_from_slice(b"Gr\xF6\xDFe\0");
    assert_eq!(File::read(&bytes), Ok(file(Contents::Program(program("Größe")))));
}

#[test]
fn a_wrong_tag_is_named_with_its_place() {
    let mut bytes = every_form()[2].to_bytes();
    bytes[164..168].copy_from_slice(b"FPCh");
    let message = File::read(&bytes).unwrap_err().to_string();
    assert_eq!(message, "expected 'FxCk' at byte 164, but found 'FPCh'");
}

#[test]
fn a_chunk_can_keep_the_memory_that_it_was_read_into() {
    let contents = Contents::BankChunk { current: 1, programs: 2, chunk: b"state".to_vec() };
    let file = File { plugin_id: 7.into(), plugin_version: 3, contents };
    assert_eq!(File::from_vec([file.to_bytes(), b"junk".to_vec()].concat()), Ok(file));
}
