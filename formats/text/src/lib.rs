//! Turns the bytes of a text file into a [`Source`], and edited text back into the same bytes.
//!
//! Every reader of text starts here, so that a byte-order mark, UTF-16 or an old code page is dealt
//! with once. Line ends are left as they are.

mod accents;
mod encoding;
mod rule;

use std::path::Path;

pub use accents::composed;
pub use encoding::{Charset, Encoding, UnencodableError};
use plugwright_diagnostics::{Diagnostics, Source};
pub use rule::TEXT_ENCODING;

/// A decoded file.
#[derive(Clone, Debug)]
pub struct Decoded {
    /// The text, without its byte-order mark.
    pub source: Source,
    /// How it was stored.
    pub encoding: Encoding,
}

/// Decodes UTF-8 or UTF-16, with or without a byte-order mark.
///
/// Unmarked bytes that are not UTF-8 are read as `legacy`. No file says which code page it is in,
/// so pass one only where the format declares it or the guess cannot change the result. With
/// `None`, such a file is an error at its first bad byte.
pub fn decode(path: &Path, bytes: &[u8], legacy: Option<Charset>) -> Result<Decoded, Diagnostics> {
    if bytes.starts_with(b"\xFF\xFE\0\0") || bytes.starts_with(b"\0\0\xFE\xFF") {
        let message = "the file is in UTF-32, which is not supported";
        return Err(TEXT_ENCODING.at(path, message).help("save the file as UTF-8").into());
    }
    let mut encoding = Encoding::detect(bytes);
    let body = &bytes[encoding.mark().len()..];
    let mut text = encoding.charset.decode(body);
    if let (None, Encoding::UTF8, Some(charset)) = (&text, encoding, legacy) {
        encoding.charset = charset;
        text = charset.decode(body);
    }
    match text {
        Some(text) => Ok(Decoded { source: Source::new(path, text), encoding }),
        None => Err(rule::malformed(path, body, encoding.charset).into()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const TEXT: &str = "name: Größe\r\n";

    fn decoded(bytes: &[u8], legacy: Option<Charset>) -> Result<Decoded, Diagnostics> {
        decode(Path::new("f"), bytes, legacy)
    }

    #[test]
    fn unicode_in_any_form_decodes_and_encodes_back() {
        for text in [TEXT.to_owned(), format!("\u{FEFF}{TEXT}")] {
            let little: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
            let big: Vec<u8> = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
            for bytes in [text.into_bytes(), little, big] {
                let file = decoded(&bytes, None).unwrap();
                assert_eq!(file.source.text(), TEXT);
                assert_eq!(file.encoding.encode(TEXT).unwrap(), bytes);
            }
        }
    }

    #[test]
    fn a_code_page_is_used_only_when_offered() {
        let bytes = b"a\nGr\x9A\xA7e";
        let file = decoded(bytes, Some(Charset::MacRoman)).unwrap();
        assert_eq!(file.source.text(), "a\nGröße");
        assert_eq!(file.encoding.encode("a\nGröße").unwrap(), bytes);
        assert_eq!(file.encoding.encode("語").unwrap_err().character, '語');

        let faults = decoded(bytes, None).unwrap_err();
        assert_eq!(faults[0].place.line(), Some(2));
        assert!(faults[0].message.contains("0x9A"), "{}", faults[0].message);
    }

    #[test]
    fn broken_wide_encodings_are_named() {
        assert!(decoded(b"\xFF\xFEa\0b", None).unwrap_err()[0].message.contains("UTF-16"));
        assert!(decoded(b"\xFF\xFE\0\0a\0\0\0", None).unwrap_err()[0].message.contains("UTF-32"));
    }
}
