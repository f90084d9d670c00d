use std::fmt::Write;
use std::path::Path;

use plugwright_diagnostics::Diagnostics;
use plugwright_dsp56k_isa::Space;

use super::{Files, Options, SPACES, checksum};
use crate::{Image, LOAD_FILE};

const BYTES_A_RECORD: usize = 30;
/// What is left of the 255 bytes that a record can count.
const LONGEST_NAME: usize = 252;

/// The data records of one file, each with its space and its address.
type Records = Vec<(Space, u64, Vec<u8>)>;

/// The extension and the text of each file. `path` is only shown.
pub fn write(
    path: &Path,
    image: &Image,
    options: &Options,
) -> Result<Vec<(String, String)>, Diagnostics> {
    let fault = |cause| Diagnostics::from(LOAD_FILE.at(path, cause));
    let width = usize::from(options.word_bytes.unwrap_or(3).clamp(2, 4));
    let lanes = if options.files == Files::ByByte { width } else { 1 };
    let mut files: Vec<(String, Records)> = Vec::new();
    if options.files == Files::Single {
        files.push(("s".into(), Vec::new()));
    }
    for (space, address, words) in image.spelt_out(options.splits_long).map_err(fault)? {
        for lane in 0..lanes {
            let letter = space.letter().to_ascii_lowercase();
            let extension = match options.files {
                Files::BySpace => letter.to_string(),
                Files::ByByte => format!("{letter}{lane}"),
                Files::Single => "s".into(),
            };
            let index =
                files.iter().position(|(known, _)| *known == extension).unwrap_or(files.len());
            if index == files.len() {
                files.push((extension, Vec::new()));
            }
            let bytes = if lanes == 1 { 0..width } else { lane..lane + 1 };
            files[index].1.extend(records(space, address, &words, bytes, options));
        }
    }
    let entry = place(Space::P, image.entry, width / lanes, options);
    let each = files.into_iter().map(|(name, records)| Ok((name, text(&records, entry, options)?)));
    each.collect::<Result<_, _>>().map_err(fault)
}

/// The address in a file, where a word has `width` bytes.
fn place(space: Space, address: u32, width: usize, options: &Options) -> u64 {
    let offset = options.offsets.iter().rfind(|it| it.0 == space).map_or(0, |it| it.1);
    u64::from(address) * if options.byte_addresses { width as u64 } else { 1 } + u64::from(offset)
}

/// `taken` are the bytes of each word that go into the file, counted from its lowest.
fn records(
    space: Space,
    address: u32,
    words: &[u32],
    taken: std::ops::Range<usize>,
    options: &Options,
) -> Records {
    let (width, is_long) = (taken.len(), space == Space::L);
    let swapped = usize::from(is_long && !options.high_word_first);
    let mut bytes = Vec::new();
    for index in 0..words.len() {
        let word = words.get(index ^ swapped).copied().unwrap_or(0);
        let start = bytes.len();
        bytes.extend(&word.to_le_bytes()[taken.clone()]);
        if options.high_byte_first {
            bytes[start..].reverse();
        }
    }
    let whole = if is_long && options.long_addresses { 2 * width } else { width };
    let (start, size) = (place(space, address, whole, options), BYTES_A_RECORD / whole * whole);
    let step = if options.byte_addresses { size } else { size / whole };
    let addresses = (start..).step_by(step);
    addresses
        .zip(bytes.chunks(size))
        .map(|(address, data)| (space, address, data.to_vec()))
        .collect()
}

fn text(records: &Records, entry: u64, options: &Options) -> Result<String, String> {
    let highest = records.iter().map(|record| record.1).fold(entry, u64::max);
    let needed = (2..4).find(|bytes| highest >> (8 * bytes) == 0).unwrap_or(4);
    let size = options.address_bytes.map_or(needed, |bytes| bytes.clamp(2, 4));
    if highest >> (8 * size) != 0 {
        return Err(format!("the address ${highest:X} does not fit in {size} bytes"));
    }
    let name = &options.name.as_bytes()[..options.name.len().min(LONGEST_NAME)];
    let mut text = String::new();
    for run in records.chunk_by(|first, second| first.0 == second.0) {
        let number = (1..).zip(SPACES).find(|&(_, space)| space == run[0].0).map_or(0, |it| it.0);
        record(&mut text, 0, 2, if options.files == Files::Single { number } else { 0 }, name);
        run.iter().for_each(|(_, address, data)| record(&mut text, size - 1, size, *address, data));
    }
    if records.is_empty() {
        record(&mut text, 0, 2, 0, name);
    }
    record(&mut text, 11 - size, size, entry, &[]);
    Ok(text)
}

fn record(text: &mut String, kind: u8, address_bytes: u8, address: u64, data: &[u8]) {
    let address = &address.to_be_bytes()[8 - usize::from(address_bytes)..];
    let mut bytes = [&[address_bytes + data.len() as u8 + 1], address, data].concat();
    bytes.push(checksum(&bytes));
    _ = write!(text, "S{kind}");
    bytes.iter().for_each(|byte| _ = write!(text, "{byte:02X}"));
    text.push('\n');
}
