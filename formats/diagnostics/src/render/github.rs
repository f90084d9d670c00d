use super::{Repository, message_with_help, portable};
use crate::{Diagnostic, Severity};

/// A finding as a GitHub Actions workflow command, which annotates the line in a pull request.
pub fn github(diagnostic: &Diagnostic) -> String {
    annotation(diagnostic, &Repository::default())
}

pub(super) fn annotation(diagnostic: &Diagnostic, repository: &Repository) -> String {
    let command = match diagnostic.severity {
        Severity::Error => "error",
        Severity::Warning => "warning",
        Severity::Note => "notice",
    };
    let mut properties = Vec::new();
    if let Some(path) = diagnostic.place.path() {
        properties.push(format!("file={}", escape_property(&portable(&repository.path(path)))));
    }
    if let Some(location) = diagnostic.place.location() {
        let (start, end) = (location.start(), location.end());
        properties.push(format!("line={},endLine={}", start.line, end.line));
        // GitHub rejects columns on an annotation of several lines.
        if start.line == end.line {
            properties.push(format!("col={},endColumn={}", start.column, end.column));
        }
    }
    properties.push(format!("title={}", diagnostic.rule.name));
    format!("::{command} {}::{}", properties.join(","), escape(&message_with_help(diagnostic)))
}

/// A raw line end would let a user's text start a workflow command of its own.
fn escape(text: &str) -> String {
    text.replace('%', "%25").replace('\r', "%0D").replace('\n', "%0A")
}

fn escape_property(text: &str) -> String {
    escape(text).replace(':', "%3A").replace(',', "%2C")
}
