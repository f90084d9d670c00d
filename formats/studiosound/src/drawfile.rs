//! Checks the structure of a Drawfile, after the *RISC OS Programmer's Reference Manual*.

use crate::layout::word_at;

const HEADER_BYTES: usize = 40;
const BOUNDING_BOX: usize = 24;
const LATEST_VERSION: u32 = 201;
const DRAW_UNITS_PER_OS_UNIT: i64 = 256;

const FONT_TABLE: u32 = 0;
const PATH: u32 = 2;
const GROUP: u32 = 6;
const TAGGED: u32 = 7;

/// What a sound Drawfile holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Summary {
    /// In OS units.
    pub width: i64,
    /// In OS units.
    pub height: i64,
    /// How many objects it has, with those inside groups.
    pub objects: usize,
}

/// Why bytes are not a Drawfile. Positions count from its start.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The magic number is missing.
    #[error("it does not start with `Draw`")]
    NotDraw,
    /// The header is incomplete.
    #[error("it ends inside its header")]
    ShortHeader,
    /// Its major version is one that no renderer knows.
    #[error("its version is {0}, and RISC OS draws none after {LATEST_VERSION}")]
    Version(u32),
    /// An object's size is impossible.
    #[error("the object at byte {0} has a size that is too small or not a whole number of words")]
    ObjectSize(usize),
    /// An object does not fit.
    #[error("the object at byte {0} runs past the end of the file, or of its group")]
    Overrun(usize),
    /// A path is malformed.
    #[error("the path at byte {0} has an unknown element, or no end")]
    Path(usize),
}

/// Walks every object. Those of unknown types are skipped, as renderers skip them.
pub fn check(file: &[u8]) -> Result<Summary, Error> {
    if !file.starts_with(b"Draw") {
        return Err(Error::NotDraw);
    }
    let header = file.get(..HEADER_BYTES).ok_or(Error::ShortHeader)?;
    let field = |offset| word_at(header, offset).unwrap_or_default();
    if field(4) > LATEST_VERSION {
        return Err(Error::Version(field(4)));
    }
    let edge = |index: usize| i64::from(field(BOUNDING_BOX + 4 * index) as i32);
    // An empty drawing has its box inside out.
    let extent = |axis| (edge(axis + 2) - edge(axis)).max(0) / DRAW_UNITS_PER_OS_UNIT;
    Ok(Summary { width: extent(0), height: extent(1), objects: count_objects(file)? })
}

fn count_objects(file: &[u8]) -> Result<usize, Error> {
    let mut count = 0;
    let mut lists = Vec::from([(HEADER_BYTES, file.len())]);
    while let Some((mut at, end)) = lists.pop() {
        while at < end {
            let (kind, object) = object_at(&file[..end], at)?;
            match kind {
                GROUP => lists.push((at + header_bytes(GROUP), at + object.len())),
                // One object, and then the tag's own data.
                TAGGED => drop(object_at(&file[..at + object.len()], at + header_bytes(TAGGED))?),
                PATH => check_path(object).ok_or(Error::Path(at))?,
                _ => {}
            }
            at += object.len();
            count += 1;
        }
    }
    Ok(count)
}

fn object_at(list: &[u8], at: usize) -> Result<(u32, &[u8]), Error> {
    let (kind, size) = word_at(list, at).zip(word_at(list, at + 4)).ok_or(Error::Overrun(at))?;
    if size % 4 != 0 || (size as usize) < header_bytes(kind) {
        return Err(Error::ObjectSize(at));
    }
    Ok((kind, list[at..].get(..size as usize).ok_or(Error::Overrun(at))?))
}

fn header_bytes(kind: u32) -> usize {
    match kind {
        PATH => 40,
        GROUP => 36,
        TAGGED => 28,
        FONT_TABLE | 0x20.. => 8,
        _ => 24,
    }
}

fn check_path(path: &[u8]) -> Option<()> {
    const STYLE: usize = 36;
    const IS_DASHED: u32 = 0x80;
    let mut at = header_bytes(PATH);
    if word_at(path, STYLE)? & IS_DASHED != 0 {
        at = at
            .saturating_add((word_at(path, at + 4)? as usize).saturating_add(2).saturating_mul(4));
    }
    loop {
        // Each element is a tag and its points: the end, a move or line, a closing, or a curve.
        let points = match word_at(path, at)? & 0xFF {
            0 => return Some(()),
            2 | 3 | 7 | 8 => 1,
            4 | 5 => 0,
            6 => 3,
            _ => return None,
        };
        at += 4 + 8 * points;
    }
}
