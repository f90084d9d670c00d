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
            Err(cause) => return Err(cause.to_string()),
        }
        events.push(event);
        if events.len() > most_values {
            return Err(format!("it has more than {most_values} keys and values"));
        } else if level > MOST_LEVELS {
            return Err(format!("it is nested more than {MOST_LEVELS} levels deep"));
        }
    }
    let value = Value::from_events(events).map_err(|cause| cause.to_string())?;
    value.into_dictionary().ok_or_else(|| "it does not hold a dictionary".into())
}

/// The value of `key`, if it is a string that is not empty.
pub fn text<'a>(keys: &'a Dictionary, key: &str) -> Option<&'a str> {
    keys.get(key).and_then(Value::as_string).filter(|text| !text.is_empty())
}
