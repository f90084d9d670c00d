//! Files laid out by hand, from the Standard MIDI Files specification.
#![cfg(test)]

use plugwright_midi::Song;
use proptest::prelude::*;

fn file(division: [u8; 2], tracks: &[&[u8]]) -> Vec<u8> {
    let mut bytes = [&b"MThd\0\0\0\x06\0\x01\0"[..], &[tracks.len() as u8], &division].concat();
    for track in tracks {
        bytes.extend([b"MTrk", &(track.len() as u32).to_be_bytes(), *track].concat());
    }
    bytes
}

fn messages(file: &[u8]) -> Vec<(f64, Vec<u8>)> {
    Song::from_bytes(file).unwrap().messages.into_iter().map(|it| (it.seconds, it.bytes)).collect()
}

fn two_tracks() -> Vec<u8> {
    let tempo = b"\x81\0\xFF\x51\x03\x0F\x42\x40\x83\0\xFF\x2F\0";
    file([0, 128], &[tempo, b"\0\x90\x3C\x40\x81\0\x3C\0\0\xFF\x01\x01a\x40\x3E\x01\0\xC1\x05"])
}

#[test]
fn one_tracks_tempo_times_the_others() {
    assert_eq!(
        messages(&two_tracks()),
        [
            (0.0, vec![0x90, 60, 64]),
            (0.5, vec![0x90, 60, 0]),
            (1.0, vec![0x90, 62, 1]),
            (1.0, vec![0xC1, 5])
        ]
    );
    let song = Song::from_bytes(&two_tracks()).unwrap();
    assert_eq!((song.tempos[0].seconds, song.tempos[0].beats_a_minute), (0.5, 60.0));
    assert_eq!(song.seconds, 3.5);
}

#[test]
fn smpte_time_ignores_the_tempo() {
    let track = b"\0\xFF\x51\x03\x0F\x42\x40\x64\x80\x3C\0";
    assert_eq!(messages(&file([0xE7, 40], &[track]))[0].0, 0.1);
    assert!((messages(&file([0xE3, 100], &[track]))[0].0 - 1.001 / 30.0).abs() < 1e-12);
}

#[test]
fn exclusive_packets_are_joined_and_escapes_passed_over() {
    let track = b"\0\xF7\x01\xF8\0\xF0\x02\x43\x12\x01\xF7\x02\0\xF7";
    assert_eq!(messages(&file([0, 1], &[track])), [(0.5, vec![0xF0, 0x43, 0x12, 0, 0xF7])]);
}

#[test]
fn wrappers_and_foreign_chunks_change_nothing() {
    let plain = two_tracks();
    let wrapped = [b"RIFF\0\0\0\0RMIDdata\0\0\0\0", &plain[..], b"LIST"].concat();
    let foreign = [&plain[..14], b"XFIH\0\0\0\x01x", &plain[14..]].concat();
    assert_eq!([messages(&wrapped), messages(&foreign)], [messages(&plain), messages(&plain)]);
}

#[test]
fn faults_give_their_offset() {
    for (bytes, offset, cause) in [
        (b"RIFF....WAVE".to_vec(), 0, "no `MThd`"),
        (b"MThd\0\0\0\x06\0\x02\0\0\0\x01".to_vec(), 8, "neither 0 nor 1"),
        (file([0, 0], &[]), 12, "no length"),
        (file([0, 1], &[b"\0\x3C\x40"]), 23, "no status"),
        (file([0, 1], &[b"\0\x90\x3C\x80"]), 24, "over 127"),
        (file([0, 1], &[b"\xFF\xFF\xFF\xFF\0"]), 22, "four bytes"),
        (file([0, 1], &[b"\0\xFF\x51\x03\0\0\0"]), 26, "no time"),
    ] {
        let error = Song::from_bytes(&bytes).unwrap_err();
        assert!(error.offset == offset && error.cause.contains(cause), "{error}");
    }
    let whole = two_tracks();
    assert!((0..whole.len()).all(|end| Song::from_bytes(&whole[..end]).is_err()));
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: proptest::test_runner::RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn a_damaged_file_fails_or_keeps_its_order(changes: Vec<(prop::sample::Index, u8)>) {
        let mut bytes = two_tracks();
        for (index, byte) in changes.iter().take(3) {
            *index.get_mut(&mut bytes) = *byte;
        }
        if let Ok(song) = Song::from_bytes(&bytes) {
            prop_assert!(song.messages.is_sorted_by_key(|it| it.seconds));
            prop_assert!(song.messages.iter().all(|it| it.seconds <= song.seconds));
        }
    }
}
