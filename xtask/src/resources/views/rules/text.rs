use plugwright_diagnostics::{Diagnostics, Rule, Severity};
use plugwright_text::Charset;
use plugwright_yaml::Spanned;

use super::Entry;

pub static RULE: Rule = Rule {
    name: "view-text",
    severity: Severity::Error,
    waivable: true,
    summary: "A text is over 255 bytes, or has a character that MacRoman lacks.",
    explanation: "\
Items, titles and strings are stored in MacRoman after one length byte, and a view's whole text \
counts. Where this rule is allowed, such a character becomes `?` and long text is cut. Text that \
an existing fork holds in UTF-8 would show garbled, and is a warning.",
    example: window_with!("{ text: Gain →, at: [8, 8, 60, 14] }"),
};

const MAX_BYTES: usize = 255;

/// The text as a resource holds it, made to fit.
pub fn encode(text: &Spanned<String>, findings: &mut Diagnostics) -> Vec<u8> {
    let mut bytes = Charset::MacRoman.encode(text).unwrap_or_else(|error| {
        findings.push(RULE.at(&text.at, error.to_string()));
        let byte =
            |next: char| Charset::MacRoman.encode(&next.to_string()).map_or(b'?', |bytes| bytes[0]);
        text.chars().map(byte).collect()
    });
    if bytes.len() > MAX_BYTES {
        let message =
            format!("this text takes {} bytes, over the limit of {MAX_BYTES}", bytes.len());
        findings.push(RULE.at(&text.at, message));
        bytes.truncate(MAX_BYTES);
    }
    bytes
}

pub(super) fn check(entry: Entry, findings: &mut Diagnostics) {
    let item = entry.item();
    if let Some(shown) = item.text().filter(|_| entry.list.places.is_empty())
        && let Ok(meant) = str::from_utf8(&item.data)
        && meant != shown
    {
        let message = format!("`{meant}` is stored in UTF-8, and MacRoman shows it as `{shown}`");
        findings.push(entry.fault(&RULE, message).severity(Severity::Warning));
    }
}
