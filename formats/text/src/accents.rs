//! Accents. macOS writes `é` as `e` and a combining accent, which looks the same and compares unequal.

use std::borrow::Cow;

use unicode_normalization::{UnicodeNormalization, is_nfc};

/// `text` with each accent joined to its letter, as a keyboard types it.
///
/// This is Unicode's NFC, except that a character is never swapped for another single one: the
/// variant ideographs of Japanese names, for one, stay as they were written.
pub fn composed(text: &str) -> Cow<'_, str> {
    if text.is_ascii() || is_nfc(text) {
        return Cow::Borrowed(text);
    }
    let is_kept = |character: char| !character.is_ascii() && !character.nfc().eq([character]);
    let mut joined = String::with_capacity(text.len());
    for run in text.split_inclusive(is_kept) {
        let before = run.strip_suffix(is_kept).unwrap_or(run);
        joined.extend(before.nfc());
        joined.push_str(&run[before.len()..]);
    }
    Cow::Owned(joined)
}

#[test]
fn accents_and_hangul_are_joined_and_nothing_else_changes() {
    assert_eq!(composed("Cafe\u{301} \u{1112}\u{1161}\u{11AB} \u{30AB}\u{3099}"), "Café 한 ガ");
    let (variant_of_god, ohm) = ('\u{FA19}', '\u{2126}');
    assert_eq!(
        composed(&format!("{variant_of_god}u\u{308}{ohm}")),
        format!("{variant_of_god}ü{ohm}")
    );
}
