//! The findings of a file, as a list and as numbered badges that link to it.

use std::collections::BTreeSet;
use std::fmt::Write;

use plugwright_diagnostics::{Diagnostic, Source, Span};

use crate::xml::escape;

pub(super) struct Marks<'a> {
    text: &'a str,
    findings: &'a [Diagnostic],
    /// Every place of every finding, in the order of the file, with the finding's index.
    places: Vec<(&'a Span, usize)>,
}

impl<'a> Marks<'a> {
    pub(super) fn new(source: &'a Source, findings: &'a [Diagnostic]) -> Self {
        let each = findings.iter().enumerate().flat_map(|(index, found)| {
            let here = found.locations().filter(|it| it.source.path() == source.path());
            here.map(move |location| (&location.span, index))
        });
        let mut places: Vec<_> = each.collect();
        places.sort_by_key(|(span, _)| span.start);
        Self { text: source.text(), findings, places }
    }

    fn first_from(&self, offset: usize) -> usize {
        self.places.partition_point(|(span, _)| span.start < offset)
    }

    fn starting_in(&self, span: &Span) -> impl Iterator<Item = usize> {
        self.places[self.first_from(span.start)..self.first_from(span.end)].iter().map(|it| it.1)
    }

    /// A badge for each finding that starts in one of the spans.
    pub(super) fn badges(&self, spans: impl IntoIterator<Item = Span>) -> String {
        let each = spans.into_iter().flat_map(|span| Vec::from_iter(self.starting_in(&span)));
        self.html(each.collect())
    }

    /// A badge for each finding on a slot's identifier, or on the whole element that holds it.
    pub(super) fn badges_of_slot(&self, identifier: &Span) -> String {
        let tag = self.text[..identifier.start].rfind('<').unwrap_or_default();
        let on_tag = &self.places[self.first_from(tag)..self.first_from(tag + 1)];
        self.html(on_tag.iter().map(|it| it.1).chain(self.starting_in(identifier)).collect())
    }

    fn html(&self, indices: BTreeSet<usize>) -> String {
        let mut html = String::new();
        for index in indices {
            let (found, number) = (&self.findings[index], index + 1);
            let (severity, message) = (found.severity, escape(&found.message));
            _ = write!(
                html,
                "<a class=\"mark {severity}\" href=\"#finding-{number}\" title=\"{message}\">{number}</a>"
            );
        }
        html
    }

    pub(super) fn list(&self, html: &mut String) {
        if self.findings.is_empty() {
            return html.push_str("<p class=\"clean\">No findings.</p>\n");
        }
        html.push_str("<ol class=\"findings\">\n");
        for (found, number) in self.findings.iter().zip(1..) {
            let (severity, rule) = (found.severity, found.rule.name);
            let line = found.place.line().map(|it| format!(", line {it}")).unwrap_or_default();
            let more = match found.locations().count() {
                ..=1 => String::new(),
                places => format!(" and {} more", places - 1),
            };
            // Backticks alternate between the start and the end of a quoted name.
            let pieces =
                found.message.split('`').map(escape).zip([false, true].into_iter().cycle());
            let message: String = pieces
                .map(|(text, quoted)| if quoted { format!("<code>{text}</code>") } else { text })
                .collect();
            _ = writeln!(
                html,
                "<li id=\"finding-{number}\"><span class=\"mark {severity}\">{number}</span> \
                 {severity}: {message} <small>{rule}{line}{more}</small></li>"
            );
        }
        html.push_str("</ol>\n");
    }
}
