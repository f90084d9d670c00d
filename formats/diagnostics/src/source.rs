use std::fmt;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

/// A range of bytes in a [`Source`]'s text.
pub type Span = Range<usize>;

/// A decoded text file. Cloning shares the text.
#[derive(Clone)]
pub struct Source(Arc<Shared>);

struct Shared {
    path: PathBuf,
    text: String,
    /// Built on first use: most files have no findings.
    line_starts: OnceLock<Vec<usize>>,
}

/// A line and a column, both from 1. Columns count characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Position {
    /// The line.
    pub line: usize,
    /// The column.
    pub column: usize,
}

/// A span together with the file that it is in.
#[derive(Clone, Debug)]
pub struct Location {
    /// The file.
    pub source: Source,
    /// Always within the text, and on character boundaries.
    pub span: Span,
}

impl Source {
    /// `path` is only shown, never opened. Lines may end in LF, CRLF or CR.
    pub fn new(path: impl Into<PathBuf>, text: impl Into<String>) -> Self {
        Self(Arc::new(Shared {
            path: path.into(),
            text: text.into(),
            line_starts: OnceLock::new(),
        }))
    }

    /// The path as the user should see it.
    pub fn path(&self) -> &Path {
        &self.0.path
    }

    /// The whole text, with its line ends as they were.
    pub fn text(&self) -> &str {
        &self.0.text
    }

    /// The place of `span`, widened to whole characters and cut to the text.
    pub fn at(&self, span: Span) -> Location {
        let start = self.text().floor_char_boundary(span.start);
        let end = self.text().ceil_char_boundary(span.end).max(start);
        Location { source: self.clone(), span: start..end }
    }

    /// The line, from 1, that holds the byte at `offset`.
    pub fn line_of(&self, offset: usize) -> usize {
        self.line_starts().partition_point(|&start| start <= offset)
    }

    /// Where the byte at `offset` is.
    pub fn position(&self, offset: usize) -> Position {
        let offset = self.text().floor_char_boundary(offset);
        let line = self.line_of(offset);
        let before = &self.text()[self.line_span(line).start..offset];
        Position { line, column: before.chars().count() + 1 }
    }

    /// The bytes of a line, counted from 1, without its line end. Empty past the last line.
    pub fn line_span(&self, line: usize) -> Span {
        let start_of = |index| self.line_starts().get(index).copied().unwrap_or(self.text().len());
        let start = start_of(line.saturating_sub(1));
        start..start + self.text()[start..start_of(line)].trim_end_matches(['\r', '\n']).len()
    }

    fn line_starts(&self) -> &[usize] {
        self.0.line_starts.get_or_init(|| {
            let bytes = self.text().as_bytes();
            let ends_line = |&index: &usize| match bytes[index] {
                b'\n' => true,
                b'\r' => bytes.get(index + 1) != Some(&b'\n'),
                _ => false,
            };
            std::iter::once(0)
                .chain((0..bytes.len()).filter(ends_line).map(|end| end + 1))
                .collect()
        })
    }
}

impl fmt::Debug for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Source").field(&self.path()).finish()
    }
}

impl Location {
    /// Where the span starts.
    pub fn start(&self) -> Position {
        self.source.position(self.span.start)
    }

    /// Just past the span's last character.
    pub fn end(&self) -> Position {
        self.source.position(self.span.end)
    }

    /// The text that the span covers.
    pub fn text(&self) -> &str {
        &self.source.text()[self.span.clone()]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_line_end_counts_once() {
        let source = Source::new("f", "a\nb\r\nc\rdé!");
        let lines: Vec<_> = (1..=5).map(|n| &source.text()[source.line_span(n)]).collect();
        assert_eq!(lines, ["a", "b", "c", "dé!", ""]);
        assert_eq!(source.position(10), Position { line: 4, column: 3 });
    }

    #[test]
    fn spans_are_kept_inside_the_text() {
        let source = Source::new("f", "éa");
        assert_eq!(source.at(1..99).text(), "éa");
        assert_eq!(source.at(50..60).text(), "");
    }
}
