use annotate_snippets::{
    Annotation, AnnotationKind, Group, Level, Origin, Patch, Renderer, Snippet,
};

use super::repeats::repeats;
use crate::{Diagnostic, Fix, Location, Place, Severity, Source, Span};

/// How much of a line is shown on each side of a span, so that a minified file stays cheap.
const CONTEXT_BYTES: usize = 200;

/// A finding as rustc would show it, with the source line and any suggested fix.
pub fn human(diagnostic: &Diagnostic, colour: bool) -> String {
    let level = match diagnostic.severity {
        Severity::Error => Level::ERROR,
        Severity::Warning => Level::WARNING,
        Severity::Note => Level::NOTE,
    };
    let title = level.primary_title(printable(&diagnostic.message)).id(diagnostic.rule.name);
    let mut main = match &diagnostic.place {
        Place::Nowhere => Group::with_title(title),
        Place::File(path) => title.element(Origin::path(printable(&path.to_string_lossy()))),
        Place::Text(location) => {
            title.element(marked(location, AnnotationKind::Primary, diagnostic.label.as_deref()))
        }
    };
    for related in diagnostic.related.iter().filter(|related| !related.is_repeat()) {
        main = main.element(marked(
            &related.location,
            AnnotationKind::Context,
            Some(&related.message),
        ));
    }
    main = main.elements(repeats(diagnostic).into_iter().map(|it| Level::NOTE.message(it)));
    main = main.elements(diagnostic.help.iter().map(|help| Level::HELP.message(printable(help))));

    let mut groups = Vec::new();
    if let Some(fix) = &diagnostic.fix {
        let message = printable(&fix.message);
        match diagnostic.place.location().and_then(|location| patched(&location.source, fix)) {
            Some(patch) => groups.push(Level::HELP.secondary_title(message).element(patch)),
            None => main = main.element(Level::HELP.message(message)),
        }
    }
    groups.insert(0, main);
    let renderer = if colour { Renderer::styled() } else { Renderer::plain() };
    renderer.render(&groups)
}

/// The part of one line that is shown for a span. A span of several lines shows its first.
struct Excerpt {
    line: usize,
    shown: Span,
    /// The span, relative to `shown`.
    marked: Span,
}

impl Excerpt {
    fn around(Location { source, span }: &Location) -> Self {
        let text = source.text();
        let line = source.line_of(span.start);
        let whole = source.line_span(line);
        let start = span.start.min(whole.end);
        let end = text.floor_char_boundary(span.end.min(whole.end).min(start + CONTEXT_BYTES));
        let from = text.floor_char_boundary(start.saturating_sub(CONTEXT_BYTES)).max(whole.start);
        let to = text.floor_char_boundary(end + CONTEXT_BYTES).min(whole.end);
        Self { line, shown: from..to, marked: start - from..end - from }
    }
}

fn marked<'a>(
    location: &'a Location,
    kind: AnnotationKind,
    label: Option<&str>,
) -> Snippet<'a, Annotation<'a>> {
    let excerpt = Excerpt::around(location);
    Snippet::source(&location.source.text()[excerpt.shown])
        .path(printable(&location.source.path().to_string_lossy()))
        .line_start(excerpt.line)
        .annotation(kind.span(excerpt.marked).label(label.map(printable)))
}

/// The line with the fix applied, if the fix is small enough to show that way.
fn patched<'a>(source: &'a Source, fix: &Fix) -> Option<Snippet<'a, Patch<'a>>> {
    let [edit] = fix.edits.as_slice() else { return None };
    let location = source.at(edit.span.clone());
    let excerpt = Excerpt::around(&location);
    let fits = excerpt.marked.len() == location.span.len() && !excerpt.shown.is_empty();
    (fits && !edit.replacement.contains(['\r', '\n'])).then(|| {
        Snippet::source(&source.text()[excerpt.shown])
            .line_start(excerpt.line)
            .patch(Patch::new(excerpt.marked, printable(&edit.replacement)))
    })
}

/// `text` with its control characters escaped, so that users' text cannot drive the terminal.
pub fn printable(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for character in text.chars() {
        if character.is_control() && character != '\n' {
            shown.extend(character.escape_default());
        } else {
            shown.push(character);
        }
    }
    shown
}
