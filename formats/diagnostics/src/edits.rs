//! Makes the changes that fixes describe.

use std::collections::BTreeMap;

use crate::{Edit, Fix};

/// The text with each fix that touches no earlier one, and how many those were.
pub fn apply_fixes(text: &str, fixes: &[&Fix]) -> (String, usize) {
    let mut edits: BTreeMap<usize, &Edit> = BTreeMap::new();
    let mut applied = 0;
    for fix in fixes {
        let is_free = |edit: &Edit| {
            let before = edits.range(..=edit.span.end).next_back();
            text.get(edit.span.clone()).is_some()
                && before.is_none_or(|(_, other)| apart(other, edit))
        };
        if fix.edits.iter().all(is_free) {
            edits.extend(fix.edits.iter().map(|edit| (edit.span.start, edit)));
            applied += 1;
        }
    }
    let mut fixed = String::with_capacity(text.len());
    let mut copied = 0;
    for edit in edits.into_values() {
        fixed.extend([&text[copied..edit.span.start.max(copied)], &edit.replacement]);
        copied = edit.span.end.max(copied);
    }
    (fixed + &text[copied..], applied)
}

/// Two edits that start at one place have no order, even if one of them removes nothing.
fn apart(earlier: &Edit, later: &Edit) -> bool {
    earlier.span.end <= later.span.start && earlier.span.start != later.span.start
}

#[cfg(test)]
mod tests {
    use super::*;

    fn fix(span: std::ops::Range<usize>, replacement: &str) -> Fix {
        Fix {
            message: String::new(),
            edits: vec![Edit { span, replacement: replacement.into() }],
            safe: true,
        }
    }

    #[test]
    fn a_fix_that_overlaps_an_earlier_one_waits() {
        let fixes = [fix(4..6, "X"), fix(0..1, ""), fix(5..7, "Y"), fix(2..9, "Z"), fix(6..6, "+")];
        assert_eq!(apply_fixes("0123456789", &fixes.each_ref()), ("123X+6789".into(), 3));
    }
}
