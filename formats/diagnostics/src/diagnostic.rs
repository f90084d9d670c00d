use std::path::{Path, PathBuf};

use crate::{Location, Rule, Severity, Source, Span};

/// One finding. Start from [`Rule::at`].
#[derive(Clone, Debug)]
#[must_use = "a diagnostic does nothing until it is pushed or returned"]
pub struct Diagnostic {
    /// The rule that was broken.
    pub rule: &'static Rule,
    /// The rule's severity, unless the user or the case at hand changed it.
    pub severity: Severity,
    /// The cause: one line, in lower case, with no full stop.
    pub message: String,
    /// Where the fault is.
    pub place: Place,
    /// A few words to show beside the marked text.
    pub label: Option<String>,
    /// Other places that explain the fault, such as an earlier definition or a macro call.
    pub related: Vec<Related>,
    /// What to do about it.
    pub help: Vec<String>,
    /// A change that would mend it.
    pub fix: Option<Fix>,
}

/// Where a fault is, as exactly as is known.
#[derive(Clone, Debug)]
pub enum Place {
    /// In no file: in the command line, or the machine.
    Nowhere,
    /// In a file that has no lines, or in all of it. The message gives any byte offset.
    File(PathBuf),
    /// In a span of text.
    Text(Location),
}

/// A second place that bears on a finding.
#[derive(Clone, Debug)]
pub struct Related {
    /// The place.
    pub location: Location,
    /// What it has to do with the finding.
    pub message: String,
}

/// The message of a place that has the same fault, and the start of that of one with a like fault.
const ALSO_HERE: &str = "also here";
const ALSO: &str = "also: ";

impl Related {
    pub(crate) fn is_repeat(&self) -> bool {
        self.message == ALSO_HERE || self.own_message().is_some()
    }

    /// What a merged finding said, if that was something else.
    pub(crate) fn own_message(&self) -> Option<&str> {
        self.message.strip_prefix(ALSO)
    }
}

/// A suggested change to the file that the finding is in.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fix {
    /// What the change does, as an instruction.
    pub message: String,
    /// Replacements that do not overlap.
    pub edits: Vec<Edit>,
    /// Whether `--fix` may apply it unseen.
    pub safe: bool,
}

/// One replacement in a text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edit {
    /// The bytes to remove.
    pub span: Span,
    /// The text to put there.
    pub replacement: String,
}

impl Diagnostic {
    /// Overrides the rule's severity for this case.
    pub fn severity(mut self, severity: Severity) -> Self {
        self.severity = severity;
        self
    }

    /// Sets the words beside the marked text.
    pub fn label(mut self, label: impl Into<String>) -> Self {
        self.label = Some(label.into());
        self
    }

    /// Points to a second place.
    pub fn related(mut self, location: Location, message: impl Into<String>) -> Self {
        self.related.push(Related { location, message: message.into() });
        self
    }

    /// Adds another place that has the same fault. People are shown only its line.
    pub fn also_at(self, location: Location) -> Self {
        self.related(location, ALSO_HERE)
    }

    /// Every place that has the fault: the first, then those of [`also_at`](Self::also_at) and of
    /// the findings that were [merged](crate::Diagnostics::merged) into this one.
    pub fn locations(&self) -> impl Iterator<Item = &Location> {
        let repeats = self.related.iter().filter(|related| related.is_repeat());
        self.place.location().into_iter().chain(repeats.map(|related| &related.location))
    }

    /// Takes in a finding of the same rule, with its places and its fix.
    pub(crate) fn absorb(&mut self, other: Self) {
        if let Some(location) = other.place.location().cloned() {
            let is_same = other.message == self.message;
            let message = if is_same { ALSO_HERE.into() } else { [ALSO, &other.message].concat() };
            self.related.push(Related { location, message });
        }
        let repeats = other.related.iter().filter(|related| related.is_repeat());
        self.related.extend(repeats.cloned());
        if let (Some(fix), Some(more)) = (&mut self.fix, &other.fix)
            && fix.safe == more.safe
            && (fix.safe || fix.message == more.message)
        {
            fix.edits.extend_from_slice(&more.edits);
        }
    }

    /// Adds advice.
    pub fn help(mut self, help: impl Into<String>) -> Self {
        self.help.push(help.into());
        self
    }

    /// Attaches a change that would mend the fault.
    pub fn fix(mut self, fix: Fix) -> Self {
        self.fix = Some(fix);
        self
    }

    /// Suggests other text for the marked span. A person must confirm it.
    pub fn suggest(self, message: impl Into<String>, replacement: impl Into<String>) -> Self {
        self.replace_span(message.into(), replacement.into(), false)
    }

    /// Like [`suggest`](Self::suggest), for a change that `--fix` may apply unseen.
    pub fn repair(self, message: impl Into<String>, replacement: impl Into<String>) -> Self {
        self.replace_span(message.into(), replacement.into(), true)
    }

    fn replace_span(self, message: String, replacement: String, safe: bool) -> Self {
        match self.place.location().map(|location| location.span.clone()) {
            Some(span) => self.fix(Fix { message, edits: vec![Edit { span, replacement }], safe }),
            None => self.help(message),
        }
    }
}

impl Place {
    /// The file, if there is one.
    pub fn path(&self) -> Option<&Path> {
        match self {
            Self::Nowhere => None,
            Self::File(path) => Some(path),
            Self::Text(location) => Some(location.source.path()),
        }
    }

    /// The span, if there is one.
    pub fn location(&self) -> Option<&Location> {
        match self {
            Self::Text(location) => Some(location),
            Self::Nowhere | Self::File(_) => None,
        }
    }

    /// The line, from 1, if there is one.
    pub fn line(&self) -> Option<usize> {
        self.location().map(|location| location.source.line_of(location.span.start))
    }
}

impl From<Location> for Place {
    fn from(location: Location) -> Self {
        Self::Text(location)
    }
}

impl From<&Location> for Place {
    fn from(location: &Location) -> Self {
        Self::Text(location.clone())
    }
}

impl From<&Source> for Place {
    fn from(source: &Source) -> Self {
        source.path().into()
    }
}

impl From<&Path> for Place {
    fn from(path: &Path) -> Self {
        Self::File(path.to_owned())
    }
}

impl From<PathBuf> for Place {
    fn from(path: PathBuf) -> Self {
        Self::File(path)
    }
}
