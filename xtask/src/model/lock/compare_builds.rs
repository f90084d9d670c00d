//! Finds what a new build says otherwise than the one that shipped.

use std::collections::HashMap;
use std::path::Path;

use plugwright_diagnostics::{Diagnostic, Diagnostics, Rule, Severity};

use super::rules::{
    CHANGED_FLAGS, CHANGED_ID, CHANGED_RANGE, CHANGED_UNIT, MOVED_PARAMETER, RENAMED_PARAMETER,
};
use super::{Build, Control};
use crate::model::format::Automation;
use crate::model::hosted::Reading;

const ON_PURPOSE: &str = "if the break is meant, run this `lock --from` with `--accept-breaks`";

/// The finding for a change in the build at `bundle`.
pub fn finding(rule: &'static Rule, bundle: &Path, what: &str, why: &str) -> Diagnostic {
    match rule.severity {
        Severity::Error => {
            rule.at(bundle, format!("{what}, which breaks saved projects: {why}")).help(ON_PURPOSE)
        }
        Severity::Warning | Severity::Note => rule.at(bundle, format!("{what}, and {why}")),
    }
}

/// Adds the findings, and gives the numbers of the parameters whose saved values they account for.
pub fn breaks(shipped: &Build, now: &Build, bundle: &Path, findings: &mut Diagnostics) -> Vec<u32> {
    for change in shipped.outline.changes(&now.outline) {
        let found = finding(change.rule, bundle, &change.what, change.why);
        findings.push(found.related(shipped.id.at.clone(), "shipped"));
    }
    let automation = now.format.facts().automation;
    let counterparts = counterparts(shipped, now);
    let (mut broken, mut moved) = (Vec::new(), Vec::new());
    for (old, new) in shipped.parameters.iter().zip(counterparts).filter(|(old, _)| !old.read_only)
    {
        let found = match new {
            Some(new) => changes(old, new, automation, bundle),
            None => vec![removal(old, now, bundle)],
        };
        let is_lost = |found: &Diagnostic| [&CHANGED_ID, &CHANGED_RANGE].contains(&found.rule);
        if new.is_some_and(|new| new.number != old.number) || found.iter().any(is_lost) {
            broken.push(old.number);
        }
        let indices = new.and_then(|new| old.index.zip(new.index));
        moved.extend(indices.filter(|(was, is)| was != is).map(|indices| (old, indices)));
        findings.extend(found.into_iter().map(|it| it.related(old.name.at.clone(), "shipped")));
    }
    // One insertion moves every later parameter, so only the first is reported.
    if let [(old, (was, is)), more @ ..] = &moved[..]
        && automation.uses_index()
    {
        let what = super::compare::moved(&old.name, *was as usize, *is as usize, more.len());
        let found = finding(&MOVED_PARAMETER, bundle, &what, "hosts link automation by index");
        findings.push(found.related(old.name.at.clone(), "shipped"));
    }
    broken
}

/// What each shipped parameter has become. Where there are only indices, a name is followed to its
/// new place, and a place whose name is new is taken to have been renamed.
fn counterparts<'a>(shipped: &Build, now: &'a Build) -> Vec<Option<&'a Control>> {
    let by_number: HashMap<_, _> = now.parameters.iter().map(|it| (it.number, it)).collect();
    let by_name: HashMap<_, _> = now.parameters.iter().map(|it| (it.name.as_str(), it)).collect();
    let old_names: HashMap<_, _> =
        shipped.parameters.iter().map(|it| (it.name.as_str(), it)).collect();
    let has_numbers = now.format.facts().automation.uses_number();
    let counterpart = |old: &Control| {
        let in_place = by_number.get(&old.number).copied();
        if has_numbers || in_place.is_some_and(|new| new.name.value == old.name.value) {
            return in_place;
        }
        let is_only = old_names.get(old.name.as_str()).is_some_and(|it| it.number == old.number);
        let elsewhere = by_name.get(old.name.as_str()).copied().filter(|_| is_only);
        elsewhere.or(in_place.filter(|new| !old_names.contains_key(new.name.as_str())))
    };
    shipped.parameters.iter().map(counterpart).collect()
}

fn removal(old: &Control, now: &Build, bundle: &Path) -> Diagnostic {
    let has_numbers = now.format.facts().automation.uses_number();
    let namesake =
        now.parameters.iter().find(|new| has_numbers && new.name.value == old.name.value);
    let what = match namesake {
        Some(new) => {
            format!("the number of `{}` changed from {} to {}", old.name, old.number, new.number)
        }
        None => format!("the parameter `{}` was removed", old.name),
    };
    finding(&CHANGED_ID, bundle, &what, "its automation is lost")
}

fn changes(old: &Control, new: &Control, automation: Automation, bundle: &Path) -> Vec<Diagnostic> {
    let (name, mut found) = (&old.name, Vec::new());
    if let Some(what) = change_of_scale(old, new) {
        found.push(finding(
            &CHANGED_RANGE,
            bundle,
            &what,
            "saved automation now stands for other values",
        ));
    } else if let Some((was, is)) = change_of_unit(old, new) {
        let what = format!("the unit of `{name}` changed from `{was}` to `{is}`");
        found.push(finding(
            &CHANGED_UNIT,
            bundle,
            &what,
            "saved values may now mean something else",
        ));
    }
    let flags = [(old.automatable, new.automatable), (old.bypass, new.bypass)];
    if let Some((what, why)) = super::compare::lost_flag(name, flags) {
        found.push(finding(&CHANGED_FLAGS, bundle, &what, why));
    }
    // With no numbers, another name may be another parameter. A manifest's names are not a build's.
    if automation == Automation::Index && name.value != new.name.value && !old.range.is_empty() {
        let message = format!(
            "parameter {} is now `{}` and was `{name}`; if it is another control, saved automation drives the wrong one",
            old.number, new.name
        );
        found.push(RENAMED_PARAMETER.at(bundle, message).severity(Severity::Warning));
    }
    found
}

fn change_of_scale(old: &Control, new: &Control) -> Option<String> {
    let (name, [old_min, old_max], [min, max]) =
        (&old.name, old.range[..].try_into().ok()?, new.range[..].try_into().ok()?);
    // A compiler may round a bound otherwise.
    let differs = |a: f64, b: f64| (a - b).abs() > 1e-6 * a.abs().max(b.abs());
    if differs(old_min, min) || differs(old_max, max) {
        let [old_min, old_max, min, max] = [old_min, old_max, min, max].map(|bound| bound as f32);
        return Some(format!(
            "the range of `{name}` changed from {old_min}..{old_max} to {min}..{max}"
        ));
    }
    if old.steps != new.steps {
        let [was, is] =
            [old, new].map(|it| it.steps.map_or("none".to_owned(), |it| it.to_string()));
        return Some(format!("the step count of `{name}` changed from {was} to {is}"));
    }
    old.shows.iter().zip(&new.shows).filter(|(was, is)| was != is).find_map(|(was, is)| {
        if let Some((before, after)) = Reading::of(was).zip(Reading::of(is)) {
            let is_other =
                before.unit.eq_ignore_ascii_case(after.unit) && !before.agrees_with(&after);
            return is_other.then(|| {
                format!("`{name}` now shows `{is}` at the position where it showed `{was}`")
            });
        }
        // A label may be reworded, but one that is still there must stay in its place.
        new.shows.contains(was).then(|| format!("the value `{was}` of `{name}` moved in its list"))
    })
}

fn change_of_unit<'a>(old: &'a Control, new: &'a Control) -> Option<(&'a str, &'a str)> {
    let shown = |it: &'a Control| {
        let last = it.shows.last().filter(|_| it.steps.is_none() && it.unit.is_empty());
        last.and_then(|text| Reading::of(text)).map_or(it.unit.as_str(), |reading| reading.unit)
    };
    let (was, is) = (shown(old), shown(new));
    (!was.is_empty() && !is.is_empty() && !was.eq_ignore_ascii_case(is)).then_some((was, is))
}
