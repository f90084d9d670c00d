//! The Mac's writing systems, as far as Rez must know them: which bytes belong together.

/// Stands in a source's text for a second byte that would otherwise be read as a backslash. Unicode
/// has set it aside for such private uses.
pub(crate) const SECOND_BYTE_5C: char = '\u{FDD0}';

/// The writing system of the strings in a source.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Script {
    /// Every character is one byte.
    #[default]
    Roman,
    /// Shift JIS.
    Japanese,
    /// EUC-KR, with the Mac's additions.
    Korean,
    /// EUC-CN.
    SimplifiedChinese,
    /// Big5.
    TraditionalChinese,
}

impl Script {
    /// The characters of `bytes`, each of one byte or two.
    pub(crate) fn characters(self, mut bytes: &[u8]) -> impl Iterator<Item = &[u8]> {
        std::iter::from_fn(move || {
            let is_pair = matches!(*bytes, [first, second, ..] if self.joins(first, second));
            bytes.split_off(..1 + usize::from(is_pair))
        })
    }

    fn joins(self, first: u8, second: u8) -> bool {
        matches!(
            (self, first, second),
            (Self::Japanese, 0x81..=0x9F | 0xE0..=0xFC, 0x40..=0x7E | 0x80..=0xFC)
                | (Self::Korean, 0xA1..=0xFE, 0x41..=0x7D | 0x81..=0xFE)
                | (Self::SimplifiedChinese, 0xA1..=0xFE, 0xA1..=0xFE)
                | (Self::TraditionalChinese, 0xA1..=0xFE, 0x40..=0x7E | 0xA1..=0xFE)
        )
    }
}
