//! `FilterData`: a DirectShow filter's merit and pins, in version 2 of the form that
//! `IFilterMapper2::RegisterFilter` stores. All numbers are little-endian, and have 32 bits.
//!
//! After a header of four numbers, each pin has six, then four for each of its media types and one
//! for each of its mediums. Types point by offset to their IDs, which come last.

const VERSION: u32 = 2;
/// Keeps graph builders from inserting the plug-in by themselves.
const MERIT_DO_NOT_USE: u32 = 0x20_0000;
const IS_OUTPUT: u32 = 8;
const AUDIO: &[u8; 16] = b"auds\0\0\x10\0\x80\0\0\xAA\0\x38\x9B\x71";
const ANY: &[u8; 16] = &[0; 16];

/// What hosts look for in a pin.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Pin {
    pub(crate) is_output: bool,
    pub(crate) takes_audio: bool,
}

/// One input and one output, each for audio of any subtype.
pub(crate) fn audio_filter() -> Vec<u8> {
    const IDS_AT: u32 = 4 * (4 + 2 * (6 + 4));
    let pin = |tag: &[u8; 4], flags| {
        [
            u32::from_le_bytes(*tag),
            flags,
            0,
            1,
            0,
            0,
            u32::from_le_bytes(*b"0ty3"),
            0,
            IDS_AT,
            IDS_AT + 16,
        ]
    };
    let numbers =
        [[VERSION, MERIT_DO_NOT_USE, 2, 0].as_slice(), &pin(b"0pi3", 0), &pin(b"1pi3", IS_OUTPUT)]
            .concat();
    numbers.into_iter().flat_map(u32::to_le_bytes).chain(*AUDIO).chain(*ANY).collect()
}

/// `None` if the data is damaged.
pub(crate) fn pins(data: &[u8]) -> Option<Vec<Pin>> {
    let mut numbers = data.as_chunks().0.iter().copied().map(u32::from_le_bytes);
    let [_version, _merit, count, _] = take(&mut numbers)?;
    let mut pin = || {
        let [_tag, flags, _instances, types, mediums, _category] = take(&mut numbers)?;
        let mut takes_audio = false;
        for _ in 0..types {
            let [_tag, _, major, _minor] = take(&mut numbers)?;
            takes_audio |= [AUDIO, ANY].contains(&data.get(major as usize..)?.first_chunk()?);
        }
        (0..mediums).try_for_each(|_| numbers.next().map(drop))?;
        Some(Pin { is_output: flags & IS_OUTPUT != 0, takes_audio })
    };
    (0..count).map(|_| pin()).collect()
}

fn take<const N: usize>(numbers: &mut impl Iterator<Item = u32>) -> Option<[u32; N]> {
    Vec::from_iter(numbers.take(N)).try_into().ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_what_it_writes_and_refuses_it_cut_short() {
        let data = audio_filter();
        assert_eq!(
            pins(&data).unwrap(),
            [false, true].map(|is_output| Pin { is_output, takes_audio: true })
        );
        assert!((0..112).all(|length| pins(&data[..length]).is_none()));
    }
}
