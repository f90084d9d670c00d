//! What Cakewalk's hosts need of a .reg file. Each rule is one file.

mod com_class;
mod directshow_filter;
mod hive;
mod listing;
mod per_user_mfx;
mod stale;
pub(crate) mod syntax;
mod threading_model;
mod unexpanded_path;

use hive::Hive;
pub use per_user_mfx::finding as per_user_midi_filter;
use plugwright_diagnostics::{Diagnostics, Rule, Source};
pub use stale::compare;

use crate::reg;

/// Every rule of this crate.
pub static RULES: &[&Rule] = &[
    &com_class::RULE,
    &directshow_filter::RULE,
    &listing::RULE,
    &per_user_mfx::RULE,
    &stale::RULE,
    &syntax::RULE,
    &threading_model::RULE,
    &unexpanded_path::RULE,
];

/// Whether text is the start of a .reg file that has one of Cakewalk's keys.
pub fn is_about_plugins(text: &str) -> bool {
    let lower = text.to_ascii_lowercase();
    reg::has_header(text)
        && [r"\midi filters\", r"\mfxsoftsynths\", r"\cakewalkplugins\"]
            .iter()
            .any(|key| lower.contains(key))
}

/// Checks a .reg file. One that only deletes keys needs nothing but its syntax.
pub fn check(source: &Source) -> Diagnostics {
    let mut findings = Diagnostics::new();
    let sections = reg::read(source, &mut findings);
    // A line that was skipped would come back as a key that is missing.
    if findings.is_empty()
        && (sections.is_empty() || sections.iter().any(|section| !section.deletes))
    {
        let hive = Hive::new(&sections);
        listing::check(&hive, source, &mut findings);
        let entries = sections.iter().flat_map(|section| &section.entries);
        findings.extend(entries.filter_map(unexpanded_path::check));
        for plugin in hive.plugins() {
            let checks = [
                com_class::check,
                directshow_filter::check,
                per_user_mfx::check,
                threading_model::check,
            ];
            findings.extend(checks.iter().filter_map(|check| check(&hive, &plugin)));
        }
    }
    findings.dedup();
    findings.sort();
    findings
}
