//! Turns the bytes of a Rez source into text.

use std::path::Path;

use plugwright_diagnostics::{Diagnostics, Source};
use plugwright_fork::mac_roman;
use plugwright_text::Encoding;

/// What DeRez prints between the hex of a full line and its text.
const GUTTER: &[u8] = b"\"            /* ";
const HEX_WIDTH: usize = 39;
const TEXT_WIDTH: usize = 16;

/// Decodes a Rez source. What is not Unicode is MacRoman, whose bytes reach the resource unchanged.
pub fn decode(path: &Path, bytes: Vec<u8>) -> Result<Source, Diagnostics> {
    if Encoding::detect(&bytes) != Encoding::UTF8 {
        return Ok(plugwright_text::decode(path, &bytes, None)?.source);
    }
    let text = String::from_utf8(bytes).unwrap_or_else(|not_utf8| {
        let mut bytes = not_utf8.into_bytes();
        blank_text_columns(&mut bytes);
        if bytes.is_ascii() {
            String::from_utf8(bytes).unwrap_or_default()
        } else {
            mac_roman(&bytes)
        }
    });
    Ok(Source::new(path, text))
}

/// DeRez repeats each line's data as text in a comment. Decoding that noise would take longer than
/// compiling the source, so what is not ASCII in it becomes dots.
fn blank_text_columns(mut bytes: &mut [u8]) {
    while !bytes.is_empty() {
        let end = memchr::memchr2(b'\r', b'\n', bytes).map_or(bytes.len(), |end| end + 1);
        let (line, rest) = bytes.split_at_mut(end);
        for byte in text_column(line).into_iter().flatten() {
            *byte = if byte.is_ascii() { *byte } else { b'.' };
        }
        bytes = rest;
    }
}

/// `None` unless the line is a hex string, and then a comment that is still open at the text's end.
fn text_column(line: &mut [u8]) -> Option<&mut [u8; TEXT_WIDTH]> {
    let [b'\t', b'$', b'"', rest @ ..] = line else { return None };
    let (hex, rest) = rest.split_first_chunk_mut::<HEX_WIDTH>()?;
    let (gutter, rest) = rest.split_at_mut_checked(GUTTER.len())?;
    let text = rest.first_chunk_mut()?;
    let ends_comment = |slash: usize| text[..slash].ends_with(b"*");
    let is_comment = gutter == GUTTER && memchr::memchr(b'"', hex).is_none();
    (is_comment && !memchr::memchr_iter(b'/', text).any(ends_comment)).then_some(text)
}

#[test]
fn only_a_comment_is_blanked() {
    let hex = format!("\t$\"{}\"            /* ", ["0000"; 8].join(" "));
    let decoded = |text: &[u8]| decode(Path::new("a.r"), [hex.as_bytes(), text].concat()).unwrap();
    assert!(
        decoded(b"\xA9234567890123456 */ \"\xA9\"").text().ends_with(".234567890123456 */ \"©\"")
    );
    assert!(decoded(b"*/ \"\xA9\"          ").text().contains('©'));
}
