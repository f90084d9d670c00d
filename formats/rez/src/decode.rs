//! Turns the bytes of a Rez source into text.

use std::path::Path;

use plugwright_diagnostics::{Diagnostics, Source};
use plugwright_fork::{Container, mac_roman};
use plugwright_text::Encoding;

use crate::rules::REZ_SYNTAX;
use crate::script::SECOND_BYTE_5C;
use crate::{Options, Script};

/// What DeRez prints between the hex of a full line and its text.
const GUTTER: &[u8] = b"\"            /* ";
const BYTE_ORDER_MARK: &[u8] = b"\xEF\xBB\xBF";
const HEX_WIDTH: usize = 39;
const TEXT_WIDTH: usize = 16;

/// Decodes a Rez source. What is not Unicode is MacRoman, whose bytes reach the resource unchanged.
pub fn decode(path: &Path, bytes: Vec<u8>) -> Result<Source, Diagnostics> {
    decode_with(path, bytes, &Options::default())
}

/// Like [`decode`], in the script of `options`, and with UTF-8 left as bytes if they ask for that.
pub fn decode_with(
    path: &Path,
    mut bytes: Vec<u8>,
    options: &Options,
) -> Result<Source, Diagnostics> {
    // BinHex is text, and a source may well quote its first line.
    if Container::recognise(&bytes).is_some_and(|found| found != Container::BinHex) {
        let fault = REZ_SYNTAX.at(path, "this is a resource fork, and not a Rez source");
        let help =
            "join forks with `rsrc merge` or `ResMerger`, or name it in an `include` statement";
        return Err(fault.help(help).into());
    }
    let keeps_bytes = options.keeps_bytes || options.script != Script::Roman;
    if keeps_bytes && bytes.starts_with(BYTE_ORDER_MARK) {
        bytes.drain(..BYTE_ORDER_MARK.len());
    }
    if Encoding::detect(&bytes) != Encoding::UTF8 {
        return Ok(plugwright_text::decode(path, &bytes, None)?.source);
    }
    let mut bytes = match String::from_utf8(bytes) {
        Ok(text) if !keeps_bytes || text.is_ascii() => return Ok(Source::new(path, text)),
        Ok(text) => text.into_bytes(),
        Err(not_utf8) => not_utf8.into_bytes(),
    };
    blank_text_columns(&mut bytes);
    let text = if bytes.is_ascii() {
        String::from_utf8(bytes).unwrap_or_default()
    } else {
        as_bytes(&bytes, options.script)
    };
    Ok(Source::new(path, text))
}

/// The text whose literals hold just these bytes.
pub(crate) fn as_bytes(bytes: &[u8], script: Script) -> String {
    if script == Script::Roman {
        return mac_roman(bytes);
    }
    let text = |character: &[u8]| match character {
        [first, b'\\'] => format!("{}{SECOND_BYTE_5C}", mac_roman(&[*first])),
        _ => mac_roman(character),
    };
    script.characters(bytes).map(text).collect()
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
