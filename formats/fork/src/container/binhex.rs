//! BinHex 4.0 (RFC 1741): a header and two forks, each with a checksum, run-length coded and then
//! written six bits to a character.

use super::crc::crc16;
use super::{Container, MacFile};
use crate::{Error, MAX_CONTAINER_BYTES, Reader, Truncated, mac_roman};

const BANNER: &[u8] = b"(This file must be converted with BinHex 4.0)";
/// Encoders differ in the rest of the banner.
const BANNER_STEM: &[u8] = b"(This file must be converted";
/// Mail headers and a description may come first.
const MAX_PREFACE_BYTES: usize = 1 << 16;
const DIGITS: &[u8; 64] = b"!\"#$%&'()*+,-012345689@ABCDEFGHIJKLMNPQRSTUVXYZ[`abcdefhijklmpqr";
const LINE_LENGTH: usize = 64;
const REPEAT: u8 = 0x90;
/// The type, the creator and the flags.
const FINDER_BYTES: usize = 10;

pub(super) fn is_plausible(bytes: &[u8]) -> bool {
    banner_offset(bytes).is_some()
}

fn banner_offset(bytes: &[u8]) -> Option<usize> {
    let bytes_before = bytes.len().min(MAX_PREFACE_BYTES);
    let starts_line =
        |&offset: &usize| matches!(bytes[..offset], [] | [.., b'\r' | b'\n'] | [0xEF, 0xBB, 0xBF]);
    (0..bytes_before).filter(starts_line).find(|&offset| bytes[offset..].starts_with(BANNER_STEM))
}

fn damaged(cause: impl Into<String>) -> Error {
    Container::BinHex.damaged(cause)
}

pub(super) fn read(text: &[u8]) -> Result<MacFile, Error> {
    let bytes = expand_runs(&decode_digits(text)?)?;
    let mut reader = Reader::at(&bytes, 0);
    // The name and its length, a version byte, the Finder's fields and two lengths.
    let header_length = 2 + usize::from(bytes.first().copied().unwrap_or(0)) + FINDER_BYTES + 8;
    let header = checked(&mut reader, header_length, "header")?;
    let (mut file, [data, resources]) =
        read_header(header).map_err(|cause| Error::truncated("the BinHex header", cause))?;
    file.data_fork = checked(&mut reader, data as usize, "data fork")?.to_vec();
    file.resource_fork = checked(&mut reader, resources as usize, "resource fork")?.to_vec();
    Ok(file)
}

fn read_header(header: &[u8]) -> Result<(MacFile, [u32; 2]), Truncated> {
    let mut reader = Reader::at(header, 0);
    let mut file = MacFile { name: mac_roman(reader.pascal_string()?), ..MacFile::default() };
    let _version = reader.u8()?;
    file.finder_info[..FINDER_BYTES].copy_from_slice(reader.take(FINDER_BYTES)?);
    Ok((file, [reader.u32()?, reader.u32()?]))
}

/// The next `length` bytes, if the checksum after them agrees.
fn checked<'a>(reader: &mut Reader<'a>, length: usize, part: &str) -> Result<&'a [u8], Error> {
    let cut = |cause: Truncated| Error::truncated(format!("the BinHex file's {part}"), cause);
    let bytes = reader.take(length).map_err(cut)?;
    if reader.u16().map_err(cut)? != crc16(bytes) {
        return Err(damaged(format!("the {part}'s checksum is wrong")));
    }
    Ok(bytes)
}

/// The bytes that the text between the two colons spells.
fn decode_digits(text: &[u8]) -> Result<Vec<u8>, Error> {
    let mut values = [None; 256];
    (0..).zip(DIGITS).for_each(|(value, &digit)| values[usize::from(digit)] = Some(value));
    let body = text.iter().enumerate().skip(banner_offset(text).unwrap_or_default());
    let mut bytes = Vec::new();
    let (mut bits, mut held) = (0u32, 0);
    for (offset, &digit) in body.skip_while(|&(_, &byte)| byte != b':').skip(1) {
        match values[usize::from(digit)] {
            Some(value) => (bits, held) = (bits << 6 | value, held + 6),
            None if digit == b':' => return Ok(bytes),
            None if digit.is_ascii_whitespace() => {}
            None => return Err(damaged(format!("byte {offset} is not a BinHex digit"))),
        }
        if held >= 8 {
            held -= 8;
            bytes.push((bits >> held) as u8);
        }
    }
    Err(damaged("it is cut short before the closing colon"))
}

fn expand_runs(packed: &[u8]) -> Result<Vec<u8>, Error> {
    let mut bytes = Vec::with_capacity(packed.len());
    let mut packed = packed.iter().copied();
    while let Some(byte) = packed.next() {
        if byte != REPEAT {
            bytes.push(byte);
            continue;
        }
        match (packed.next(), bytes.last()) {
            (Some(0) | None, _) => bytes.push(REPEAT),
            (Some(count), Some(&last)) => bytes.resize(bytes.len() + usize::from(count) - 1, last),
            (Some(_), None) => return Err(damaged("it starts with a run of nothing")),
        }
        if bytes.len() > MAX_CONTAINER_BYTES {
            return Err(damaged("it expands to more than 256 MiB"));
        }
    }
    Ok(bytes)
}

pub(super) fn write(file: &MacFile) -> Result<Vec<u8>, Error> {
    let mut header = file.short_name();
    header.push(0);
    header.extend(&file.finder_info[..FINDER_BYTES]);
    header.extend(Container::BinHex.long(file.data_fork.len())?);
    header.extend(Container::BinHex.long(file.resource_fork.len())?);
    let mut packed = Vec::new();
    for part in [&header, &file.data_fork, &file.resource_fork] {
        pack_runs(part, &mut packed);
        pack_runs(&crc16(part).to_be_bytes(), &mut packed);
    }

    if packed.len() > MAX_CONTAINER_BYTES / 4 * 3 {
        return Err(Error::ContainerTooLarge(Container::BinHex));
    }

    let mut digits = vec![b':'];
    for group in packed.chunks(3) {
        let byte = |index: usize| group.get(index).copied().map_or(0, usize::from);
        let bits = byte(0) << 16 | byte(1) << 8 | byte(2);
        digits.extend((0..=group.len()).map(|index| DIGITS[bits >> (18 - 6 * index) & 63]));
    }
    let mut text = BANNER.to_vec();
    for line in digits.chunks(LINE_LENGTH) {
        text.push(b'\n');
        text.extend(line);
    }
    text.extend(b":\n");
    Ok(text)
}

fn pack_runs(bytes: &[u8], packed: &mut Vec<u8>) {
    for run in bytes.chunk_by(|a, b| a == b).flat_map(|run| run.chunks(255)) {
        match *run {
            _ if packed.len() > MAX_CONTAINER_BYTES => return,
            // Decoders disagree on a run of the marker itself, so each one is escaped.
            [REPEAT, ..] => run.iter().for_each(|_| packed.extend([REPEAT, 0])),
            [byte, _, _, _, ..] => packed.extend([byte, REPEAT, run.len() as u8]),
            _ => packed.extend(run),
        }
    }
}
