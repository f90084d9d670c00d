use plugwright_runtime::saved::{Error, Saved};
use plugwright_runtime::testing::TestHost;

use crate::probe::*;

/// Gain at 2.5, a parameter that is gone, a record from the future, and data. It must always load.
const STORED: &[u8] = b"PWST\x38\0\0\0\x01\0\0\0\
    PARM\x18\0\0\0\x63\0\0\0\0\0\0\0\0\0\0\0\x02\0\0\0\0\0\0\0\0\0\x04\x40\
    NEXT\x02\0\0\0??DATA\x02\0\0\0hi";

pub fn with_data(data: &[u8]) -> Vec<u8> {
    let mut saved = Saved::read(STORED).unwrap();
    saved.data = data.to_vec();
    saved.to_bytes()
}

#[test]
fn values_go_by_id_and_missing_ones_take_their_defaults() {
    let mut host = TestHost::<Probe>::new(1000.0);
    host.set(RATE, 500.0);
    host.load(STORED).unwrap();
    assert_eq!((host.host().get(GAIN), host.host().get(RATE)), (2.5, 2.0));
    assert_eq!(Saved::read(&host.save()[..]).unwrap().data, b"hi");
}

#[test]
fn bad_state_is_refused_and_changes_nothing() {
    let mut host = TestHost::<Probe>::new(1000.0);
    let before = host.save();
    for length in 0..STORED.len() {
        assert_eq!(host.load(&STORED[..length]), Err(Error::Truncated), "{length}");
    }
    assert_eq!(host.load(b"<?xml version"), Err(Error::Foreign));
    assert_eq!(host.load(b"PWST\x04\0\0\0\x02\0\0\0"), Err(Error::TooNew));
    assert_eq!(host.load(b"PWST\x0C\0\0\0\x01\0\0\0DATA\xFF\xFF\xFF\xFF"), Err(Error::Truncated));
    assert_eq!(host.load(&with_data(b"refuse")), Err(Error::Refused));
    assert_eq!(host.save(), before);
}

#[test]
fn reading_stops_at_the_end_of_the_state() {
    let bytes = [STORED, b"the host's own"].concat();
    let mut stream = &bytes[..];
    Saved::read(&mut stream).unwrap();
    assert_eq!(stream, b"the host's own");
}
