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
    index: OnceLock<Vec<Counts>>,
}

/// The index has an entry for each block, since one for each line could take 8 times the text.
const BLOCK_BYTES: usize = 128;

/// What comes before some place in the text.
#[derive(Clone, Copy, Default)]
struct Counts {
    line_ends: usize,
    characters: usize,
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
        Self(Arc::new(Shared { path: path.into(), text: text.into(), index: OnceLock::new() }))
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
        self.before(offset).line_ends + 1
    }

    /// Where the byte at `offset` is.
    pub fn position(&self, offset: usize) -> Position {
        let offset = self.text().floor_char_boundary(offset);
        let line = self.line_of(offset);
        let start = self.line_start(line);
        Position {
            line,
            column: self.before(offset).characters - self.before(start).characters + 1,
        }
    }

    /// The bytes of a line, counted from 1, without its line end. Empty past the last line.
    pub fn line_span(&self, line: usize) -> Span {
        let (start, next) = (self.line_start(line), self.line_start(line.saturating_add(1)));
        start..start + self.text()[start..next].trim_end_matches(['\r', '\n']).len()
    }

    fn line_start(&self, line: usize) -> usize {
        let Some(ends @ 1..) = line.checked_sub(1) else { return 0 };
        let block = self.index().partition_point(|counts| counts.line_ends < ends) - 1;
        let mut found = (block * BLOCK_BYTES..self.text().len()).filter(|&at| self.ends_line(at));
        found.nth(ends - self.index()[block].line_ends - 1).map_or(self.text().len(), |end| end + 1)
    }

    fn before(&self, offset: usize) -> Counts {
        let offset = offset.min(self.text().len());
        let block = offset / BLOCK_BYTES;
        self.count(self.index()[block], block * BLOCK_BYTES..offset)
    }

    fn index(&self) -> &[Counts] {
        self.0.index.get_or_init(|| {
            let mut index = vec![Counts::default()];
            for block in 0..self.text().len() / BLOCK_BYTES {
                index
                    .push(self.count(index[block], block * BLOCK_BYTES..(block + 1) * BLOCK_BYTES));
            }
            index
        })
    }

    fn count(&self, mut counts: Counts, span: Span) -> Counts {
        for (at, &byte) in (span.start..).zip(&self.text().as_bytes()[span]) {
            counts.line_ends += usize::from(byte <= b'\r' && self.ends_line(at));
            // Each byte after a character's first starts with the bits 10.
            counts.characters += usize::from(byte >> 6 != 0b10);
        }
        counts
    }

    fn ends_line(&self, at: usize) -> bool {
        let bytes = self.text().as_bytes();
        bytes[at] == b'\n' || bytes[at] == b'\r' && bytes.get(at + 1) != Some(&b'\n')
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
    fn lines_are_found_across_the_blocks_of_the_index() {
        let lines = Vec::from_iter((0..200).map(|length| "é".repeat(length)));
        let source = Source::new("f", lines.join("\r\n"));
        for (text, line) in lines.iter().zip(1..) {
            let span = source.line_span(line);
            assert_eq!(source.position(span.end), Position { line, column: line });
            assert_eq!(&source.text()[span], text);
        }
    }

    #[test]
    fn spans_are_kept_inside_the_text() {
        let source = Source::new("f", "éa");
        assert_eq!(source.at(1..99).text(), "éa");
        assert_eq!(source.at(50..60).text(), "");
    }
}
