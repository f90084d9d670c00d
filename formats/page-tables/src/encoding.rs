//! From a file's bytes to its text.

use std::path::Path;

use plugwright_diagnostics::Diagnostics;
use plugwright_text::{Charset, Decoded, Encoding};

use crate::xml::vocabulary::ROOT;

/// How much of a file is searched for its declaration.
const DECLARATION_BYTES: usize = 256;

/// Whether the bytes are a page table, or were meant to be: the first element is `PageTables`.
pub fn is_page_table(bytes: &[u8]) -> bool {
    let narrow: Vec<u8>;
    let mut rest = bytes;
    if Encoding::detect(bytes).charset != Charset::Utf8 {
        narrow = bytes.iter().copied().filter(|&byte| byte != 0).collect();
        rest = &narrow;
    }
    // Only a byte-order mark and white space may come before the first `<`.
    let lead = rest.iter().position(|byte| byte.is_ascii_graphic()).unwrap_or_default();
    if rest.get(lead) != Some(&b'<') {
        return false;
    }
    while let Some(open) = rest.iter().position(|&byte| byte == b'<') {
        rest = &rest[open + 1..];
        if rest.starts_with(b"!--") {
            let end = rest.windows(3).position(|it| it == b"-->").unwrap_or(0);
            rest = &rest[end..];
        } else if !rest.starts_with(b"?") && !rest.starts_with(b"!") {
            let after = rest.strip_prefix(ROOT.as_bytes());
            return after.is_some_and(|it| it.first().is_none_or(|it| !it.is_ascii_alphanumeric()));
        }
    }
    false
}

/// Decodes a page table in UTF-8, UTF-16 or the code page that it declares.
///
/// Bytes that are none of these are read as Windows-1252, so that the rest of the file can be
/// checked. [`lint`](crate::lint) reports them.
pub fn decode(path: &Path, bytes: &[u8]) -> Result<Decoded, Diagnostics> {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(DECLARATION_BYTES)]);
    let declared = head.split_once("encoding").and_then(|(_, rest)| rest.split(['\'', '"']).nth(1));
    let legacy = match declared.and_then(Declared::named) {
        Some(Declared::CodePage(charset)) => charset,
        _ => Charset::Windows1252,
    };
    plugwright_text::decode(path, bytes, Some(legacy))
}

/// What an XML declaration says that the encoding is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Declared {
    Ascii,
    Utf8,
    Utf16,
    CodePage(Charset),
}

impl Declared {
    pub(crate) fn named(name: &str) -> Option<Self> {
        Some(match name.to_ascii_lowercase().as_str() {
            "us-ascii" | "ascii" => Self::Ascii,
            "utf-8" | "utf8" => Self::Utf8,
            "utf-16" | "utf-16le" | "utf-16be" => Self::Utf16,
            "iso-8859-1" | "latin1" | "windows-1252" | "cp1252" => {
                Self::CodePage(Charset::Windows1252)
            }
            "macintosh" | "macroman" | "x-mac-roman" => Self::CodePage(Charset::MacRoman),
            _ => return None,
        })
    }
}
