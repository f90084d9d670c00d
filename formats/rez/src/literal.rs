//! The values of number, code and string tokens. An error is the cause, in words.

use plugwright_text::{Charset, composed};

use crate::script::SECOND_BYTE_5C;

/// Each byte's value as a hex digit, or `NOT_HEX`. Most of a large source goes through this table.
const HEX_VALUES: [u8; 256] = {
    let mut values = [NOT_HEX; 256];
    let mut byte = 0;
    while byte < values.len() {
        if let Some(value) = (byte as u8 as char).to_digit(16) {
            values[byte] = value as u8;
        }
        byte += 1;
    }
    values
};
const NOT_HEX: u8 = 0xFF;

/// Decimal, `0x` or `$` hex, `0b` binary or `0` octal, with any of C's suffixes.
pub(crate) fn number(text: &str) -> Result<i32, String> {
    let lower = text.to_ascii_lowercase();
    let bare = lower.trim_end_matches(['u', 'l']);
    let (digits, radix) = [("0x", 16), ("$", 16), ("0b", 2), ("0", 8)]
        .into_iter()
        .find_map(|(prefix, radix)| Some((bare.strip_prefix(prefix)?, radix)))
        .filter(|_| bare != "0")
        .unwrap_or((bare, 10));
    let value = u32::from_str_radix(digits, radix);
    value.map(u32::cast_signed).map_err(|_| format!("`{text}` is not a number of up to 32 bits"))
}

/// A literal such as `'STR#'`. A shorter one is right-aligned, as in C.
pub(crate) fn code(text: &str) -> Result<i32, String> {
    let mut bytes = Vec::new();
    if let Some(foreign) = append_text(text, &mut bytes)? {
        return Err(format!("MacRoman has no `{foreign}`; write other bytes as `\\0xNN`"));
    }
    if bytes.len() > 4 {
        return Err(format!("{text} has more than four characters"));
    }
    Ok(bytes.iter().fold(0, |code, &byte| code << 8 | i32::from(byte)))
}

/// Appends the MacRoman bytes of a quoted literal. A character that MacRoman lacks keeps its bytes
/// of UTF-8, and the first such is returned.
pub(crate) fn append_text(literal: &str, bytes: &mut Vec<u8>) -> Result<Option<char>, String> {
    let text = &literal[1..literal.len() - 1];
    let mut foreign = None;
    let body = Charset::MacRoman.encode(text).unwrap_or_else(|_| {
        let encode = |character: char| match Charset::MacRoman.encode(&character.to_string()) {
            Ok(byte) => byte,
            Err(_) if character == SECOND_BYTE_5C => b"\\\\".to_vec(),
            Err(_) => {
                foreign.get_or_insert(character);
                character.to_string().into_bytes()
            }
        };
        composed(text).chars().flat_map(encode).collect()
    });
    let mut rest = &body[..];
    while let [first, after @ ..] = rest {
        let (byte, length) = if *first == b'\\' { escape(after)? } else { (Some(*first), 0) };
        bytes.extend(byte);
        rest = &after[length..];
    }
    Ok(foreign)
}

/// The word that a literal's bytes spell in Windows-1252, if they have that code page's small
/// accented letters inside a word. MacRoman has capitals and loose accents there.
pub(crate) fn meant_for_windows(literal: &str) -> Option<String> {
    if literal.is_ascii() {
        return None;
    }
    let bytes = Charset::MacRoman.encode(literal).ok().filter(|it| str::from_utf8(it).is_err())?;
    let mut words = bytes.split(|&byte| byte.is_ascii() && !byte.is_ascii_alphabetic());
    let word = words.find(|word| {
        let follows_letter = |pair: &[u8]| pair[0].is_ascii() && pair[1] >= 0xE0;
        word.iter().any(u8::is_ascii_lowercase) && word.windows(2).any(follows_letter)
    })?;
    Charset::Windows1252.decode(word)
}

/// The byte that the text after a backslash stands for, and how much of the text that took.
fn escape(text: &[u8]) -> Result<(Option<u8>, usize), String> {
    let digits = |skip: usize, most: usize, radix: u32| {
        let values = text[skip..].iter().take(most).map_while(|&c| char::from(c).to_digit(radix));
        let (value, count) = values.fold((0, 0), |(sum, count), c| (sum * radix + c, count + 1));
        match u8::try_from(value) {
            Ok(byte) if count > 0 => Ok((Some(byte), skip + count)),
            _ => Err("a numeric escape must give one byte, as `\\0x0D` does".to_owned()),
        }
    };
    let byte = match text {
        [b'0', b'x' | b'X', ..] => return digits(2, 2, 16),
        [b'0', b'd' | b'D', ..] => return digits(2, 3, 10),
        [b'0', b'b' | b'B', ..] => return digits(2, 8, 2),
        [b'$', ..] => return digits(1, 2, 16),
        [b'x', digit, ..] if digit.is_ascii_hexdigit() => return digits(1, 2, 16),
        [b'0'..=b'7', ..] => return digits(0, 3, 8),
        [b'\r', b'\n', ..] => return Ok((None, 2)),
        [b'\r' | b'\n', ..] => return Ok((None, 1)),
        [] => return Ok((None, 0)),
        // The Mac ends its lines with a return, so Rez has these two the other way round from C.
        [b'n', ..] => b'\r',
        [b'r', ..] => b'\n',
        [b't', ..] => b'\t',
        [b'b', ..] => 0x08,
        [b'v', ..] => 0x0B,
        [b'f', ..] => 0x0C,
        [b'?', ..] => 0x7F,
        [other, ..] => *other,
    };
    Ok((Some(byte), 1))
}

/// Appends the bytes of a literal such as `$"00FF 1234"`.
pub(crate) fn append_hex(literal: &str, bytes: &mut Vec<u8>) -> Result<(), String> {
    let value = |digit: u8| HEX_VALUES[usize::from(digit)];
    let mut digits = &literal.as_bytes()[2..literal.len() - 1];
    // DeRez prints groups of four, which go much faster when taken whole.
    while let [a, b, c, d, b' ', rest @ ..] = digits
        && let [a, b, c, d] = [value(*a), value(*b), value(*c), value(*d)]
        && a | b | c | d != NOT_HEX
    {
        bytes.extend_from_slice(&[a << 4 | b, c << 4 | d]);
        digits = rest;
    }
    let mut high = None;
    for &digit in digits {
        match (value(digit), high) {
            (NOT_HEX, _) if digit == b' ' || digit == b'\t' => {}
            (NOT_HEX, _) => return Err("a hex string can hold only hex digits and spaces".into()),
            (value, None) => high = Some(value),
            (value, Some(first)) => {
                bytes.push(first << 4 | value);
                high = None;
            }
        }
    }
    high.map_or(Ok(()), |_| Err("a hex string needs an even number of digits".into()))
}
