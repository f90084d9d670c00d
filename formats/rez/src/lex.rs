//! Splits text into tokens. Nothing is an error here: skipped text and C headers hold anything.

use memchr::{memchr, memchr_iter, memchr3};

/// A run of text in one of the compilation's sources.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Site {
    pub source: u32,
    pub start: u32,
    pub end: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Word,
    /// `$$Name`.
    Function,
    Number,
    /// `'abcd'`.
    Code,
    Text,
    /// `$"00FF"`.
    HexText,
    Punctuation,
    /// A quote or a comment that never closes.
    Unclosed,
    LineEnd,
    End,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Token {
    pub kind: Kind,
    pub site: Site,
}

const PAIRS: [&[u8]; 8] = [b"<<", b">>", b"<=", b">=", b"==", b"!=", b"&&", b"||"];

/// The first token at or after `offset`.
pub(crate) fn token_at(text: &str, source: u32, offset: usize) -> Token {
    let start = skip_blanks(text, offset);
    let (kind, length) = classify(&text[start..]);
    Token { kind, site: Site { source, start: start as u32, end: (start + length) as u32 } }
}

/// Skips spaces, comments and escaped line ends.
fn skip_blanks(text: &str, mut offset: usize) -> usize {
    loop {
        let rest = &text.as_bytes()[offset..];
        offset += match rest {
            // 0x1A ends a DOS text file.
            [b' ' | b'\t' | 0x0B | 0x0C | 0x1A, ..] => run(&rest[1..], |byte| byte == b' ') + 1,
            // Option-space, which Mac editors show as a plain one.
            [0xC2, 0xA0, ..] => 2,
            [b'\\', b'\r', b'\n', ..] => 3,
            [b'\\', b'\r' | b'\n', ..] => 2,
            [b'/', b'/', ..] => run(rest, |byte| !is_line_end(byte)),
            [b'/', b'*', body @ ..] => match comment_end(body) {
                Some(slash) => slash + 3,
                None => return offset,
            },
            _ => return offset,
        };
    }
}

/// Where the slash is that ends a comment.
fn comment_end(body: &[u8]) -> Option<usize> {
    memchr_iter(b'/', body).find(|&slash| body[..slash].ends_with(b"*"))
}

fn classify(text: &str) -> (Kind, usize) {
    let bytes = text.as_bytes();
    let word = |from: usize| from + run(&bytes[from..], is_word_byte);
    match bytes {
        [] => (Kind::End, 0),
        [b'\r' | b'\n', ..] => (Kind::LineEnd, 1),
        [b'$', b'"', ..] => quoted(bytes, 1, Kind::HexText),
        [b'"', ..] => quoted(bytes, 0, Kind::Text),
        [b'\'', ..] => quoted(bytes, 0, Kind::Code),
        [b'$', b'$', ..] => (Kind::Function, word(2)),
        [b'$' | b'0'..=b'9', ..] => (Kind::Number, word(1)),
        [first, ..] if is_word_byte(*first) => (Kind::Word, word(1)),
        [b'/', b'*', ..] => (Kind::Unclosed, bytes.len()),
        _ if PAIRS.iter().any(|pair| bytes.starts_with(pair)) => (Kind::Punctuation, 2),
        _ => (Kind::Punctuation, text.ceil_char_boundary(1)),
    }
}

/// A literal whose opening quote is at `open`. It ends with its line, unless that is escaped.
fn quoted(bytes: &[u8], open: usize, kind: Kind) -> (Kind, usize) {
    let quote = bytes[open];
    let mut offset = open + 1;
    loop {
        let rest = &bytes[offset..];
        let plain = &rest[..memchr3(quote, b'\\', b'\n', rest).unwrap_or(rest.len())];
        offset += memchr(b'\r', plain).unwrap_or(plain.len());
        offset += match bytes[offset..] {
            [b'\\', b'\r', b'\n', ..] => 3,
            [b'\\', _, ..] => 2,
            [byte, ..] if byte == quote => return (kind, offset + 1),
            _ => return (Kind::Unclosed, offset),
        };
    }
}

fn run(bytes: &[u8], belongs: impl Fn(u8) -> bool) -> usize {
    bytes.iter().position(|&byte| !belongs(byte)).unwrap_or(bytes.len())
}

fn is_word_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

fn is_line_end(byte: u8) -> bool {
    byte == b'\n' || byte == b'\r'
}
