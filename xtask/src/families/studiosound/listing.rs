//! Finds the line of source that a word of code came from, in the assembler's listing.

use plugwright_diagnostics::{Diagnostic, Location, Source};
use plugwright_studiosound::link::Site;

/// One row: `  12 004c 0EF0A0E1 <tab>the source's text`. More bytes follow on rows with no offset.
struct Row<'a> {
    line: usize,
    offset: u32,
    bytes: &'a str,
    text: &'a str,
}

impl<'a> Row<'a> {
    fn parse(row: &'a str) -> Option<Self> {
        let (fields, text) = row.split_once('\t')?;
        let [line, offset, bytes] = *fields.split_whitespace().collect::<Vec<_>>() else {
            return None;
        };
        let offset = u32::from_str_radix(offset, 16).ok()?;
        Some(Self { line: line.parse().ok()?, offset, bytes, text: text.trim() })
    }
}

/// Places `finding` at the statement that made `site`.
pub fn point_at(site: Site, listing: &str, source: &Source, mut finding: Diagnostic) -> Diagnostic {
    let rows = || listing.lines().filter_map(Row::parse);
    // Each section counts its offsets from zero, so the bytes must agree too.
    let bytes = format!("{:08X}", site.word.swap_bytes());
    let exact = rows().find(|row| row.offset == site.offset && bytes.starts_with(row.bytes));
    let around = || rows().filter(|row| row.offset < site.offset).max_by_key(|row| row.offset);
    finding.place = source.into();
    let Some(row) = exact.or_else(around) else { return finding };

    // A listing does not name files, and cuts long lines.
    let location = statement(source, row.line);
    let ascii = |text: &str| text.replace(|c: char| !c.is_ascii(), "");
    if ascii(location.text()).starts_with(&ascii(row.text)) {
        finding.place = location.into();
    } else {
        finding.message += &format!(" (line {} of an included file: `{}`)", row.line, row.text);
    }
    finding
}

/// A line, without the space around it.
pub fn statement(source: &Source, line: usize) -> Location {
    let span = source.line_span(line);
    let text = &source.text()[span.clone()];
    let start = span.end - text.trim_start().len();
    source.at(start..start + text.trim().len())
}
