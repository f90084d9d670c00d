//! Files that are laid out by hand, as careless or unusual writers leave them.
#![cfg(test)]

use plugwright_diagnostics::Diagnostics;
use plugwright_wav::{Audio, Encoding, read, write};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

/// Mono, 16 bits, 8000 Hz.
const FORMAT: &[u8] = b"fmt \x10\0\0\0\x01\0\x01\0\x40\x1f\0\0\x80\x3e\0\0\x02\0\x10\0";
/// 0.5, then -1.
const SAMPLES: &[u8] = b"\0\x40\0\x80";

fn parse(bytes: &[u8]) -> (Option<Audio>, Vec<String>) {
    let mut faults = Diagnostics::new();
    let audio = read("in.wav".as_ref(), bytes, &mut faults);
    (audio, faults.iter().map(|fault| fault.message.clone()).collect())
}

fn riff(chunks: &[&[u8]]) -> Vec<u8> {
    [b"RIFF\0\0\0\0WAVE", chunks.concat().as_slice()].concat()
}

#[test]
fn samples_are_found_however_the_chunks_lie() {
    let data = b"data\x04\0\0\0";
    let long_sizes = b"ds64\x10\0\0\0\0\0\0\0\0\0\0\0\x04\0\0\0\0\0\0\0";
    let layouts: [&[&[u8]]; 8] = [
        &[FORMAT, data, SAMPLES, b"LIST\x02\0\0\0ab"],
        &[data, SAMPLES, FORMAT],
        &[b"bext\x03\0\0\0abc\0", FORMAT, data, SAMPLES],
        &[FORMAT, b"iXML\x03\0\0\0abc", data, SAMPLES],
        &[FORMAT, b"data\xff\xff\xff\xff", SAMPLES],
        &[FORMAT, b"data\0\xf0\xff\x7f", SAMPLES],
        &[FORMAT, b"data\0\0\0\0", SAMPLES],
        &[long_sizes, FORMAT, b"data\xff\xff\xff\xff", SAMPLES, b"LIST\0\0\0\0"],
    ];
    for layout in layouts {
        let (audio, faults) = parse(&riff(layout));
        assert_eq!(
            (audio.unwrap().channels, faults),
            (vec![vec![0.5, -1.0]], vec![]),
            "{layout:?}"
        );
    }
}

#[test]
fn a_chunk_after_no_samples_is_not_taken_for_sound() {
    let (audio, _) = parse(&riff(&[FORMAT, b"data\0\0\0\0", b"LIST\x02\0\0\0ab"]));
    assert_eq!(audio.unwrap().frames(), 0);
}

#[test]
fn a_cut_file_gives_its_whole_frames_and_a_fault() {
    let (audio, faults) = parse(&riff(&[FORMAT, b"data\x08\0\0\0", &SAMPLES[..3]]));
    assert_eq!(audio.unwrap().channels, [[0.5]]);
    assert_eq!(faults, ["the file lacks the last 5 bytes of its samples"]);
}

#[test]
fn what_cannot_be_read_is_named() {
    let mut adpcm = riff(&[FORMAT, b"data\0\0\0\0"]);
    adpcm[20] = 0x11;
    for (bytes, cause) in [
        (adpcm.as_slice(), "compressed, in format 0x0011"),
        (b"fLaC\0\0\0\x22", "seems to be FLAC"),
        (&riff(&[FORMAT]), "no `data` chunk"),
        (b"", "is empty"),
    ] {
        let (audio, faults) = parse(bytes);
        assert!(audio.is_none() && faults[0].contains(cause), "{faults:?}");
    }
}

#[test]
fn whole_numbers_are_rounded_and_clipped() {
    let channels = vec![vec![1.0, -2.0, 1.6 / 32768.0, f32::NAN]];
    let file = write(&Audio { rate: 8000, encoding: Encoding::Int16, channels }).unwrap();
    assert_eq!(file[12..], [FORMAT, b"data\x08\0\0\0\xff\x7f\0\x80\x02\0\0\0"].concat());
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), ..Config::default() })]

    #[test]
    fn what_is_written_reads_back(steps: Vec<i8>, count in 1..5_usize, kind in 0..6_usize) {
        use Encoding::*;
        let encoding = [Int8, Int16, Int24, Int32, Float32, Float64][kind];
        let channel = |shift| steps.iter().map(|&step| f32::from(step >> shift) / 128.0).collect();
        let audio = Audio { rate: 44100, encoding, channels: (0..count).map(channel).collect() };
        prop_assert_eq!(parse(&write(&audio).unwrap()), (Some(audio), vec![]));
    }

    #[test]
    fn a_damaged_file_gives_audio_or_a_fault(at in 0..48_usize, byte: u8, length in 0..49_usize) {
        let mut file = riff(&[FORMAT, b"data\x04\0\0\0", SAMPLES]);
        file[at] = byte;
        let (audio, faults) = parse(&file[..length]);
        prop_assert!(audio.is_some() || !faults.is_empty());
    }
}
