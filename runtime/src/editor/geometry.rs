//! Places in the window.

/// `[x, y]`, to the right and down. A unit is a pixel when the window has its natural size.
pub type Point = [f32; 2];

/// A rectangle, in the units of a [`Point`].
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Rect {
    /// Its left edge.
    pub x: f32,
    /// Its top edge.
    pub y: f32,
    /// Its width.
    pub width: f32,
    /// Its height.
    pub height: f32,
}

impl Rect {
    /// The rectangle whose top left corner is at `x` and `y`.
    pub const fn new(x: f32, y: f32, width: f32, height: f32) -> Self {
        Self { x, y, width, height }
    }

    /// The rectangle whose middle is at a point.
    pub fn around([x, y]: Point, width: f32, height: f32) -> Self {
        Self::new(x - width / 2.0, y - height / 2.0, width, height)
    }

    /// Its right edge.
    pub fn right(self) -> f32 {
        self.x + self.width
    }

    /// Its bottom edge.
    pub fn bottom(self) -> f32 {
        self.y + self.height
    }

    /// Its middle.
    pub fn center(self) -> Point {
        [self.x + self.width / 2.0, self.y + self.height / 2.0]
    }

    /// Moves every edge inwards.
    pub fn inset(self, margin: f32) -> Self {
        Self::around(self.center(), self.width - 2.0 * margin, self.height - 2.0 * margin)
    }

    /// Whether a point is inside it.
    pub fn contains(self, [x, y]: Point) -> bool {
        (self.x..self.right()).contains(&x) && (self.y..self.bottom()).contains(&y)
    }

    /// Takes so much off the left and the right.
    pub(super) fn trim(self, left: f32, right: f32) -> Self {
        Self { x: self.x + left, width: self.width - left - right, ..self }
    }

    pub(super) fn moved(self, right: f32, down: f32) -> Self {
        Self { x: self.x + right, y: self.y + down, ..self }
    }

    pub(super) fn overlaps(self, other: Self) -> bool {
        (self.x < other.right() && other.x < self.right())
            && (self.y < other.bottom() && other.y < self.bottom())
    }

    pub(super) fn is_tall(self) -> bool {
        self.height >= self.width
    }
}

/// A rectangle of the screen's own pixels. Its right and bottom edges are just outside it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Region {
    pub(crate) left: i32,
    pub(crate) top: i32,
    pub(crate) right: i32,
    pub(crate) bottom: i32,
}

impl Region {
    pub(crate) fn of_size([width, height]: [u32; 2]) -> Self {
        Self { left: 0, top: 0, right: width as i32, bottom: height as i32 }
    }

    /// Every pixel that `area` touches. `area` is in the screen's pixels.
    pub(super) fn covering(area: Rect) -> Self {
        let (left, top) = (area.x.floor() as i32, area.y.floor() as i32);
        Self { left, top, right: area.right().ceil() as i32, bottom: area.bottom().ceil() as i32 }
    }

    pub(super) fn intersection(self, other: Self) -> Option<Self> {
        let (left, top) = (self.left.max(other.left), self.top.max(other.top));
        let (right, bottom) = (self.right.min(other.right), self.bottom.min(other.bottom));
        (left < right && top < bottom).then_some(Self { left, top, right, bottom })
    }

    pub(super) fn union(self, other: Self) -> Self {
        let (left, top) = (self.left.min(other.left), self.top.min(other.top));
        Self {
            left,
            top,
            right: self.right.max(other.right),
            bottom: self.bottom.max(other.bottom),
        }
    }

    /// Copies these pixels between two pictures whose rows are `stride` long.
    pub(crate) fn copy(self, from: &[u32], to: &mut [u32], stride: u32) {
        for row in (self.top..self.bottom).map(|y| y as usize * stride as usize) {
            let span = row + self.left as usize..row + self.right as usize;
            to[span.clone()].copy_from_slice(&from[span]);
        }
    }
}
