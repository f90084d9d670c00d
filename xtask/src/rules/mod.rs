//! The catalogue of rules, and the checks that run on a project.
//!
//! A rule on the manifest is one file here, with a `RULE` and a `check`. Format crates keep their
//! own rules and export them as `RULES`.

/// The smallest manifest that passes, then `$more`.
macro_rules! manifest_with {
    ($more:literal) => {
        ("plugin.yaml", concat!("name: Wobble\nvendor: Example Audio\nproduct-id: Wobl\n", $more))
    };
}

mod audio_buses;
pub mod bundles;
mod bypass_parameter;
mod cakewalk_format;
pub mod dsp;
mod duplicate_parameter_id;
mod duplicate_parameter_name;
pub mod faults;
pub mod file_name;
mod id_characters;
mod id_collision;
mod id_length;
mod invalid_name;
mod invalid_preset;
mod name_length;
mod parameter_id;
mod parameter_range;
pub mod placeholder;
pub mod pro_tools;
mod reverse_domain_id;
pub mod unformatted_page_table;
pub mod unused_key;

use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::fmt::Write;
use std::hash::Hash;

use plugwright_diagnostics::{Diagnostics, Rule, closest};

use crate::levels::Levels;
use crate::manifest::Manifest;
use crate::project::Project;

type ManifestCheck = fn(&Manifest, &mut Diagnostics);

/// The rules that need nothing but the manifest's own keys.
static MANIFEST_RULES: &[(&Rule, ManifestCheck)] = &[
    (&audio_buses::RULE, audio_buses::check),
    (&bypass_parameter::RULE, bypass_parameter::check),
    (&cakewalk_format::RULE, cakewalk_format::check),
    (&dsp::card_memory::RULE, dsp::card_memory::check),
    (&duplicate_parameter_id::RULE, duplicate_parameter_id::check),
    (&duplicate_parameter_name::RULE, duplicate_parameter_name::check),
    (&file_name::RULE, file_name::check),
    (&id_characters::RULE, id_characters::check),
    (&id_length::RULE, id_length::check),
    (&invalid_name::RULE, invalid_name::check),
    (&invalid_preset::RULE, invalid_preset::check),
    (&name_length::RULE, name_length::check),
    (&parameter_id::RULE, parameter_id::check),
    (&parameter_range::RULE, parameter_range::check),
    (&placeholder::RULE, placeholder::check),
    (&pro_tools::aux_outputs::RULE, pro_tools::aux_outputs::check),
    (&pro_tools::card_sample_rate::RULE, pro_tools::card_sample_rate::check),
    (&pro_tools::dsp_description::RULE, pro_tools::dsp_description::check),
    (&pro_tools::duplicate_chunk_id::RULE, pro_tools::duplicate_chunk_id::check),
    (&pro_tools::duplicate_type_id::RULE, pro_tools::duplicate_type_id::check),
    (&pro_tools::gestalt_dependency::RULE, pro_tools::gestalt_dependency::check),
    (&pro_tools::menu_characters::RULE, pro_tools::menu_characters::check),
    (&pro_tools::midi_node::RULE, pro_tools::midi_node::check),
    (&pro_tools::missing_bypass::RULE, pro_tools::missing_bypass::check),
    (&pro_tools::name_order::RULE, pro_tools::name_order::check),
    (&pro_tools::pro_tools_name::RULE, pro_tools::pro_tools_name::check),
    (&pro_tools::relation_id::RULE, pro_tools::relation_id::check),
    (&pro_tools::stem_format::RULE, pro_tools::stem_format::check),
    (&pro_tools::unused_pro_tools_key::RULE, pro_tools::unused_pro_tools_key::check),
    (&reverse_domain_id::RULE, reverse_domain_id::check),
    (&unused_key::RULE, unused_key::check),
];

/// The checks that read the files a manifest names, or build things from it in memory. They only
/// run on a manifest with no errors.
static PROJECT_CHECKS: &[fn(&Project, &mut Diagnostics)] = &[
    crate::bundle::macos::check,
    crate::bundle::windows::check,
    crate::lock::check,
    crate::dsp::check,
    crate::page_tables::check,
    crate::studiosound::check,
    crate::resources::check,
    crate::pro_tools::check,
];

/// Every rule that is not in [`MANIFEST_RULES`].
static OTHER_RULES: &[&[&Rule]] = &[
    &[&id_collision::RULE, &plugwright_text::TEXT_ENCODING],
    bundles::RULES,
    &[&crate::generate::STALE],
    faults::RULES,
    crate::hosted::rules::RULES,
    &[&crate::page_tables::built::GUESSED_CODE],
    plugwright_midi::RULES,
    plugwright_fxp::RULES,
    &[&dsp::channels::RULE, &dsp::resource_id::RULE],
    plugwright_dsp56k_asm::RULES,
    plugwright_dsp56k_cards::RULES,
    plugwright_dsp56k_image::RULES,
    crate::lock::rules::RULES,
    crate::pro_tools::RULES,
    plugwright_sacd::RULES,
    plugwright_tfx::RULES,
    plugwright_page_tables::RULES,
    &[&unformatted_page_table::RULE],
    plugwright_studiosound::RULES,
    plugwright_studiosound_host::RULES,
    crate::studiosound::RULES,
    plugwright_wav::RULES,
    &[&crate::render::CLIPPING],
    plugwright_yaml::RULES,
    crate::resources::RULES,
    crate::views::RULES,
    plugwright_byte_order::RULES,
    plugwright_fork::RULES,
    plugwright_pict::RULES,
    plugwright_registry::RULES,
    plugwright_rez::RULES,
];

pub fn check_manifest(project: &Project) -> Diagnostics {
    let mut findings = Diagnostics::new();
    for (_, check) in MANIFEST_RULES {
        check(&project.manifest, &mut findings);
    }
    findings
}

/// Runs every check on `projects`, at the levels that their manifests set. The `others` are their
/// neighbours in a workspace, whose IDs they must not share.
pub fn check_projects(
    projects: &[&Project],
    others: &[&Project],
    command_line: &Levels,
) -> Diagnostics {
    let mut all = Diagnostics::new();
    for (project, collisions) in projects.iter().zip(id_collision::check(projects, others)) {
        let adjust = |findings| project.manifest.lints.apply(findings, command_line);
        let mut findings = check_manifest(project);
        if project.is_whole && !command_line.apply(adjust(findings.clone())).has_errors() {
            PROJECT_CHECKS.iter().for_each(|check| check(project, &mut findings));
        }
        findings.extend(collisions);
        all.extend(adjust(findings));
    }
    all
}

/// Every rule, by name.
pub fn all() -> Vec<&'static Rule> {
    let mut rules: Vec<_> =
        MANIFEST_RULES.iter().map(|(rule, _)| *rule).chain(OTHER_RULES.concat()).collect();
    rules.sort_by_key(|rule| rule.name);
    rules
}

pub fn find(name: &str) -> Result<&'static Rule, String> {
    let rules = all();
    rules.iter().copied().find(|rule| rule.name == name).ok_or_else(|| {
        match closest(name, rules.iter().map(|rule| rule.name)) {
            Some(meant) => format!("there is no rule `{name}`; did you mean `{meant}`?"),
            None => format!("there is no rule `{name}`; `plugwright explain` lists them"),
        }
    })
}

/// One line for each rule.
pub fn listing() -> String {
    let rules = all();
    let width = rules.iter().map(|rule| rule.name.len()).max().unwrap_or_default();
    rules
        .iter()
        .map(|rule| format!("{:width$}  {:7}  {}\n", rule.name, rule.severity, rule.summary))
        .collect()
}

/// A rule's page in Markdown, for `explain` and the manual.
pub fn explanation(rule: &Rule) -> String {
    let fixed = if rule.waivable { "" } else { ", always" };
    let mut text = format!(
        "## {}\n\n{} ({}{fixed})\n\n{}\n",
        rule.name, rule.summary, rule.severity, rule.explanation
    );
    if let Some(example) = &rule.example {
        let _ = writeln!(text, "\nExample: `plugwright {}`", example.command);
        for (path, contents) in example.files {
            let language = path.rsplit_once('.').map_or("text", |(_, extension)| extension);
            let _ = writeln!(text, "\n`{path}`:\n\n```{language}\n{}\n```", contents.trim_end());
        }
    }
    text
}

/// Each item whose key an earlier item has, paired as `(earlier, later)`.
pub fn repeats<T: Copy, K: Eq + Hash>(
    items: impl IntoIterator<Item = T>,
    key: impl Fn(T) -> K,
) -> Vec<(T, T)> {
    let mut firsts = HashMap::new();
    let repeat = |item: T| match firsts.entry(key(item)) {
        Entry::Occupied(first) => Some((*first.get(), item)),
        Entry::Vacant(slot) => {
            slot.insert(item);
            None
        }
    };
    items.into_iter().filter_map(repeat).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_rule_has_its_own_name_and_its_text() {
        assert_eq!(repeats(all(), |rule| rule.name), []);
        for rule in all() {
            let is_kebab = rule
                .name
                .bytes()
                .all(|b| b.is_ascii_lowercase() || b.is_ascii_digit() || b == b'-');
            assert!(
                is_kebab && rule.summary.ends_with('.') && !rule.explanation.is_empty(),
                "{}",
                rule.name
            );
            assert!(
                rule.waivable || rule.severity == plugwright_diagnostics::Severity::Error,
                "{}",
                rule.name
            );
        }
    }
}
