//! Words for the further places of a finding that has several.

use std::collections::BTreeSet;

use super::printable;
use crate::Diagnostic;

/// Of the other places that have a fault, so many are described, and so many more are listed.
const MOST_MESSAGES: usize = 2;
const MOST_LINES: usize = 8;

/// The other places that have the fault, in a few lines however many they are.
pub(super) fn repeats(diagnostic: &Diagnostic) -> Vec<String> {
    let (mut notes, mut lines) = (Vec::new(), BTreeSet::new());
    // A second message about the same text would add little.
    let mut described = Vec::from_iter(diagnostic.place.location().map(|at| at.text().trim()));
    for related in diagnostic.related.iter().filter(|related| related.is_repeat()) {
        let line = related.location.source.line_of(related.location.span.start);
        let text = related.location.text().trim();
        match related.own_message() {
            Some(message) if notes.len() < MOST_MESSAGES && !described.contains(&text) => {
                notes.push(format!("line {line}: {}", printable(message)));
                described.push(text);
            }
            _ => _ = lines.insert(line),
        }
    }
    let is_only_this_line = lines.len() == 1 && lines.first().copied() == diagnostic.place.line();
    lines.retain(|&line| Some(line) != diagnostic.place.line());
    let shown = Vec::from_iter(lines.iter().take(MOST_LINES).map(usize::to_string));
    notes.extend(match (shown.as_slice(), lines.len() - shown.len()) {
        ([], _) => is_only_this_line.then(|| "also later in this line".into()),
        ([line], _) => Some(format!("also at line {line}")),
        ([rest @ .., last], 0) => Some(format!("also at lines {} and {last}", rest.join(", "))),
        (_, more) => Some(format!("also at lines {} and {more} more", shown.join(", "))),
    });
    notes
}
