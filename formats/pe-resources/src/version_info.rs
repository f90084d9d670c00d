//! VS_VERSIONINFO: a tree of blocks, each with a length, a key, a value and children.

use crate::bytes::{Put, slice, u16_at, u32_at, wide_text_at};
use crate::{Error, Key};

const SIGNATURE: u32 = 0xFEEF_04BD;
const STRUCTURE_VERSION: u32 = 0x0001_0000;
const ALL_FLAGS: u32 = 0x3F;
const FLAG_PRERELEASE: u32 = 2;
const OS_WINDOWS_NT: u32 = 0x0004_0004;
const TYPE_DLL: u32 = 2;
const UTF16_CODE_PAGE: u16 = 1200;

/// What Explorer shows under a DLL's details, and what installers compare.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct VersionInfo {
    /// Major, minor, patch and build, of both the file and the product.
    pub version: [u16; 4],
    /// Whether it is marked as a pre-release.
    pub prerelease: bool,
    /// Keys such as `ProductName`, with their text.
    pub strings: Vec<(String, String)>,
}

enum Value<'a> {
    Binary(&'a [u8]),
    Text(&'a str),
    None,
}

/// A block that has been read.
struct Block<'a> {
    key: String,
    /// The value, then the children.
    body: &'a [u8],
    value_size: usize,
}

impl VersionInfo {
    /// The resource's bytes.
    pub fn write(&self) -> Result<Vec<u8>, Error> {
        let [major, minor, patch, build] = self.version.map(u32::from);
        let (high, low) = (major << 16 | minor, patch << 16 | build);
        let flags = if self.prerelease { FLAG_PRERELEASE } else { 0 };
        let mut fixed = Vec::new();
        fixed.put_u32s([SIGNATURE, STRUCTURE_VERSION, high, low, high, low, ALL_FLAGS, flags]);
        fixed.put_u32s([OS_WINDOWS_NT, TYPE_DLL, 0, 0, 0]);
        let mut translation = Vec::new();
        translation.put_u16s([Key::LANGUAGE, UTF16_CODE_PAGE]);

        let strings = self.strings.iter().map(|(key, text)| block(key, Value::Text(text), &[]));
        let strings: Vec<_> = strings.collect::<Result<_, _>>()?;
        let table =
            block(&format!("{:04X}{UTF16_CODE_PAGE:04X}", Key::LANGUAGE), Value::None, &strings)?;
        let children = [
            block("StringFileInfo", Value::None, &[table])?,
            block(
                "VarFileInfo",
                Value::None,
                &[block("Translation", Value::Binary(&translation), &[])?],
            )?,
        ];
        block("VS_VERSION_INFO", Value::Binary(&fixed), &children)
    }

    /// Reads the file version, and the strings of the first language.
    pub fn read(resource: &[u8]) -> Result<Self, Error> {
        let root = Block::read(resource)?;
        if u32_at(root.body, 0)? != SIGNATURE {
            return Err(Error::Malformed("the version resource lacks its signature"));
        }
        let field = |offset| u16_at(root.body, offset);
        let mut info = Self {
            version: [field(10)?, field(8)?, field(14)?, field(12)?],
            prerelease: u32_at(root.body, 28)? & FLAG_PRERELEASE != 0,
            strings: Vec::new(),
        };
        for section in root.children()?.iter().filter(|section| section.key == "StringFileInfo") {
            for string in section.children()?.first().map_or(Ok(Vec::new()), Block::children)? {
                let text = String::from_utf16_lossy(&wide_text_at(string.body, 0)?.0);
                info.strings.push((string.key, text));
            }
        }
        Ok(info)
    }
}

fn block(key: &str, value: Value, children: &[Vec<u8>]) -> Result<Vec<u8>, Error> {
    // Text is measured in characters, with its terminator; anything else in bytes.
    let (value_length, is_text) = match value {
        Value::Binary(bytes) => (bytes.len(), 0),
        Value::Text(text) => (text.encode_utf16().count() + 1, 1),
        Value::None => (0, 1),
    };
    let mut bytes = Vec::new();
    bytes.put_u16s(
        [0, value_length as u16, is_text].into_iter().chain(key.encode_utf16()).chain([0]),
    );
    bytes.pad_to(4);
    match value {
        Value::Binary(value) => bytes.extend(value),
        Value::Text(text) => bytes.put_u16s(text.encode_utf16().chain([0])),
        Value::None => {}
    }
    for child in children {
        bytes.pad_to(4);
        bytes.extend(child);
    }
    let length =
        u16::try_from(bytes.len()).or(Err(Error::TooLarge("the text of the version resource")))?;
    bytes[..2].copy_from_slice(&length.to_le_bytes());
    Ok(bytes)
}

impl<'a> Block<'a> {
    fn read(bytes: &'a [u8]) -> Result<Self, Error> {
        let bytes = slice(bytes, 0, u16_at(bytes, 0)?.into())?;
        let (key, end) = wide_text_at(bytes, 6)?;
        let body = bytes.get(end.next_multiple_of(4)..).unwrap_or_default();
        Ok(Self { key: String::from_utf16_lossy(&key), body, value_size: u16_at(bytes, 2)?.into() })
    }

    fn children(&self) -> Result<Vec<Self>, Error> {
        let mut children = Vec::new();
        let mut offset = self.value_size.next_multiple_of(4);
        // Some compilers count padding in a block's length, and it reads as a length of zero.
        while let Some(length) = u16_at(self.body, offset).ok().filter(|&length| length > 0) {
            children.push(Self::read(&self.body[offset..])?);
            offset += usize::from(length).next_multiple_of(4);
        }
        Ok(children)
    }
}
