//! Writing, reading back, and each fault that a file can have.
#![cfg(test)]

use plugwright_diagnostics::Diagnostics;
use plugwright_studiosound::{Description, Entries, Parameter, PlugIn, read, write};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

const RETURN: [u8; 4] = 0xE1A0_F00E_u32.to_le_bytes();
/// The header, and then one instruction.
const DEFINITION: usize = 132;

fn description() -> Description {
    let parameter = Parameter {
        name: "Frequency".into(),
        unit: "µs/°".into(),
        min: 2,
        max: 72,
        default: 12,
        help: Some("Where it cuts".into()),
    };
    Description {
        effect_type: 200,
        title: "Fifteen letters".into(),
        copyright: "© Example".into(),
        version: "1.00 (01-Jan-1997)".into(),
        help: Some("It’s a filter".into()),
        parameters: [Some(parameter), None, None],
        drawfile: Some([b"Draw\xC9".as_slice(), &[0; 35]].concat()),
    }
}

fn file(description: &Description) -> Vec<u8> {
    let entries = Entries { texts: [Some(0), None, None], ..Entries::default() };
    write(description, &RETURN, &entries).unwrap()
}

fn parse(bytes: &[u8]) -> (Option<PlugIn>, Vec<String>) {
    let mut findings = Diagnostics::new();
    let plug_in = read("Trial,ffd".as_ref(), bytes, &mut findings);
    let lines = findings.iter().map(|found| format!("{}: {}", found.severity, found.message));
    (plug_in, lines.collect())
}

#[test]
fn what_is_written_reads_back() {
    let (plug_in, findings) = parse(&file(&description()));
    assert_eq!((plug_in.unwrap().description, findings), (description(), vec![]));
}

#[test]
fn each_wrong_word_has_its_finding() {
    for (offset, word, expected) in [
        (0, 11, "warning: effect type 11 is allocated to Echo"),
        (0, 0x1C8, "warning: the flags, 0x1c8, have bits above the type"),
        (4, 64, "error: the offset of the title is 64, which is in the header"),
        (8, 130, "error: the start code, at offset 0x82, is not word-aligned"),
        (12, 0, "error: the offset of the kill code is 0, which is in the header"),
        (16, 0, "warning: parameter 1 has code but no definition"),
        (24, 132, "error: parameter 3 is used, but parameter 2 is not"),
        (44, 9000, "before the end of its create code"),
        (52, u32::MAX, "before the end of its Drawfile"),
        (52, 36, "error: bad Drawfile: it ends inside its header"),
        (64, 165, "note: the help text, at offset 0xa5, is not word-aligned"),
        (68, 1, "warning: reserved word 17 is 0x1, not zero"),
        (128, 0xE12F_FF1E, "warning: the code at offset 0x80 is `bx`, which needs ARMv4T"),
        (DEFINITION, 1, "error: the default of parameter 1 is 1, outside its range of 2 to 72"),
        (DEFINITION, 73, "error: the default of parameter 1 is 73, outside"),
        (DEFINITION + 4, 73, "error: the minimum of parameter 1 is 73, above its maximum 72"),
        (DEFINITION + 4, u32::MAX, "error: the minimum of parameter 1 is -1, outside 0 to 1023"),
        (DEFINITION + 8, 1024, "error: the maximum of parameter 1 is 1024, outside 0 to 1023"),
        (DEFINITION + 12, 0x7A00_0048, "error: parameter 1's unit is not padded with zeros"),
        (DEFINITION + 24, 0x7878_7878, "error: the name of parameter 1 has 12 characters"),
        (DEFINITION + 28, 9000, "before the end of its parameter 1 help text"),
    ] {
        let mut bytes = file(&description());
        bytes[offset..offset + 4].copy_from_slice(&u32::to_le_bytes(word));
        let (_, findings) = parse(&bytes);
        assert!(findings.iter().any(|found| found.contains(expected)), "{expected}: {findings:?}");
    }
}

#[test]
fn each_string_may_be_as_long_as_its_limit_and_no_longer() {
    let severity = |change: fn(&mut Description, String), length: usize| {
        let mut description = description();
        change(&mut description, "é".repeat(length));
        parse(&file(&description)).1.concat().split(':').next().unwrap().to_owned()
    };
    let title = [0, 15, 16, 20, 21].map(|length| severity(|it, text| it.title = text, length));
    assert_eq!(title, ["error", "", "warning", "warning", "error"]);
    assert_eq!([32, 33].map(|n| severity(|it, text| it.copyright = text, n)), ["", "error"]);
    assert_eq!([200, 201].map(|n| severity(|it, text| it.help = Some(text), n)), ["", "error"]);
}

#[test]
fn a_version_has_two_decimals_and_a_real_date() {
    for (version, is_good) in [
        ("12.34 (29-Feb-1996)", true),
        ("0.00 (01 Jan 1997)", true),
        ("1.0 (01-Jan-1997)", false),
        ("1.00 (29-Feb-1997)", false),
        ("1.00 (1997-01-01)", false),
        ("1.00", false),
    ] {
        let (_, findings) = parse(&file(&Description { version: version.into(), ..description() }));
        assert_eq!(findings.is_empty(), is_good, "{version}");
    }
}

#[test]
fn a_file_that_is_cut_anywhere_gets_one_error() {
    let bytes = file(&description());
    for length in 0..bytes.len() {
        let (plug_in, findings) = parse(&bytes[..length]);
        assert!(plug_in.is_none() && findings.len() == 1, "{length}: {findings:?}");
        assert!(findings[0].contains(&format!(" {length} bytes")), "{findings:?}");
    }
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), ..Config::default() })]

    #[test]
    fn random_bytes_are_no_plug_in(bytes in prop::collection::vec(any::<u8>(), 128..600)) {
        let expected = "error: the file does not start with the header of a StudioSound plug-in";
        prop_assert_eq!(parse(&bytes), (None, vec![expected.into()]));
    }

    #[test]
    fn a_damaged_file_gives_a_plug_in_or_an_error(changes: [(prop::sample::Index, u8); 6]) {
        let mut bytes = file(&description());
        for (at, byte) in changes {
            *at.get_mut(&mut bytes) = byte;
        }
        let (plug_in, findings) = parse(&bytes);
        prop_assert!(plug_in.is_some() || findings.iter().any(|found| found.starts_with("error")));
    }
}
