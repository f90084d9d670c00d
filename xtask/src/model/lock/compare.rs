//! Finds the changes that break saved projects, and says in which formats and why.

use std::collections::HashMap;

use plugwright_diagnostics::{Diagnostic, Diagnostics, Location, Rule, quoted_list};

use super::file::{Lock, PageTables, Parameter};
use super::rules::{CHANGED_ID, CHANGED_RANGE, MOVED_PARAMETER, RENAMED_PARAMETER, STALE_REVISION};
use crate::model::format::{Automation, Format};
use crate::model::manifest::{self, Manifest};

const ON_PURPOSE: &str = "if the break is meant, run `plugwright lock --accept-breaks`";

pub fn breaks(shipped: &Lock, current: &Lock, manifest: &Manifest, findings: &mut Diagnostics) {
    let formats = manifest.formats();
    let (kept, dropped): (Vec<_>, Vec<_>) =
        shipped.formats.iter().partition(|format| formats.contains(format));
    for format in dropped {
        let message = format!(
            "the format {format} has shipped and is now gone, so projects that use it cannot open the plug-in"
        );
        findings.push(
            CHANGED_ID
                .at(&manifest.name.at, message)
                .related(format.at.clone(), "shipped")
                .help(ON_PURPOSE),
        );
    }
    let mut comparison = Comparison {
        shipped,
        manifest,
        formats: kept.iter().map(|format| format.value).collect(),
        findings,
    };
    comparison.ids();
    comparison.parameters();
    comparison.order();
    current.page_tables.iter().for_each(|tables| comparison.page_tables(tables));
}

struct Comparison<'a> {
    shipped: &'a Lock,
    manifest: &'a Manifest,
    /// Those that have shipped and still do.
    formats: Vec<Format>,
    findings: &'a mut Diagnostics,
}

impl Comparison<'_> {
    fn ids(&mut self) {
        let current = self.manifest.stored_ids();
        for (key, old) in self.shipped.ids.iter() {
            let now = current.iter().find(|id| id.key == key.value);
            if now.is_some_and(|now| now.value == old.value) {
                continue;
            }
            let (at, change) = match now {
                Some(now) => {
                    (&now.at, format!("the {} changed from `{old}` to `{}`", now.what, now.value))
                }
                None => (&self.manifest.name.at, format!("the ID `{old}` ({key}) was removed")),
            };
            let stores_it = |format| manifest::StoredId::is_stored_by(key, format);
            let found =
                self.found(&CHANGED_ID, at, &change, stores_it, "hosts find the plug-in by it");
            self.findings.extend(found.map(|found| found.related(old.at.clone(), "shipped")));
        }
    }

    fn parameters(&mut self) {
        let current: HashMap<&str, &manifest::Parameter> =
            self.manifest.parameters.iter().map(|now| (now.id.as_str(), now)).collect();
        for old in &self.shipped.parameters {
            let found = match current.get(old.id.as_str()) {
                Some(now) => self.changes(old, now),
                None => Vec::from_iter(self.removal(old)),
            };
            self.findings
                .extend(found.into_iter().map(|found| found.related(old.id.at.clone(), "shipped")));
        }
    }

    fn removal(&self, old: &Parameter) -> Option<Diagnostic> {
        let (at, change) =
            match self.manifest.parameters.iter().find(|now| now.name.value == old.name) {
                Some(now) => (
                    &now.id.at,
                    format!(
                        "the ID of the parameter `{}` changed from `{}` to `{}`",
                        old.name, old.id, now.id
                    ),
                ),
                None => (&self.manifest.name.at, format!("the parameter `{}` was removed", old.id)),
            };
        self.found(
            &CHANGED_ID,
            at,
            &change,
            |_| true,
            "its saved value and its automation are lost",
        )
    }

    fn changes(&self, old: &Parameter, given: &manifest::Parameter) -> Vec<Diagnostic> {
        let (now, id) = (Parameter::of(given), &old.id);
        let mut found = Vec::new();
        if now.number != old.number {
            let change =
                format!("the number of `{id}` changed from {} to {}", old.number, now.number);
            let by_number = links_by(Automation::Number);
            found.extend(self.found(
                &CHANGED_ID,
                &now.id.at,
                &change,
                by_number,
                "hosts link automation by it",
            ));
        }
        if now.name != old.name {
            let change = format!("`{id}` was renamed from `{}` to `{}`", old.name, now.name);
            let why = "Pro Tools relinks automation by name";
            found.extend(self.found(
                &RENAMED_PARAMETER,
                &given.name.at,
                &change,
                links_by(Automation::Name),
                why,
            ));
        }
        if let Some(change) = change_of_scale(old, &now) {
            let why = "saved automation now stands for other values";
            found.extend(self.found(&CHANGED_RANGE, &now.id.at, &change, |_| true, why));
        }
        found
    }

    /// One insertion moves every later parameter, so only the first is reported.
    fn order(&mut self) {
        let current: HashMap<&str, usize> =
            self.manifest.parameters.iter().map(|now| now.id.as_str()).zip(0..).collect();
        let mut moved = self.shipped.parameters.iter().enumerate().filter_map(|(was, old)| {
            current.get(old.id.as_str()).filter(|&&is| is != was).map(|&is| (old, was, is))
        });
        let Some((old, was, is)) = moved.next() else { return };
        let more = match moved.count() {
            0 => String::new(),
            count => format!(", and {count} more moved too"),
        };
        let change = format!("the parameter `{}` moved from index {was} to {is}{more}", old.id);
        let found = self.found(
            &MOVED_PARAMETER,
            &self.manifest.parameters[is].id.at,
            &change,
            links_by(Automation::Index),
            "hosts link automation by index",
        );
        self.findings.extend(found.map(|found| found.related(old.id.at.clone(), "shipped")));
    }

    fn page_tables(&mut self, now: &PageTables) {
        let Some(old) = &self.shipped.page_tables else { return };
        if old.digest != now.digest && now.revision() <= old.revision() {
            let message = format!(
                "the page tables changed, but their `vers` {} is no higher than the {} that shipped, so Pro Tools \
                 may keep using the old ones",
                now.vers, old.vers
            );
            let help = "raise `vers`, or for generated tables `page-tables.revision`";
            self.findings.push(STALE_REVISION.at(&now.vers.at, message).help(help));
        }
    }

    /// The finding for a `change`, if any of the formats that it `affects` has shipped.
    fn found(
        &self,
        rule: &'static Rule,
        at: &Location,
        change: &str,
        affects: impl Fn(Format) -> bool,
        why: &str,
    ) -> Option<Diagnostic> {
        let affected: Vec<_> = self.formats.iter().filter(|&&format| affects(format)).collect();
        let message = format!(
            "{change}, which breaks saved projects in {}: {why}",
            quoted_list(&affected, "and")
        );
        (!affected.is_empty()).then(|| rule.at(at, message).help(ON_PURPOSE))
    }
}

fn links_by(automation: Automation) -> impl Fn(Format) -> bool {
    move |format| format.facts().automation == automation
}

fn change_of_scale(old: &Parameter, now: &Parameter) -> Option<String> {
    let id = &old.id;
    let has_moved = |(index, label): &(usize, &String)| {
        now.values.get(*index) != Some(label) && now.values.contains(label)
    };
    if old.kind != now.kind {
        Some(format!("the curve of `{id}` changed from `{}` to `{}`", old.kind, now.kind))
    } else if old.kind == manifest::ParameterKind::List && old.max != now.max {
        Some(format!(
            "the step count of `{id}` changed from {} to {}",
            old.values.len(),
            now.values.len()
        ))
    } else if (old.min, old.max) != (now.min, now.max) {
        Some(format!(
            "the range of `{id}` changed from {}..{} to {}..{}",
            old.min, old.max, now.min, now.max
        ))
    } else {
        old.values
            .iter()
            .enumerate()
            .find(has_moved)
            .map(|(_, label)| format!("the value `{label}` of `{id}` moved in its list"))
    }
}
