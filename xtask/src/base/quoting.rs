//! Users' text, made safe for the language of the file that it goes into.

/// Plain where no YAML reader could take it for anything but this text, and else in quotes.
pub fn for_yaml(text: &str) -> String {
    const KEYWORDS: [&str; 9] = ["null", "true", "false", "yes", "no", "on", "off", "y", "n"];
    let is_plain = text.starts_with(char::is_alphabetic)
        && !text.ends_with(' ')
        && text.chars().all(|character| character.is_alphanumeric() || character == ' ')
        && !KEYWORDS.contains(&text.to_lowercase().as_str());
    // A JSON string is also a YAML one.
    if is_plain { text.to_owned() } else { serde_json::Value::from(text).to_string() }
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
