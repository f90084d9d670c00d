//! Users' text, made safe for the language of the file that it goes into.

use std::fmt::Display;

/// Plain where no YAML reader could take it for anything but this text, and else in quotes.
pub fn for_yaml(text: &str) -> String {
    const KEYWORDS: [&str; 9] = ["null", "true", "false", "yes", "no", "on", "off", "y", "n"];
    let is_plain = text.starts_with(char::is_alphabetic)
        && !text.ends_with(' ')
        && text.chars().all(|character| character.is_alphanumeric() || character == ' ')
        && !KEYWORDS.contains(&text.to_lowercase().as_str());
    if is_plain { text.to_owned() } else { in_yaml_quotes(text) }
}

/// A JSON string is also a YAML one, once the characters that only YAML forbids are escaped too.
pub fn in_yaml_quotes(text: &str) -> String {
    let escape = |character: char| match character {
        '\u{7F}'..='\u{9F}' | '\u{2028}' | '\u{2029}' | '\u{FEFF}' | '\u{FFFE}' | '\u{FFFF}' => {
            format!("\\u{:04x}", u32::from(character))
        }
        _ => character.into(),
    };
    let quoted = serde_json::Value::from(text).to_string();
    if quoted.bytes().all(|byte| byte < 0x7F) {
        quoted
    } else {
        quoted.chars().map(escape).collect()
    }
}

/// `[a, b]`, of items that are already YAML.
pub fn yaml_list(items: impl IntoIterator<Item: Display>) -> String {
    format!("[{}]", Vec::from_iter(items.into_iter().map(|item| item.to_string())).join(", "))
}

/// `{ a: 1, b: 2 }`, of keys and values that are already YAML. A key with no value is left out.
pub fn yaml_map<'a>(entries: impl IntoIterator<Item = (&'a str, Option<String>)>) -> String {
    let entries = entries.into_iter().filter_map(|(key, value)| Some(format!("{key}: {}", value?)));
    format!("{{ {} }}", Vec::from_iter(entries).join(", "))
}

pub fn for_markdown(text: &str) -> String {
    let escape = |character| r"\`*_[]<>&#~$".contains(character).then_some('\\');
    text.chars().flat_map(|character| escape(character).into_iter().chain([character])).collect()
}

/// A path that can be pasted after `cd`.
pub fn for_shell(path: &str) -> String {
    let path = if path.starts_with('-') { format!("./{path}") } else { path.to_owned() };
    if path.chars().all(|character| character.is_alphanumeric() || "/._-".contains(character)) {
        path
    } else if cfg!(windows) {
        format!("\"{path}\"")
    } else {
        format!("'{}'", path.replace('\'', r"'\''"))
    }
}
