//! Users' overrides of the rules' severities.

use plugwright_diagnostics::{Diagnostic, Diagnostics, Rule, Severity};

use crate::rules;

/// The word that stands for every warning.
const WARNINGS: &str = "warnings";

/// What an override applies to.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Selector {
    Warnings,
    Rule(&'static Rule),
}

impl Selector {
    pub fn parse(name: &str) -> Result<Self, String> {
        if name == WARNINGS { Ok(Self::Warnings) } else { rules::find(name).map(Self::Rule) }
    }

    /// Like [`parse`](Self::parse), for an override that makes findings milder.
    pub fn parse_waivable(name: &str) -> Result<Self, String> {
        match Self::parse(name)? {
            Self::Rule(rule) if !rule.waivable => {
                Err(format!("`{name}` cannot be waived, because the work cannot go on past it"))
            }
            selector => Ok(selector),
        }
    }
}

#[derive(Clone, Debug, Default, clap::Args)]
pub struct Levels {
    /// Drop the findings of a rule, or all `warnings`
    #[arg(long, global = true, value_name = "RULE", value_delimiter = ',', value_parser = Selector::parse_waivable)]
    pub allow: Vec<Selector>,
    /// Make the findings of a rule warnings
    #[arg(long, global = true, value_name = "RULE", value_delimiter = ',', value_parser = Selector::parse_waivable)]
    pub warn: Vec<Selector>,
    /// Make the findings of a rule, or all `warnings`, errors
    #[arg(long, global = true, value_name = "RULE", value_delimiter = ',', value_parser = Selector::parse)]
    pub deny: Vec<Selector>,
}

impl Levels {
    pub fn apply(&self, findings: Diagnostics) -> Diagnostics {
        let adjust = |found: Diagnostic| self.severity(&found).map(|level| found.severity(level));
        findings.into_iter().filter_map(adjust).collect()
    }

    /// These levels, less what `stronger` says of a rule by name.
    pub fn yielding_to(mut self, stronger: &Self) -> Self {
        for list in [&mut self.allow, &mut self.warn, &mut self.deny] {
            list.retain(|&selector| stronger.level(selector).is_none());
        }
        self
    }

    /// A rule that is named outranks `warnings`.
    fn severity(&self, found: &Diagnostic) -> Option<Severity> {
        let as_warning =
            || self.level(Selector::Warnings).filter(|_| found.severity == Severity::Warning);
        self.level(Selector::Rule(found.rule)).or_else(as_warning).unwrap_or(Some(found.severity))
    }

    /// The strictest override for `selector`, where an inner `None` allows it.
    fn level(&self, selector: Selector) -> Option<Option<Severity>> {
        [
            (&self.deny, Some(Severity::Error)),
            (&self.warn, Some(Severity::Warning)),
            (&self.allow, None),
        ]
        .into_iter()
        .find_map(|(list, level)| list.contains(&selector).then_some(level))
    }
}
