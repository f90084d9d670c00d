//! Character and entity references. Only XML's five entities exist, so nothing can expand.

use std::borrow::Cow;

use plugwright_diagnostics::Span;

use super::{Faults, Text};

/// The longest name that is reported as an entity rather than as a bare `&`.
const LONGEST_NAME: usize = 32;

/// The text at `span`, with its references resolved.
pub(super) fn resolve<'a>(text: &'a str, span: Span, faults: &mut Faults) -> Text<'a> {
    let mut rest = &text[span.clone()];
    if !rest.as_bytes().contains(&b'&') {
        return Text { value: Cow::Borrowed(rest), span };
    }
    let mut value = String::with_capacity(rest.len());
    while let Some((before, after)) = rest.split_once('&') {
        value.push_str(before);
        let start = span.end - after.len() - 1;
        let name = reference_name(after);
        match name.and_then(|name| Some((name, character(name)?))) {
            Some((name, character)) => {
                value.push(character);
                rest = &after[name.len() + 1..];
            }
            None => {
                report(start, name, faults);
                value.push('&');
                rest = after;
            }
        }
    }
    value.push_str(rest);
    Text { value: Cow::Owned(value), span }
}

/// Whether XML 1.0 can hold the character at all.
pub(crate) fn is_legal(character: char) -> bool {
    matches!(character, '\t' | '\n' | '\r' | ' '..='\u{FFFD}' | '\u{10000}'..)
}

fn reference_name(after: &str) -> Option<&str> {
    let in_name = |byte: &u8| byte.is_ascii_alphanumeric() || b"#_-.".contains(byte);
    let length = after.bytes().take(LONGEST_NAME).take_while(in_name).count();
    (length > 0 && after[length..].starts_with(';')).then(|| &after[..length])
}

fn character(name: &str) -> Option<char> {
    let code = match name {
        "lt" => return Some('<'),
        "gt" => return Some('>'),
        "amp" => return Some('&'),
        "apos" => return Some('\''),
        "quot" => return Some('"'),
        _ => match name.strip_prefix("#x") {
            Some(hex) => u32::from_str_radix(hex, 16).ok()?,
            None => name.strip_prefix('#')?.parse().ok()?,
        },
    };
    char::from_u32(code).filter(|&character| is_legal(character))
}

fn report(start: usize, name: Option<&str>, faults: &mut Faults) {
    let fault = match name {
        None => faults
            .malformed(start..start + 1, "a bare `&` is not allowed in XML")
            .repair("escape it", "&amp;"),
        Some(name) => faults
            .malformed(start..start + name.len() + 2, format!("`&{name};` names no character"))
            .help("XML has `&lt;`, `&gt;`, `&amp;`, `&apos;`, `&quot;` and numbers, as `&#233;`"),
    };
    faults.push(fault);
}
