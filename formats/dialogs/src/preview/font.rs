//! A small proportional font for MacRoman, about the size of the Mac's 9-point Geneva.

use std::sync::LazyLock;

pub(super) const CAP_HEIGHT: i32 = 7;
/// With descenders.
pub(super) const HEIGHT: i32 = 9;
pub(super) const LEADING: i32 = 12;

/// A line for each character of ASCII from the space on, for each sign of MacRoman, and at last for
/// any other: the character, the row that it starts on, and its rows.
static GLYPHS: LazyLock<Vec<Glyph>> = LazyLock::new(|| {
    let glyph = |line: &'static str| {
        let mut characters = line.chars();
        let (character, rest) = (characters.next()?, characters.as_str());
        let top = (rest.as_bytes()[1] - b'0').into();
        Some(Glyph { character, top, rows: rest[3..].split(' ').collect() })
    };
    include_str!("font.txt").lines().filter_map(glyph).collect()
});

/// MacRoman's accented letters and typographic marks, after what is shown for them.
const LOOKALIKES: [&str; 29] = [
    "aáàâäãå",
    "eéèêë",
    "iíìîïı",
    "oóòôöõø",
    "uúùûü",
    "cç",
    "nñ",
    "yÿ",
    "AÁÀÂÄÃÅ",
    "EÉÈÊË",
    "IÍÌÎÏ",
    "OÓÒÔÖÕØ",
    "UÚÙÛÜ",
    "Bß",
    "CÇ",
    "NÑ",
    "YŸ",
    "'‘’´",
    ",‚¸˛",
    "<‹",
    ">›",
    "/⁄",
    "^ˆ",
    "~˜",
    "°˚º",
    "ˇ˘",
    "\"“”˝",
    "-–—",
    " \u{A0}\t",
];

pub(super) struct Glyph {
    character: char,
    top: i32,
    rows: Vec<&'static str>,
}

pub(super) fn glyph(character: char) -> &'static Glyph {
    let alike = LOOKALIKES.iter().find(|letters| letters.contains(character));
    let character = alike.and_then(|letters| letters.chars().next()).unwrap_or(character);
    GLYPHS.iter().find(|glyph| glyph.character == character).unwrap_or(&GLYPHS[GLYPHS.len() - 1])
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
    let all = plugwright_fork::mac_roman(&Vec::from_iter((b' '..=b'~').chain(0x80..=0xFF)));
    let is_missing = |&character: &char| glyph(character).character == char::REPLACEMENT_CHARACTER;
    assert_eq!(String::from_iter(all.chars().filter(is_missing)), "");
    for glyph in GLYPHS.iter() {
        assert!(glyph.rows.iter().all(|row| row.len() as i32 == glyph.width()), "{:?}", glyph.rows);
        assert!(glyph.top + glyph.rows.len() as i32 <= HEIGHT, "{:?}", glyph.rows);
    }
}
