//! Finds the changes that break saved projects, and says in which formats and why.

use std::collections::HashMap;

use plugwright_diagnostics::{Diagnostic, Diagnostics, Location, Rule, Severity, quoted_list};

use super::file::{Lock, PageTables, Parameter, Stored};
use super::rules::{
    CHANGED_BUSES, CHANGED_DEFAULT, CHANGED_FLAGS, CHANGED_ID, CHANGED_PRESET, CHANGED_RANGE,
    CHANGED_UNIT, LOWERED_VERSION, MOVED_PARAMETER, RENAMED_PARAMETER, STALE_REVISION,
};
use crate::model::format::{Automation, Format};
use crate::model::manifest::{self, Manifest};

const ON_PURPOSE: &str = "if the break is meant, run `plugwright lock --accept-breaks`";

pub fn breaks(shipped: &Lock, current: &Lock, manifest: &Manifest, findings: &mut Diagnostics) {
    let formats = manifest.formats();
    let (kept, dropped): (Vec<_>, Vec<_>) =
        shipped.formats.iter().partition(|format| formats.contains(format));
    let has_successor = |format: Format| {
        shipped
            .ids
            .iter()
            .any(|(key, id)| key.value == format.name() && manifest.has_successor_to(format, id))
    };
    for format in dropped.into_iter().filter(|format| !has_successor(format.value)) {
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
    let has_lost_a_bus = comparison.outline(current);
    comparison.stored(current, has_lost_a_bus);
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

    /// Says whether it found a change to the buses.
    fn outline(&mut self, current: &Lock) -> bool {
        let Some((old, now)) = self.shipped.outline.as_ref().zip(current.outline.as_ref()) else {
            return false;
        };
        let (manifest, changes) = (self.manifest, old.changes(now));
        let buses = [&manifest.audio.inputs, &manifest.audio.outputs];
        let places = [
            (&LOWERED_VERSION, manifest.version.as_ref().map(|it| &it.at)),
            (&CHANGED_BUSES, buses.into_iter().flatten().flatten().next().map(|it| &it.at)),
            (&CHANGED_PRESET, manifest.presets.first().map(|it| &it.name.at)),
        ];
        for change in &changes {
            let at = places.iter().find(|(rule, _)| *rule == change.rule).and_then(|(_, at)| *at);
            let found = self.found(
                change.rule,
                at.unwrap_or(&manifest.name.at),
                &change.what,
                |_| true,
                change.why,
            );
            self.findings.extend(found.map(|found| found.related(old.at.clone(), "shipped")));
        }
        changes.iter().any(|change| change.rule.severity == Severity::Error)
    }

    /// Each change is reported once, however many types and formats it is in.
    fn stored(&mut self, current: &Lock, has_lost_a_bus: bool) {
        let has = |lock: &Lock, wanted: &Stored| {
            lock.stored.iter().any(|it| {
                (&it.of, &it.what, &*it.value) == (&wanted.of, &wanted.what, &*wanted.value)
            })
        };
        let id = |lock: &Lock, of: &str| {
            lock.ids.iter().find(|(key, _)| key.value == of).map(|(_, id)| id.value.clone())
        };
        let mut changes: Vec<(String, &Location, Vec<&Stored>)> = Vec::new();
        for old in &self.shipped.stored {
            // An ID that changed, or a bus that was lost, has a finding of its own.
            if has(current, old)
                || id(self.shipped, &old.of) != id(current, &old.of)
                || old.bus && has_lost_a_bus
            {
                continue;
            }
            let is_successor = |now: &&Stored| {
                (&now.of, &now.what) == (&old.of, &old.what) && !has(self.shipped, now)
            };
            let (change, at) = match current.stored.iter().find(is_successor) {
                Some(now) => (
                    format!("the {} changed from `{}` to `{}`", old.what, old.value, now.value),
                    &now.value.at,
                ),
                None => (
                    format!("the {} `{}` was removed", old.what, old.value),
                    &self.manifest.name.at,
                ),
            };
            match changes.iter_mut().find(|(other, ..)| *other == change) {
                Some((.., alike)) => alike.push(old),
                None => changes.push((change, at, vec![old])),
            }
        }
        for (change, at, alike) in changes {
            let rule = if alike[0].bus { &CHANGED_BUSES } else { &CHANGED_ID };
            let stores_it =
                |format| alike.iter().any(|it| manifest::StoredId::is_stored_by(&it.of, format));
            let found = self.found(rule, at, &change, stores_it, "sessions refer to it");
            self.findings
                .extend(found.map(|found| found.related(alike[0].value.at.clone(), "shipped")));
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
            let by_number = |format: Format| format.facts().automation.uses_number();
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
                |format| format.facts().automation == Automation::Name,
                why,
            ));
        }
        if let Some(change) = change_of_scale(old, &now) {
            let why = "saved automation now stands for other values";
            found.extend(self.found(&CHANGED_RANGE, &now.id.at, &change, |_| true, why));
        } else if old.default.is_some() {
            found.extend(self.changes_of_meaning(old, &now));
        }
        let flags = [(old.automatable, now.automatable), (old.bypass, now.bypass)];
        if let Some((change, why)) = lost_flag(id, flags).filter(|_| old.default.is_some()) {
            found.extend(self.found(&CHANGED_FLAGS, &now.id.at, &change, |_| true, why));
        }
        found
    }

    /// Projects open as they were after these, but may not mean what they did.
    fn changes_of_meaning(&self, old: &Parameter, now: &Parameter) -> Vec<Diagnostic> {
        let (id, mut found) = (&now.id, Vec::new());
        if !old.unit.is_empty() && !now.unit.is_empty() && !old.unit.eq_ignore_ascii_case(&now.unit)
        {
            let change =
                format!("the unit of `{id}` changed from `{}` to `{}`", old.unit, now.unit);
            found.extend(self.found(
                &CHANGED_UNIT,
                &id.at,
                &change,
                |_| true,
                "saved values may now mean something else",
            ));
        }
        let shipped = self.shipped.outline.as_ref().map_or(&[][..], |outline| &outline.presets);
        let relies_on_it = |preset: &&manifest::Preset| {
            shipped.contains(&preset.name)
                && preset.values.iter().all(|(key, _)| key.value != id.value)
        };
        if let Some((was, is)) = old.default.zip(now.default).filter(|(was, is)| was != is)
            && let Some(preset) = self.manifest.presets.iter().find(relies_on_it)
        {
            let message = format!(
                "the default of `{id}` changed from {was} to {is}, and so did the preset `{}`, which does not set it",
                preset.name
            );
            found.push(
                CHANGED_DEFAULT
                    .at(&id.at, message)
                    .help(format!("to keep the preset as it was, add `{id}: {was}` to its values")),
            );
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
        let change = self::moved(&old.id, was, is, moved.count());
        let found = self.found(
            &MOVED_PARAMETER,
            &self.manifest.parameters[is].id.at,
            &change,
            |format| format.facts().automation.uses_index(),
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
        if rule.severity != Severity::Error {
            return Some(rule.at(at, format!("{change}, and {why}")));
        }
        let message = format!(
            "{change}, which breaks saved projects in {}: {why}",
            quoted_list(&affected, "and")
        );
        (!affected.is_empty()).then(|| rule.at(at, message).help(ON_PURPOSE))
    }
}

pub(super) fn moved(name: &str, was: usize, is: usize, others: usize) -> String {
    let more = if others > 0 { format!(", and {others} more moved too") } else { String::new() };
    format!("the parameter `{name}` moved from index {was} to {is}{more}")
}

/// The change and its harm, from whether a parameter was and is automatable, and the bypass.
pub(super) fn lost_flag(name: &str, flags: [(bool, bool); 2]) -> Option<(String, &'static str)> {
    match flags {
        [(true, false), _] => {
            Some((format!("`{name}` can no longer be automated"), "hosts drop its automation"))
        }
        [_, (true, false)] => {
            Some((format!("`{name}` is no longer the bypass"), "hosts tied their own bypass to it"))
        }
        _ => None,
    }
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
