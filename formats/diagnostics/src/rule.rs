use std::fmt;

use crate::{Diagnostic, Place};

/// How much a finding matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Severity {
    /// Worth knowing. Never fails a run, unless denied by name.
    Note,
    /// Works, but is probably not what was meant.
    Warning,
    /// Breaks the build, or breaks in a host.
    Error,
}

impl fmt::Display for Severity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Note => "note",
            Self::Warning => "warning",
            Self::Error => "error",
        })
    }
}

/// One kind of fault, with the text that `explain` and the manual show for it.
#[derive(Debug, PartialEq, Eq)]
pub struct Rule {
    /// In kebab case. Scripts match on it, so it never changes.
    pub name: &'static str,
    /// The severity that its findings start with.
    pub severity: Severity,
    /// Whether a user may allow it. False when the work cannot go on past the fault.
    pub waivable: bool,
    /// One sentence that states the fault.
    pub summary: &'static str,
    /// Markdown: why it matters, and how to mend it.
    pub explanation: &'static str,
    /// A failing fixture. `None` only where a few small text files cannot cause the fault.
    pub example: Option<Example>,
}

/// Files that break a rule, and the command that reports it. The test suite runs every one.
#[derive(Debug, PartialEq, Eq)]
pub struct Example {
    /// The arguments to `plugwright`, separated by spaces.
    pub command: &'static str,
    /// Each file's relative path and its text.
    pub files: &'static [(&'static str, &'static str)],
}

impl Rule {
    /// A finding of this rule at `place`.
    pub fn at(&'static self, place: impl Into<Place>, message: impl Into<String>) -> Diagnostic {
        Diagnostic {
            rule: self,
            severity: self.severity,
            message: message.into(),
            place: place.into(),
            label: None,
            related: Vec::new(),
            help: Vec::new(),
            fix: None,
        }
    }
}
