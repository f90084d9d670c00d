//! The row of totals that a spreadsheet puts below a table.

use plugwright_diagnostics::{Diagnostics, Source};

use super::Field;
use crate::rules::doubtful_parameter_list::RULE;

/// What Excel, LibreOffice and people call it.
const LABELS: [&str; 12] = [
    "total",
    "totals",
    "grand total",
    "subtotal",
    "sum",
    "summe",
    "gesamt",
    "ergebnis",
    "totale",
    "totaal",
    "合計",
    "итого",
];

/// Whether a field holds something other than nothing or a number.
pub(super) fn holds_words(field: &Field) -> bool {
    field.text.chars().any(char::is_alphabetic)
}

/// Warns of a `last` row that looks like totals, and says whether it surely is: it lacks words where
/// the row `above` has them. In a list of bare names, it could as well be a parameter called `Total`.
pub(super) fn is_left_out(
    source: &Source,
    last: &[Field],
    above: &[bool],
    doubts: &mut Diagnostics,
) -> bool {
    let mut worded = last.iter().enumerate().filter(|(_, field)| holds_words(field));
    let (Some((column, label)), None) = (worded.next(), worded.next()) else { return false };
    let word = label.text.trim().trim_end_matches(':');
    if above.is_empty() || !LABELS.contains(&word.to_lowercase().as_str()) {
        return false;
    }
    let is_sure = above.iter().enumerate().any(|(other, &has_words)| has_words && other != column);
    let message = if is_sure {
        format!("the row `{word}` is a row of totals, so it was left out")
    } else {
        format!("`{word}` was read as a parameter, but may be a row of totals")
    };
    let help = "remove the row, or if it is a parameter, give it a `kind`";
    doubts.push(RULE.at(source.at(label.span.clone()), message).help(help));
    is_sure
}
