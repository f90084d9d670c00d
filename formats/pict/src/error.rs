use plugwright_diagnostics::{Diagnostic, Example, Place, Rule, Severity};
use plugwright_fork::Truncated;

/// Every rule of this crate.
pub static RULES: &[&Rule] = &[&PICTURE_FORMAT, &PICTURE_INCOMPLETE];

/// A picture cannot be converted.
pub static PICTURE_FORMAT: Rule = Rule {
    name: "picture-format",
    severity: Severity::Error,
    waivable: false,
    summary: "A picture cannot be converted between PNG and PICT.",
    explanation: "\
Any PNG of up to 4,095 pixels across and 16 million in all can become a PICT. The other way, a \
PICT must hold a bitmap: one made only of lines, shapes and text, or compressed by QuickTime, needs \
QuickDraw itself to draw it.",
    example: Some(Example {
        command: "lint",
        files: &[
            (
                "plugin.yaml",
                "name: Plug\nvendor: { name: Example, id: Exmp }\nproduct-id: Plug\n\
                 views:\n  pictures: { 128: knob.png }\n",
            ),
            ("knob.png", "not a picture\n"),
        ],
    }),
};

/// Part of a picture is not drawn.
pub static PICTURE_INCOMPLETE: Rule = Rule {
    name: "picture-incomplete",
    severity: Severity::Warning,
    waivable: true,
    summary: "A PICT holds more than bitmaps, so its PNG leaves something out.",
    explanation: "\
Only a picture's bitmaps are drawn. Its lines, shapes and text are left out of the PNG. To keep \
them, extract the resource's own bytes, or name its fork in the manifest's `resources.files`.",
    example: None,
};

/// Why a picture cannot be read or written.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// It ends too soon.
    #[error("the picture is cut short: {0}")]
    Truncated(#[from] Truncated),
    /// It breaks the format.
    #[error("the picture is damaged: {0}")]
    Damaged(&'static str),
    /// It draws, but holds no bitmap.
    #[error("the picture holds no bitmap, only lines, shapes or text")]
    NoBitmap,
    /// Its pixels are in a QuickTime format, such as JPEG.
    #[error("the picture is compressed by QuickTime")]
    QuickTime,
    /// Its width and height.
    #[error("a picture of {0} by {1} pixels is empty, or over the limit of 16 million")]
    Size(usize, usize),
    /// Its width and height.
    #[error("a PICT holds up to 4,095 by 32,767 pixels, not {0} by {1}")]
    TooLargeForPict(usize, usize),
    /// What the PNG library said.
    #[error("not a PNG that can be read: {0}")]
    Png(String),
}

impl Error {
    /// The error as a finding about `what`, which is at `place`.
    pub fn at(&self, place: impl Into<Place>, what: impl std::fmt::Display) -> Diagnostic {
        PICTURE_FORMAT.at(place, format!("{what}: {self}"))
    }
}
