//! Round trips, known bytes, damaged input and limits.
#![cfg(test)]

use plugwright_fork::{Attributes, Container, Error, Fork, MAX_FORK_BYTES, MacFile, Resource};
use plugwright_ids::FourCc;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const TEXT: FourCc = FourCc(*b"TEXT");
const CONTAINERS: [Container; 5] = [
    Container::Raw,
    Container::AppleSingle,
    Container::AppleDouble,
    Container::MacBinary,
    Container::BinHex,
];

fn sample() -> Fork {
    let named = Resource {
        name: Some(b"a/b".to_vec()),
        attributes: Attributes(0x20),
        ..Resource::new(TEXT, -2, b"hi".to_vec())
    };
    Fork::from_iter([named])
}

fn sample_in(container: Container) -> Vec<u8> {
    MacFile::from_resource_fork(sample().to_bytes().unwrap()).to_bytes(container).unwrap()
}

fn open(bytes: &[u8]) -> Result<Fork, Error> {
    MacFile::from_bytes(bytes)?.0.fork()
}

#[test]
fn writes_the_documented_layout() {
    let bytes = sample().to_bytes().unwrap();
    let header = b"\0\0\x01\0\0\0\x01\x06\0\0\0\x06\0\0\0\x36";
    let map =
        b"\0\0\0\0\0\0\0\0\0\x1C\0\x32\0\0TEXT\0\0\0\x0A\xFF\xFE\0\0\x20\0\0\0\0\0\0\0\x03a/b";
    assert_eq!(bytes, [&header[..], &[0; 240], b"\0\0\0\x02hi", header, map].concat());
}

#[test]
fn an_empty_fork_has_286_bytes() {
    let bytes = Fork::new().to_bytes().unwrap();
    assert_eq!((bytes.len(), &bytes[280..]), (286, &b"\0\x1C\0\x1E\xFF\xFF"[..]));
    assert_eq!(open(&bytes).unwrap().resources(), []);
}

#[test]
fn leftovers_stay_until_a_change_and_application_bytes_after_it() {
    let mut bytes = sample().to_bytes().unwrap();
    let handle = bytes.len() - 8;
    (bytes[200], bytes[handle]) = (0xAA, 0xBB);
    bytes.extend(b"slack");
    let mut fork = Fork::from_bytes(&bytes).unwrap();
    assert_eq!(fork.to_bytes().unwrap(), bytes);

    fork.insert(Resource::new(TEXT, 1, Vec::new()));
    let changed = fork.to_bytes().unwrap();
    assert_eq!((changed[200], changed.contains(&0xBB)), (0xAA, false));
    assert_eq!(fork.remove_where(|resource| resource.id == -2).len(), 1);
    assert_eq!((fork.get(TEXT, -2), fork.get(TEXT, 1).is_some()), (None, true));
}

#[test]
fn every_truncation_is_an_error() {
    let fork_length = sample().to_bytes().unwrap().len();
    for container in CONTAINERS {
        let bytes = sample_in(container);
        let needed = match container {
            Container::MacBinary => 128 + fork_length,
            Container::BinHex => bytes.len() - 1,
            _ => bytes.len(),
        };
        for length in 0..needed {
            assert!(open(&bytes[..length]).is_err(), "{container} cut to {length}");
        }
        assert_eq!(open(&bytes[..needed]), Ok(sample()));
    }
}

#[test]
fn an_offset_past_the_end_names_its_resource() {
    let mut bytes = sample().to_bytes().unwrap();
    let offset = bytes.len() - 11;
    bytes[offset] = 0x7F;
    let message = open(&bytes).unwrap_err().to_string();
    assert!(message.starts_with("the data of 'TEXT' (-2) is cut short"), "{message}");
}

#[test]
fn checksums_are_checked() {
    for (container, offset) in [(Container::MacBinary, 66), (Container::BinHex, 52)] {
        let mut bytes = sample_in(container);
        bytes[offset] = b'A';
        assert!(open(&bytes).unwrap_err().to_string().contains("checksum"), "{container}");
    }
}

#[test]
fn reads_mac_binary_i_and_little_endian_apple_single() {
    let mut first = sample_in(Container::MacBinary);
    first[101..128].fill(0);
    assert_eq!(open(&first), Ok(sample()));

    let mut swapped = sample_in(Container::AppleSingle);
    let entries = usize::from(swapped[25]);
    swapped[24..26].reverse();
    swapped[..8].chunks_mut(4).for_each(<[u8]>::reverse);
    swapped[26..][..12 * entries].chunks_mut(4).for_each(<[u8]>::reverse);
    assert_eq!(open(&swapped), Ok(sample()));
}

#[test]
fn an_apple_iigs_fork_is_refused_by_name() {
    let mut bytes = vec![0; 400];
    bytes[4] = 140;
    assert_eq!(open(&bytes), Err(Error::AppleIIgs));
}

#[test]
fn limits_are_errors_and_the_last_byte_fits() {
    let of_size = |size| Fork::from_iter([Resource::new(TEXT, 0, vec![0; size])]).to_bytes();
    let room = MAX_FORK_BYTES - of_size(0).unwrap().len();
    let mut full = of_size(room).unwrap();
    assert_eq!(open(&full).unwrap().resources()[0].data.len(), room);
    assert_eq!(of_size(room + 1), Err(Error::TooLarge(MAX_FORK_BYTES + 1)));
    full[15] += 1;
    full.push(0);
    assert_eq!(open(&full), Err(Error::TooLarge(MAX_FORK_BYTES + 1)));

    let many = |count, name: Option<Vec<u8>>| {
        let resource = |id| Resource { name: name.clone(), ..Resource::new(TEXT, id, Vec::new()) };
        (0..count).map(resource).collect::<Fork>().to_bytes()
    };
    assert_eq!(open(&many(5458, None).unwrap()).unwrap().resources().len(), 5458);
    assert_eq!(many(5459, None), Err(Error::MapFull(5459)));
    assert_eq!(many(257, Some(vec![b'n'; 255])), Err(Error::MapFull(257)));
    assert!(matches!(many(1, Some(vec![b'n'; 256])), Err(Error::NameTooLong(_))));
}

#[test]
fn shared_data_cannot_fill_memory() {
    let data = |id| vec![0; if id == 0 { 1 << 20 } else { 0 }];
    let fork: Fork = (0..1000).map(|id| Resource::new(TEXT, id, data(id))).collect();
    let mut bytes = fork.to_bytes().unwrap();
    bytes.rchunks_mut(12).take(1000).for_each(|reference| reference[5..8].fill(0));
    assert!(matches!(open(&bytes), Err(Error::TooLarge(_))));
}

/// Mostly runs, and often of BinHex's marker.
fn bytes() -> impl Strategy<Value = Vec<u8>> {
    let run =
        (prop_oneof![Just(0x90), Just(0), any::<u8>()], prop_oneof![1..5usize, 250..260usize]);
    vec(run.prop_map(|(byte, count)| vec![byte; count]), 0..6).prop_map(|runs| runs.concat())
}

fn fork() -> impl Strategy<Value = Fork> {
    let name = proptest::option::of(vec(any::<u8>(), 0..20));
    let resource = (0..3u32, any::<i16>(), name, any::<u8>(), bytes()).prop_map(
        |(kind, id, name, bits, data)| Resource {
            name,
            attributes: Attributes(bits),
            ..Resource::new(kind.into(), id, data)
        },
    );
    vec(resource, 0..8).prop_map(Fork::from_iter)
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1984),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn every_container_gives_back_what_it_was_given(fork in fork(), data in bytes()) {
        let mut file = MacFile::from_resource_fork(fork.to_bytes().unwrap());
        (file.name, file.data_fork) = ("Größe".into(), data);
        file.set_file_type(FourCc(*b"TDMw"));
        file.set_creator(FourCc(*b"PTul"));
        for container in CONTAINERS {
            let (read, found) = MacFile::from_bytes(&file.to_bytes(container).unwrap()).unwrap();
            prop_assert_eq!(found, container);
            prop_assert_eq!(&read.fork().unwrap(), &fork);
            prop_assert!(!container.holds_data_fork() || read == file);
        }
    }

    #[test]
    fn damage_never_panics(edits in vec(any::<(prop::sample::Index, u8)>(), 1..12)) {
        for container in CONTAINERS {
            let mut bytes = sample_in(container);
            for (index, byte) in &edits {
                *index.get_mut(&mut bytes) = *byte;
            }
            if let Ok(fork) = open(&bytes) {
                prop_assert_eq!(Fork::from_bytes(&fork.to_bytes().unwrap()), Ok(fork));
            }
        }
    }
}
