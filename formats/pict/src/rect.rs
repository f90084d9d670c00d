use plugwright_fork::{Reader, Truncated};

/// QuickDraw's rectangle. It holds its top and left edges, but not the other two.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[expect(missing_docs, reason = "the fields are the four edges")]
pub struct Rect {
    pub top: i16,
    pub left: i16,
    pub bottom: i16,
    pub right: i16,
}

impl Rect {
    /// `None` if an edge would not fit in a word.
    pub fn from_size(x: i32, y: i32, width: i32, height: i32) -> Option<Self> {
        let edge = |start: i32, length: i32| i16::try_from(start.checked_add(length)?).ok();
        let (top, left) = (edge(y, 0)?, edge(x, 0)?);
        Some(Self { top, left, bottom: edge(y, height)?, right: edge(x, width)? })
    }

    /// Reads the four words.
    pub fn read(reader: &mut Reader) -> Result<Self, Truncated> {
        let (top, left) = (reader.i16()?, reader.i16()?);
        Ok(Self { top, left, bottom: reader.i16()?, right: reader.i16()? })
    }

    /// The four words.
    pub fn to_bytes(self) -> Vec<u8> {
        [self.top, self.left, self.bottom, self.right].map(i16::to_be_bytes).concat()
    }

    /// Negative if the edges are the wrong way round.
    pub fn width(self) -> i32 {
        i32::from(self.right) - i32::from(self.left)
    }

    /// Negative if the edges are the wrong way round.
    pub fn height(self) -> i32 {
        i32::from(self.bottom) - i32::from(self.top)
    }

    /// Whether no part of `inner` is outside.
    pub fn encloses(self, inner: Self) -> bool {
        self.top <= inner.top
            && self.left <= inner.left
            && inner.bottom <= self.bottom
            && inner.right <= self.right
    }
}
