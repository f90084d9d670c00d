//! A small proportional font for ASCII, about the size of the Mac's 9-point Geneva.

use std::sync::LazyLock;

pub(super) const CAP_HEIGHT: i32 = 7;
/// With descenders.
pub(super) const HEIGHT: i32 = 9;
pub(super) const LEADING: i32 = 12;

/// A line for each character from the space on, then one for any other: the character, the row
/// that it starts on, and its rows.
static GLYPHS: LazyLock<Vec<Glyph>> = LazyLock::new(|| {
    let glyph = |line: &'static str| Glyph {
        top: (line.as_bytes()[2] - b'0').into(),
        rows: line[4..].split(' ').collect(),
    };
    include_str!("font.txt").lines().map(glyph).collect()
});

/// MacRoman's accented letters and typographic marks, after what is shown for them.
const LOOKALIKES: [&str; 18] = [
    "aáàâäãå",
    "eéèêë",
    "iíìîï",
    "oóòôöõø°",
    "uúùûüµ",
    "cç©",
    "nñ",
    "yÿ",
    "AÁÀÂÄÃÅ",
    "EÉÈÊË",
    "IÍÌÎÏ",
    "OÓÒÔÖÕØ",
    "UÚÙÛÜ",
    "Bß",
    "'‘’",
    "\"“”",
    "-–—",
    " \u{A0}\t",
];

pub(super) struct Glyph {
    top: i32,
    rows: Vec<&'static str>,
}

pub(super) fn glyph(character: char) -> &'static Glyph {
    let alike = LOOKALIKES.iter().find(|letters| letters.contains(character));
    let character = alike.and_then(|letters| letters.chars().next()).unwrap_or(character);
    &GLYPHS[(character as usize).wrapping_sub(' ' as usize).min(GLYPHS.len() - 1)]
}

pub(super) fn width(text: &str) -> i32 {
    text.chars().map(|character| glyph(character).width() + 1).sum::<i32>() - 1
}

impl Glyph {
    pub(super) fn width(&self) -> i32 {
        self.rows[0].len() as i32
    }

    pub(super) fn is_set(&self, x: i32, y: i32) -> bool {
        let row = usize::try_from(y - self.top).ok().and_then(|row| self.rows.get(row));
        row.is_some_and(|row| row.as_bytes().get(x as usize) == Some(&b'#'))
    }
}

#[test]
fn every_character_has_its_line_and_fits_its_cell() {
    let listed: String = include_str!("font.txt").lines().map(|line| &line[..1]).collect();
    assert_eq!(listed, (' '..='~').chain(['?']).collect::<String>());
    for glyph in GLYPHS.iter() {
        assert!(glyph.rows.iter().all(|row| row.len() as i32 == glyph.width()), "{:?}", glyph.rows);
        assert!(glyph.top + glyph.rows.len() as i32 <= HEIGHT, "{:?}", glyph.rows);
    }
}
