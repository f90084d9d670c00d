//! Property lists, in XML or binary.

use std::io::Cursor;

use plist::{Dictionary, Value};

/// The dictionary at the top, or why there is none. A binary plist can refer to one value many times
/// over, so `most_values` bounds what it unfolds to.
pub fn dictionary(bytes: &[u8], most_values: usize) -> Result<Dictionary, String> {
    /// Dropping a value takes a level of the stack for each level of nesting.
    const MOST_LEVELS: usize = 100;
    let mut events = Vec::new();
    let mut level = 0_usize;
    for event in plist::stream::Reader::new(Cursor::new(bytes)) {
        use plist::stream::Event::{EndCollection, StartArray, StartDictionary};
        match event {
            Ok(StartArray(_) | StartDictionary(_)) => level += 1,
            Ok(EndCollection) => level = level.saturating_sub(1),
            Ok(_) => {}
            Err(fault) => return Err(in_words(&fault, bytes)),
        }
        events.push(event);
        if events.len() > most_values {
            return Err(format!("it has more than {most_values} keys and values"));
        } else if level > MOST_LEVELS {
            return Err(format!("it is nested more than {MOST_LEVELS} levels deep"));
        }
    }
    let value = Value::from_events(events).map_err(|fault| in_words(&fault, bytes))?;
    value.into_dictionary().ok_or_else(|| "it does not hold a dictionary".into())
}

/// The library keeps its kinds of fault private, and prints them as `InvalidDateString (offset 9)`.
fn in_words(fault: &plist::Error, bytes: &[u8]) -> String {
    let printed = fault.to_string();
    let kind = printed.split(|c: char| !c.is_alphanumeric()).next().unwrap_or_default();
    let is_binary = bytes.starts_with(b"bplist");
    let cause = match kind {
        "Io" | "UnexpectedEof" | "UnexpectedEndOfEventStream" => "it ends too soon",
        _ if is_binary => "its binary data is damaged",
        "UnclosedXmlElement" => "an element is never closed",
        "UnknownXmlElement" => "an element is not one that plists have",
        "UnexpectedEventType" => "its keys and values do not come in pairs",
        "InvalidIntegerString" | "InvalidRealString" => "a number is malformed",
        "InvalidDateString" => "a date is malformed",
        "InvalidDataString" => "its data is not Base64",
        "InvalidXmlUtf8" | "InvalidUtf8AsciiStream" => "it is not UTF-8",
        _ => "its syntax is wrong",
    };
    let offset = printed.rsplit_once("(offset ").map(|(_, rest)| rest.trim_end_matches(')'));
    match offset.and_then(|offset| bytes.get(..offset.parse().ok()?)) {
        Some(before) if !is_binary => {
            format!("{cause}, on line {}", before.split(|&byte| byte == b'\n').count())
        }
        _ => cause.into(),
    }
}

/// The value of `key`, if it is a string that is not empty.
pub fn text<'a>(keys: &'a Dictionary, key: &str) -> Option<&'a str> {
    keys.get(key).and_then(Value::as_string).filter(|text| !text.is_empty())
}
