//! What comes along when text is copied from a web page or a chat, and that no reader expects.

use plugwright_diagnostics::{Diagnostic, Severity};

/// How far around a fault its line is searched.
const NEARBY_BYTES: usize = 200;

/// Adds the likely cause to an error whose line looks right on the screen.
pub fn explain(found: &mut Diagnostic) {
    let Some(at) = found.place.location().filter(|_| found.severity == Severity::Error) else {
        return;
    };
    let (source, text) = (&at.source, at.source.text());
    let line = source.line_span(source.line_of(at.span.start));
    let start = text
        .floor_char_boundary(at.span.start.saturating_sub(NEARBY_BYTES))
        .clamp(line.start, line.end);
    let nearby = &text[start..text.floor_char_boundary(start + 2 * NEARBY_BYTES).min(line.end)];
    let help = if start == line.start && nearby.starts_with("```") {
        "this line is the fence of a block in Markdown; remove it, and the one that closes it"
            .to_owned()
    } else if let Some(offset) =
        nearby.find('\u{A0}').filter(|_| !found.message.contains("no-break"))
    {
        let column = source.position(start + offset).column;
        format!("column {column} of this line is a no-break space (U+00A0), and not a plain one")
    } else {
        return;
    };
    found.help.push(help);
}
