//! Universal Mach-O files, as `<mach-o/fat.h>` lays them out. All their own numbers are big-endian.

use crate::Error;
use crate::read::slice_ranges;

const MAGIC: u32 = 0xCAFE_BABE;
const HEADER_SIZE: usize = 8;
const ENTRY_SIZE: usize = 20;
/// Slices start on a page, and Apple's largest has 2^14 bytes.
const ALIGNMENT_POWER: u32 = 14;

/// One universal file with every slice of `files`, as `lipo -create` makes. The order of `files`
/// does not change the result.
pub fn join(files: &[Vec<u8>]) -> Result<Vec<u8>, Error> {
    let mut slices = Vec::new();
    for file in files {
        for (offset, size) in slice_ranges(file.as_slice())? {
            let slice = &file[offset as usize..][..size as usize];
            slices.push((processor_of(slice)?, slice));
        }
    }
    slices.sort();

    let too_large = |_| Error::Unsuitable("a universal file cannot be larger than 4 GiB".into());
    let mut header = vec![MAGIC, slices.len() as u32];
    let mut joined = vec![0; HEADER_SIZE + ENTRY_SIZE * slices.len()];
    for ([cpu_type, cpu_subtype], slice) in slices {
        let offset = joined.len().next_multiple_of(1 << ALIGNMENT_POWER);
        joined.reserve_exact(offset + slice.len() - joined.len());
        joined.resize(offset, 0);
        joined.extend(slice);
        u32::try_from(joined.len()).map_err(too_large)?;
        header.extend([cpu_type, cpu_subtype, offset as u32, slice.len() as u32, ALIGNMENT_POWER]);
    }
    joined.splice(..4 * header.len(), header.iter().flat_map(|number| number.to_be_bytes()));
    Ok(joined)
}

/// The CPU type and subtype, which follow the magic number in the slice's own byte order.
fn processor_of(slice: &[u8]) -> Result<[u32; 2], Error> {
    match slice.as_chunks().0 {
        [[0xCE | 0xCF, 0xFA, 0xED, 0xFE], kind, subkind, ..] => {
            Ok([*kind, *subkind].map(u32::from_le_bytes))
        }
        [[0xFE, 0xED, 0xFA, 0xCE | 0xCF], kind, subkind, ..] => {
            Ok([*kind, *subkind].map(u32::from_be_bytes))
        }
        _ => Err(Error::Unsuitable("only Mach-O files can be joined".into())),
    }
}

#[cfg(test)]
mod tests {
    use std::io::Cursor;

    use super::*;
    use crate::{Arch, System};

    /// A dynamic library's header, with no load commands.
    fn library(cpu_type: u32) -> Vec<u8> {
        [0xFEED_FACF, cpu_type, 0, 6, 0, 0, 0, 0]
            .iter()
            .flat_map(|word: &u32| word.to_le_bytes())
            .collect()
    }

    #[test]
    fn slices_are_sorted_and_read_back() {
        let (intel, arm) = (library(0x0100_0007), library(0x0100_000C));
        let joined = join(&[arm.clone(), intel.clone()]).unwrap();
        assert_eq!(joined, join(&[join(&[intel]).unwrap(), arm.clone()]).unwrap());
        assert_eq!(joined[0x8000..], arm);

        let (system, slices) = crate::read(Cursor::new(&joined)).unwrap();
        assert_eq!(
            (system, slices[0].arch, slices[1].arch),
            (System::MacOs, Arch::X86_64, Arch::Arm64)
        );
        assert!(crate::read(Cursor::new(&joined[..0x8010])).is_err());
    }
}
