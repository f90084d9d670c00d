use std::collections::{BTreeMap, HashMap, HashSet};
use std::hash::Hash;
use std::ops::{Deref, DerefMut};
use std::path::Path;

use crate::{Diagnostic, Severity};

/// A finding can cost a hundred times the bytes that caused it, so a large bad file would fill memory.
const MAX_ALIKE: usize = 10_000;
const LEFT_OUT: &str = "this rule has reached its limit of 10,000 findings; any more are left out";

/// The findings of a run, in the order they were made.
///
/// It keeps the first 10,000 of each rule and severity, and the last of those says so.
#[derive(Clone, Debug, Default)]
pub struct Diagnostics {
    list: Vec<Diagnostic>,
    alike: BTreeMap<(&'static str, Severity), usize>,
}

impl Diagnostics {
    /// An empty list.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a finding.
    pub fn push(&mut self, mut diagnostic: Diagnostic) {
        let alike = self.alike.entry((diagnostic.rule.name, diagnostic.severity)).or_default();
        if *alike == MAX_ALIKE {
            return;
        }
        *alike += 1;
        if *alike == MAX_ALIKE && !diagnostic.help.iter().any(|help| help == LEFT_OUT) {
            diagnostic.help.push(LEFT_OUT.into());
        }
        self.list.push(diagnostic);
    }

    /// Keeps the fault of a failed step, and gives the value of one that worked.
    pub fn keep<T>(&mut self, result: Result<T, impl Into<Diagnostics>>) -> Option<T> {
        result.map_err(|faults| self.extend(faults.into())).ok()
    }

    /// How many findings have this severity.
    pub fn count(&self, severity: Severity) -> usize {
        self.iter().filter(|diagnostic| diagnostic.severity == severity).count()
    }

    /// Whether any finding is an error.
    pub fn has_errors(&self) -> bool {
        self.iter().any(|diagnostic| diagnostic.severity == Severity::Error)
    }

    /// Drops each finding that an earlier one repeats, as when a file is reached by two routes.
    pub fn dedup(&mut self) {
        let mut seen = HashSet::new();
        self.list.retain(|found| {
            let place = (
                found.place.path().map(Path::to_owned),
                found.place.location().map(|at| at.span.clone()),
            );
            seen.insert((found.rule.name, place, found.message.clone()))
        });
    }

    /// Makes one finding of those that have the same rule, severity and `key`. The first stands, and
    /// lists the others among its related places. One with no key or no span stays as it is.
    ///
    /// A finding that `--fix` would mend is never merged with one that it would leave.
    pub fn merged<K: Eq + Hash>(self, key: impl Fn(&Diagnostic) -> Option<K>) -> Self {
        let (mut list, mut firsts) = (Vec::<Diagnostic>::new(), HashMap::new());
        for found in self {
            let is_mended = found.fix.as_ref().is_some_and(|fix| fix.safe);
            let kind = found.place.location().and_then(|at| {
                let file = at.source.path().to_owned();
                Some((file, found.rule.name, found.severity, is_mended, key(&found)?))
            });
            let index = kind.map_or(list.len(), |kind| *firsts.entry(kind).or_insert(list.len()));
            let Some(first) = list.get_mut(index) else {
                list.push(found);
                continue;
            };
            first.help.extend(found.help.iter().filter(|help| *help == LEFT_OUT).cloned());
            first.absorb(found);
        }
        list.into_iter().collect()
    }

    /// Orders the findings by file, then by position in it.
    pub fn sort(&mut self) {
        self.list.sort_by(|a, b| {
            let offset = |found: &Diagnostic| found.place.location().map(|at| at.span.start);
            (a.place.path(), offset(a)).cmp(&(b.place.path(), offset(b)))
        });
    }
}

impl Deref for Diagnostics {
    type Target = [Diagnostic];

    fn deref(&self) -> &[Diagnostic] {
        &self.list
    }
}

impl DerefMut for Diagnostics {
    fn deref_mut(&mut self) -> &mut [Diagnostic] {
        &mut self.list
    }
}

impl From<Diagnostic> for Diagnostics {
    fn from(diagnostic: Diagnostic) -> Self {
        Self::from_iter([diagnostic])
    }
}

impl Extend<Diagnostic> for Diagnostics {
    fn extend<I: IntoIterator<Item = Diagnostic>>(&mut self, diagnostics: I) {
        diagnostics.into_iter().for_each(|diagnostic| self.push(diagnostic));
    }
}

impl FromIterator<Diagnostic> for Diagnostics {
    fn from_iter<I: IntoIterator<Item = Diagnostic>>(diagnostics: I) -> Self {
        let mut list = Self::new();
        list.extend(diagnostics);
        list
    }
}

impl IntoIterator for Diagnostics {
    type Item = Diagnostic;
    type IntoIter = std::vec::IntoIter<Diagnostic>;

    fn into_iter(self) -> Self::IntoIter {
        self.list.into_iter()
    }
}
