use std::fmt;
use std::str::FromStr;

use plugwright_text::Charset;

/// A four-character code, the Mac's `OSType`: four MacRoman bytes.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FourCc(pub [u8; 4]);

/// Why some text is not a four-character code.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum FourCcError {
    /// It has this many characters.
    #[error("a four-character code needs 4 characters, not {0}")]
    Length(usize),
    /// It has a character that MacRoman lacks.
    #[error("a four-character code can only hold MacRoman characters")]
    NotMacRoman,
}

/// Whether Pro Tools accepts the character in a manufacturer, product or type ID. These IDs go into
/// XML and into file names on both systems (Digidesign Plug-In SDK 7.3, chapter 11).
pub fn is_portable_id_char(character: char) -> bool {
    (' '..='~').contains(&character) && !r#"/\:*?"<>|'&"#.contains(character)
}

impl FourCc {
    /// The number that C makes of the literal: the first character is the highest byte.
    pub const fn to_u32(self) -> u32 {
        u32::from_be_bytes(self.0)
    }
}

impl From<u32> for FourCc {
    fn from(number: u32) -> Self {
        Self(number.to_be_bytes())
    }
}

impl FromStr for FourCc {
    type Err = FourCcError;

    fn from_str(text: &str) -> Result<Self, FourCcError> {
        let bytes = Charset::MacRoman.encode(text).or(Err(FourCcError::NotMacRoman))?;
        bytes[..].try_into().map(Self).map_err(|_| FourCcError::Length(bytes.len()))
    }
}

impl fmt::Display for FourCc {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&Charset::MacRoman.decode(&self.0).unwrap_or_default())
    }
}

impl fmt::Debug for FourCc {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "'{}'", self.to_string().escape_debug())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn codes_are_mac_roman_and_big_endian() {
        assert_eq!("STR#".parse::<FourCc>().unwrap().to_u32(), 0x5354_5223);
        assert_eq!("©nam".parse(), Ok(FourCc(*b"\xA9nam")));
        assert_eq!(FourCc(*b"\xA9nam").to_string(), "©nam");
        assert_eq!("Cafe\u{301}".parse(), Ok(FourCc(*b"Caf\x8E")));
        assert_eq!("Größe".parse::<FourCc>(), Err(FourCcError::Length(5)));
        assert_eq!("語abc".parse::<FourCc>(), Err(FourCcError::NotMacRoman));
    }

    #[test]
    fn pro_tools_accepts_84_characters() {
        assert_eq!(('\0'..='\u{FF}').filter(|&c| is_portable_id_char(c)).count(), 95 - 11);
        assert!(is_portable_id_char(' ') && !is_portable_id_char('&'));
    }
}
