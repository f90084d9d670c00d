use std::fmt;

use crate::composed;

/// A way of storing characters as bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Charset {
    /// UTF-8, and so ASCII.
    Utf8,
    /// UTF-16, low byte first.
    Utf16Le,
    /// UTF-16, high byte first.
    Utf16Be,
    /// The western code page of Windows, a superset of Latin-1's letters.
    Windows1252,
    /// The western character set of the classic Mac OS.
    MacRoman,
}

/// How a file was stored: enough to write it back the same way.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Encoding {
    /// The character set.
    pub charset: Charset,
    /// Whether the file starts with a byte-order mark.
    pub marked: bool,
}

/// The text holds a character that the code page lacks.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
#[error("{charset} has no `{character}`")]
pub struct UnencodableError {
    /// The first such character.
    pub character: char,
    /// The code page.
    pub charset: Charset,
}

impl Charset {
    /// The text, or `None` if the bytes are malformed. A code page accepts any bytes.
    pub fn decode(self, bytes: &[u8]) -> Option<String> {
        self.codec().decode_without_bom_handling_and_without_replacement(bytes).map(Into::into)
    }

    /// The bytes of `text`, with no byte-order mark. For a code page, accents are [`composed`] first.
    pub fn encode(self, text: &str) -> Result<Vec<u8>, UnencodableError> {
        match self {
            Self::Utf8 => Ok(text.into()),
            Self::Utf16Le => Ok(text.encode_utf16().flat_map(u16::to_le_bytes).collect()),
            Self::Utf16Be => Ok(text.encode_utf16().flat_map(u16::to_be_bytes).collect()),
            Self::Windows1252 | Self::MacRoman => {
                let text = &*composed(text);
                let mut bytes = vec![0; text.len()];
                let mut encoder = self.codec().new_encoder();
                match encoder.encode_from_utf8_without_replacement(text, &mut bytes, true) {
                    (encoding_rs::EncoderResult::Unmappable(character), ..) => {
                        Err(UnencodableError { character, charset: self })
                    }
                    (_, _, written) => {
                        bytes.truncate(written);
                        Ok(bytes)
                    }
                }
            }
        }
    }

    pub(crate) fn codec(self) -> &'static encoding_rs::Encoding {
        match self {
            Self::Utf8 => encoding_rs::UTF_8,
            Self::Utf16Le => encoding_rs::UTF_16LE,
            Self::Utf16Be => encoding_rs::UTF_16BE,
            Self::Windows1252 => encoding_rs::WINDOWS_1252,
            Self::MacRoman => encoding_rs::MACINTOSH,
        }
    }
}

impl fmt::Display for Charset {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Utf8 => "UTF-8",
            Self::Utf16Le | Self::Utf16Be => "UTF-16",
            Self::Windows1252 => "Windows-1252",
            Self::MacRoman => "MacRoman",
        })
    }
}

impl Encoding {
    /// UTF-8 with no byte-order mark.
    pub const UTF8: Self = Self { charset: Charset::Utf8, marked: false };

    /// What the first bytes show. Every format that we read starts in ASCII, so zeros in every
    /// other byte give away UTF-16 that has no mark.
    pub fn detect(bytes: &[u8]) -> Self {
        let (charset, marked) = match bytes {
            [0xEF, 0xBB, 0xBF, ..] => (Charset::Utf8, true),
            [0xFF, 0xFE, ..] => (Charset::Utf16Le, true),
            [0xFE, 0xFF, ..] => (Charset::Utf16Be, true),
            [1..=0x7F, 0, 1..=0xFF, 0, ..] => (Charset::Utf16Le, false),
            [0, 1..=0x7F, 0, 1..=0xFF, ..] => (Charset::Utf16Be, false),
            _ => (Charset::Utf8, false),
        };
        Self { charset, marked }
    }

    /// The bytes of a file that holds `text`.
    pub fn encode(self, text: &str) -> Result<Vec<u8>, UnencodableError> {
        Ok([self.mark(), &self.charset.encode(text)?].concat())
    }

    pub(crate) fn mark(self) -> &'static [u8] {
        match (self.marked, self.charset) {
            (true, Charset::Utf8) => b"\xEF\xBB\xBF",
            (true, Charset::Utf16Le) => b"\xFF\xFE",
            (true, Charset::Utf16Be) => b"\xFE\xFF",
            _ => b"",
        }
    }
}
