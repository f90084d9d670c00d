use plugwright_diagnostics::{Rule, Severity};

use crate::origin::Origin;
use crate::rules;

pub(crate) type Result<T> = std::result::Result<T, Fault>;

/// A finding that has no place yet: the statement in hand gives it one.
#[derive(Debug)]
pub(crate) struct Fault(pub(crate) Box<Details>);

#[derive(Debug)]
pub(crate) struct Details {
    pub(crate) rule: &'static Rule,
    pub(crate) severity: Severity,
    pub(crate) message: String,
    /// The part of the statement to mark, if it can be found in the line as written.
    pub(crate) subject: Option<String>,
    pub(crate) help: Option<String>,
    pub(crate) related: Option<(Origin, &'static str)>,
}

impl Fault {
    pub(crate) fn new(rule: &'static Rule, message: impl Into<String>) -> Self {
        let (severity, message) = (rule.severity, message.into());
        Self(Box::new(Details {
            rule,
            severity,
            message,
            subject: None,
            help: None,
            related: None,
        }))
    }

    pub(crate) fn syntax(message: impl Into<String>) -> Self {
        Self::new(&rules::SYNTAX, message)
    }

    pub(crate) fn value(message: impl Into<String>) -> Self {
        Self::new(&rules::VALUE, message)
    }

    pub(crate) fn limit(message: impl Into<String>) -> Self {
        Self::new(&rules::LIMIT, message)
    }

    pub(crate) fn unclosed(end: &str) -> Self {
        Self::syntax(format!("this has no `{end}`"))
    }

    pub(crate) fn about(mut self, subject: &str) -> Self {
        self.0.subject.get_or_insert_with(|| subject.to_owned());
        self
    }

    pub(crate) fn help(mut self, help: impl Into<String>) -> Self {
        self.0.help = Some(help.into());
        self
    }

    pub(crate) fn related(mut self, origin: Origin, message: &'static str) -> Self {
        self.0.related = Some((origin, message));
        self
    }

    pub(crate) fn severity(mut self, severity: Severity) -> Self {
        self.0.severity = severity;
        self
    }
}
