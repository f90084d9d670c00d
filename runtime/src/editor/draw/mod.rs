//! Drawing, on the processor alone.

mod canvas;
mod controls;
mod font;
mod meters;
mod path;
mod picture;
mod text;

pub use canvas::Canvas;
pub(super) use controls::{ARROW_WIDTH, Look, Painter, slider_travel};
pub(super) use font::Font;
pub use text::Align;

use super::Theme;
use super::design::Design;

/// What a canvas keeps from one frame to the next.
pub(super) struct Tools {
    pub(super) font: Font,
    pub(super) pictures: picture::Pictures,
    theme: Theme,
    rasterizer: ab_glyph_rasterizer::Rasterizer,
}

impl Tools {
    pub(super) fn new(design: &Design) -> Self {
        Self {
            font: Font::new(design.font),
            pictures: picture::Pictures::new(design.pictures),
            theme: design.theme,
            rasterizer: ab_glyph_rasterizer::Rasterizer::new(0, 0),
        }
    }
}
