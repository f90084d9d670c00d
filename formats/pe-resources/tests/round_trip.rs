//! What is written reads back. The interop tests have pefile, windres and Wine judge the same bytes.
#![cfg(test)]

use plugwright_pe_resources::{Error, Id, Key, Resources, VersionInfo, image, res};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const TRAILER: &[u8] = b"symbols";

/// A 64-bit DLL with `sections` sections of 512 bytes each, and a symbol table after them.
/// With four sections, the headers are too full for a fifth.
fn dll(sections: u32) -> Vec<u8> {
    let mut file = vec![0; 512];
    let mut set = |offset: u32, value: u32| {
        file[offset as usize..][..4].copy_from_slice(&value.to_le_bytes())
    };
    let header = [
        (0, 0x5A4D),
        (0x3C, 64),
        (64, 0x4550),
        (68, 0x8664 | sections << 16),
        (76, 512 * (sections + 1)),
        (84, 240 | 0x2022 << 16),
        (88, 0x20B),
        (120, 4096),
        (124, 512),
        (148, 512),
        (196, 16),
    ];
    header.into_iter().for_each(|(offset, value)| set(offset, value));
    for index in 0..sections {
        let fields = [0x61_2E, 0, 512, 4096 * (index + 1), 512, 512 * (index + 1)];
        (0..).zip(fields).for_each(|(field, value)| set(328 + 40 * index + 4 * field, value));
    }
    file.extend((1..=sections as u8).flat_map(|index| [index; 512]));
    file.extend(TRAILER);
    file
}

fn pointer(file: &[u8], field: usize) -> &[u8] {
    &file[u32::from_le_bytes(file[field..][..4].try_into().unwrap()) as usize..]
}

fn resources() -> impl Strategy<Value = Resources> {
    let id = || "[A-C]{1,3}|[1-3]".prop_map(|text| Id::new(&text));
    let key = (id(), id()).prop_map(|(kind, name)| Key::new(kind, name));
    proptest::collection::btree_map(key, proptest::collection::vec(any::<u8>(), 0..40), 1..12)
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..Default::default() })]

    #[test]
    fn a_res_file_reads_back(resources in resources()) {
        prop_assert_eq!(res::read(&res::write(&resources)?)?, resources);
    }

    #[test]
    fn a_dll_keeps_all_that_it_had(first in resources(), second in resources(), sections in 1..=4u32) {
        let once = image::add(dll(sections), &first)?;
        prop_assert_eq!(&image::add(once.clone(), &first)?, &once);
        let twice = image::add(once, &second)?;
        prop_assert_eq!(image::read(&twice)?, first.into_iter().chain(second).collect::<Resources>());
        prop_assert_eq!(pointer(&twice, 76), TRAILER);
        prop_assert_eq!(&pointer(&twice, 328 + 20)[..512], &[1; 512]);
    }

    #[test]
    fn damage_never_panics(resources in resources(), damage in proptest::collection::vec((0..1600usize, any::<u8>()), 1..40)) {
        for mut file in [image::add(dll(1), &resources)?, res::write(&resources)?] {
            for &(offset, byte) in &damage {
                let length = file.len();
                file[offset % length] = byte;
            }
            let _ = (res::read(&file), VersionInfo::read(&file), image::add(file, &resources));
        }
    }

    #[test]
    fn version_info_reads_back(version: [u16; 4], prerelease: bool, strings in proptest::collection::vec(("[A-Z]{1,5}", "[a-cö&😀]{0,5}"), 0..5)) {
        let info = VersionInfo { version, prerelease, strings };
        prop_assert_eq!(VersionInfo::read(&info.write()?)?, info);
    }
}

#[test]
fn a_signed_dll_is_left_alone() {
    let mut signed = dll(1);
    signed[200 + 4 * 8 + 4] = 8;
    assert!(matches!(image::add(signed, &Resources::new()), Err(Error::Signed)));
}
