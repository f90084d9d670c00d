//! Users' text as the names and lines that installers take.

use crate::base::{checksum, words};

/// Well within what NSIS allows in a string, and more than any dialog shows.
const MOST_CHARACTERS: usize = 200;

/// Lower-case ASCII words with `-` between. Letters that have no such spelling leave a digest, so
/// that two names in another script stay apart.
pub fn slug(name: &str) -> String {
    let mut parts = words::words(name);
    let is_lost = |it: char| it.is_alphanumeric() && words::words(&it.to_string()).is_empty();
    if parts.is_empty() || name.chars().any(is_lost) {
        parts.push(checksum::of_bytes(name.as_bytes())[..8].to_owned());
    }
    parts.join("-")
}

/// `text` with nothing but what an identifier may hold.
pub fn identifier(text: &str) -> String {
    text.replace(|it: char| !it.is_ascii_alphanumeric() && it != '.', "-")
}

/// `text` on one line, with no character that XML forbids.
pub(super) fn one_line(text: &str) -> String {
    let is_gap =
        |it: char| it.is_whitespace() || it.is_control() || matches!(it, '\u{FFFE}' | '\u{FFFF}');
    Vec::from_iter(text.split(is_gap).filter(|word| !word.is_empty())).join(" ")
}

/// Like [`one_line`], and cut to a length that fits anywhere.
pub(super) fn label(text: &str) -> String {
    one_line(text).chars().take(MOST_CHARACTERS).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_that_differ_keep_slugs_that_differ() {
        assert_eq!(slug("R&D \"Größe\"\n2"), "r-d-groesse-2");
        assert_ne!(slug("音量 1"), slug("歪み 1"));
        assert_eq!(slug("!").len(), 8);
    }
}
