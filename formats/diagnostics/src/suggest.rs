//! Helpers for wording a message.

use std::fmt::Display;

/// Comparing costs the product of two lengths, and nobody mistypes a name this long.
const LONGEST_WORD: usize = 128;

/// The candidate that `word` is most likely a slip for, to offer as "did you mean".
pub fn closest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    if word.len() > LONGEST_WORD {
        return None;
    }
    let word = word.to_lowercase();
    let allowed = word.chars().count().max(3) / 3;
    candidates
        .into_iter()
        .filter(|candidate| candidate.len() <= LONGEST_WORD)
        .map(|candidate| (strsim::osa_distance(&word, &candidate.to_lowercase()), candidate))
        .filter(|&(distance, _)| distance <= allowed)
        .min_by_key(|&(distance, _)| distance)
        .map(|(_, candidate)| candidate)
}

/// The items in backticks, as in "`a`, `b` or `c`" when `conjunction` is "or".
pub fn quoted_list(items: impl IntoIterator<Item = impl Display>, conjunction: &str) -> String {
    let items: Vec<String> = items.into_iter().map(|item| format!("`{item}`")).collect();
    match items.as_slice() {
        [rest @ .., last] if !rest.is_empty() => {
            format!("{} {conjunction} {last}", rest.join(", "))
        }
        _ => items.concat(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn offers_near_misses_only() {
        let keys = ["name", "vendor", "product-id"];
        assert_eq!(closest("nmae", keys), Some("name"));
        assert_eq!(closest("Product_ID", keys), Some("product-id"));
        assert_eq!(closest("colour", keys), None);
    }

    #[test]
    fn lists_read_as_prose() {
        assert_eq!(quoted_list(["a"], "or"), "`a`");
        assert_eq!(quoted_list(["a", "b", "c"], "and"), "`a`, `b` and `c`");
    }
}
