//! Where each statement came from, and the findings that are reported there.

use plugwright_diagnostics::{Diagnostic, Diagnostics, Location, Severity, Source};

use crate::fault::Fault;
use crate::limits;
use crate::text::Statement;

/// Of a longer chain of expansions, this many are shown at each end.
const CHAIN_ENDS: usize = 4;

/// A line of source, and the expansion that it was read in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Origin {
    pub(crate) module: u16,
    pub(crate) file: u16,
    /// The byte at which the line starts.
    pub(crate) offset: u32,
    /// Counted from 1. Zero outside every macro and include.
    pub(crate) expansion: u32,
}

#[derive(Debug, Default)]
pub(crate) struct Origins {
    pub(crate) sources: Vec<Source>,
    /// The statement that began each expansion.
    calls: Vec<Origin>,
}

impl Origins {
    pub(crate) fn begin_expansion(&mut self, call: Origin) -> u32 {
        self.calls.push(call);
        self.calls.len() as u32
    }

    pub(crate) fn source(&self, origin: Origin) -> &Source {
        &self.sources[usize::from(origin.file)]
    }

    /// The statement at `origin` without its comment, or `subject` if that is part of it.
    pub(crate) fn locate(&self, origin: Origin, subject: Option<&str>) -> Location {
        let (source, start) = (self.source(origin), origin.offset as usize);
        let line = source.text()[start..].split(['\r', '\n']).next().unwrap_or_default();
        let code = line[..line.len() - Statement::split(line).comment.len()].trim_end();
        let subject = subject.filter(|subject| !subject.is_empty());
        let found = subject.and_then(|subject| Some((code.rfind(subject)?, subject.len())));
        let indent = code.len() - code.trim_start().len();
        let (skip, length) = found.unwrap_or((indent, code.len() - indent));
        source.at(start + skip..start + skip + length)
    }

    pub(crate) fn diagnostic(&self, origin: Origin, Fault(fault): Fault) -> Diagnostic {
        let place = self.locate(origin, fault.subject.as_deref());
        let mut diagnostic = fault.rule.at(place, fault.message).severity(fault.severity);
        diagnostic.help.extend(fault.help);
        if let Some((other, message)) = fault.related {
            diagnostic = diagnostic.related(self.locate(other, None), message);
        }
        self.with_chain(diagnostic, origin)
    }

    fn with_chain(&self, mut diagnostic: Diagnostic, origin: Origin) -> Diagnostic {
        let caller = |origin: &Origin| Some(self.calls[origin.expansion.checked_sub(1)? as usize]);
        let mut chain: Vec<Origin> = std::iter::successors(caller(&origin), caller).collect();
        if chain.len() > 2 * CHAIN_ENDS {
            let hidden = chain.drain(CHAIN_ENDS..chain.len() - CHAIN_ENDS).count();
            diagnostic =
                diagnostic.help(format!("{hidden} expansions in the middle are not shown"));
        }
        for call in chain {
            let name =
                Statement::split(&self.source(call).text()[call.offset as usize..]).operation;
            let message = if name.eq_ignore_ascii_case("include") {
                "included here".to_owned()
            } else {
                format!("in this expansion of `{name}`")
            };
            diagnostic = diagnostic.related(self.locate(call, None), message);
        }
        diagnostic
    }
}

/// Findings, up to the limit for each severity.
#[derive(Debug, Default)]
pub(crate) struct Findings {
    pub(crate) list: Diagnostics,
    counts: [usize; 3],
    /// Whether there is an error that no one may allow, so that there can be no output.
    pub(crate) failed: bool,
    /// Whether the sources were read to their end, with every generated label in place.
    pub(crate) is_complete: bool,
}

impl Findings {
    pub(crate) fn report(&mut self, origins: &Origins, origin: Origin, fault: Fault) {
        let (severity, rule) = (fault.0.severity, fault.0.rule);
        let is_first_failure = severity == Severity::Error && !rule.waivable && !self.failed;
        self.failed |= is_first_failure;
        let count = &mut self.counts[severity as usize];
        *count += 1;
        if *count <= limits::FINDINGS || is_first_failure {
            let mut diagnostic = origins.diagnostic(origin, fault);
            if *count == limits::FINDINGS {
                diagnostic =
                    diagnostic.help(format!("after {count} {severity}s, no more are shown"));
            }
            self.list.push(diagnostic);
        }
    }

    /// Adds an error that cannot be allowed and has no one statement as its place.
    pub(crate) fn fail(&mut self, diagnostic: Diagnostic) {
        self.failed = true;
        self.list.push(diagnostic);
    }

    /// The numbers of errors and of warnings.
    pub(crate) fn totals(&self) -> [usize; 2] {
        [Severity::Error, Severity::Warning].map(|severity| self.counts[severity as usize])
    }

    pub(crate) fn is_hopeless(&self) -> bool {
        self.failed && self.counts[Severity::Error as usize] >= limits::FINDINGS
    }
}
