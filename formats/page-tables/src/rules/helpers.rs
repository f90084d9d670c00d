//! What several rules do alike.

use std::collections::{HashMap, HashSet};
use std::hash::Hash;

use plugwright_diagnostics::{Diagnostic, Rule, Span, closest, quoted_list};

use crate::model::File;
use crate::xml::escape;

/// How many names a message lists before it counts the rest.
const MOST_NAMES: usize = 3;
/// How many further places one finding lists.
const MOST_PLACES: usize = 10_000;
/// Each suggestion reads every candidate, so a file gets only so many of a kind.
const MOST_SUGGESTIONS: usize = 20;

/// Each item whose key has come before, with the first that had it.
pub(super) fn repeats<T: Copy, K: Eq + Hash>(
    items: impl IntoIterator<Item = T>,
    key: impl Fn(T) -> Option<K>,
) -> Vec<(T, T)> {
    let mut firsts = HashMap::new();
    let mut repeats = Vec::new();
    for (key, item) in items.into_iter().filter_map(|item| Some((key(item)?, item))) {
        match firsts.get(&key) {
            Some(&first) => repeats.push((first, item)),
            None => _ = firsts.insert(key, item),
        }
    }
    repeats
}

/// The first few names and a count of the rest, or `None` if there are none.
pub(crate) fn some_of<'a>(mut names: impl Iterator<Item = &'a str>) -> Option<String> {
    let first: Vec<_> = names.by_ref().take(MOST_NAMES).collect();
    match names.count() {
        _ if first.is_empty() => None,
        0 => Some(quoted_list(first, "and")),
        more => Some(format!("`{}` and {more} more", first.join("`, `"))),
    }
}

/// One finding for all the `places` that no waiver covers. Each comes with a name, and `message` is
/// given the first few of those.
pub(super) fn one_for_all<'a>(
    rule: &'static Rule,
    file: &File,
    places: impl IntoIterator<Item = (&'a Span, &'a str)>,
    message: impl FnOnce(&str) -> String,
) -> Option<Diagnostic> {
    let places = Vec::from_iter(places.into_iter().filter(|it| !file.waivers.allow(rule, it.0)));
    let mut seen = HashSet::new();
    let names = some_of(places.iter().map(|it| it.1).filter(|name| seen.insert(*name)))?;
    let mut seen = HashSet::new();
    let mut spans = places.iter().map(|it| it.0).filter(|span| seen.insert(span.start));
    let fault = rule.at(file.at(spans.next()?), message(&names));
    Some(spans.take(MOST_PLACES).fold(fault, |fault, span| fault.also_at(file.at(span))))
}

/// What `word` may be a slip for, if there have been few enough findings `before` it.
pub(crate) fn suggestion<'a>(
    before: usize,
    word: &str,
    candidates: impl Iterator<Item = &'a str>,
) -> Option<&'a str> {
    (before < MOST_SUGGESTIONS).then(|| closest(word, candidates)).flatten()
}

pub(super) fn did_you_mean(fault: Diagnostic, meant: Option<&str>) -> Diagnostic {
    match meant {
        Some(meant) => fault.suggest(format!("did you mean `{meant}`?"), escape(meant)),
        None => fault,
    }
}
