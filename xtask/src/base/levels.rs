//! Users' overrides of the rules' severities.

use plugwright_diagnostics::{Diagnostic, Diagnostics, Severity};

/// The word that stands for every warning.
pub const WARNINGS: &str = "warnings";

/// Each list holds names of rules, or [`WARNINGS`]. The catalogue knows which names exist.
#[derive(Clone, Debug, Default)]
pub struct Levels {
    pub allow: Vec<String>,
    pub warn: Vec<String>,
    pub deny: Vec<String>,
    /// Rules whose notes are dropped, unless a list names them.
    pub optional: Vec<&'static str>,
}

impl Levels {
    pub fn apply(&self, findings: Diagnostics) -> Diagnostics {
        let adjust = |found: Diagnostic| self.severity(&found).map(|level| found.severity(level));
        findings.into_iter().filter_map(adjust).collect()
    }

    /// These levels, less what `stronger` says of a rule by name.
    pub fn yielding_to(mut self, stronger: &Self) -> Self {
        for list in [&mut self.allow, &mut self.warn, &mut self.deny] {
            list.retain(|name| stronger.level(name).is_none());
        }
        self
    }

    /// A rule that is named outranks `warnings`.
    fn severity(&self, found: &Diagnostic) -> Option<Severity> {
        let named = self.level(found.rule.name);
        let named = named.filter(|&level| found.rule.waivable || level == Some(Severity::Error));
        let as_warning = || self.level(WARNINGS).filter(|_| found.severity == Severity::Warning);
        let is_wanted =
            found.severity > Severity::Note || !self.optional.contains(&found.rule.name);
        named.or_else(as_warning).unwrap_or(is_wanted.then_some(found.severity))
    }

    /// The strictest override for `name`, where an inner `None` allows it.
    fn level(&self, name: &str) -> Option<Option<Severity>> {
        [
            (&self.deny, Some(Severity::Error)),
            (&self.warn, Some(Severity::Warning)),
            (&self.allow, None),
        ]
        .into_iter()
        .find_map(|(list, level)| list.iter().any(|listed| listed == name).then_some(level))
    }
}
