//! Decides which controls belong together, from their groups, roles and names.

use std::collections::{HashMap, HashSet};

use super::controls::Control;
use crate::{Band, Role, Section};

/// What a control shares a page with.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Home<'a> {
    Band(Band),
    Group(&'a str),
    /// One of several like parts, by its series and its index: `Osc 2`, or a compressor's low band.
    Part(String, String),
    Section(Section),
    /// What a compressor or a gate listens to.
    Key,
    /// What only changes the plug-in's window.
    Display,
    /// Neighbours whose names start alike, by the first of them.
    Neighbours(usize),
    Alone(usize),
}

pub(super) fn of_all<'a>(controls: &[Control<'a>], go_by_names: bool) -> Vec<Home<'a>> {
    let parts = like_parts(controls);
    // A band's controls that have no role go with those that have one.
    let mut bands: HashMap<Home, HashSet<Option<Band>>> = HashMap::new();
    let gathering = |index: usize| {
        let filter = controls[index].meaning.band.filter(|it| !Band::PARAMETRIC.contains(it));
        let named = || parts[index].clone().or(filter.map(Home::Band));
        controls[index].group().map(Home::Group).or_else(named)
    };
    for (index, control) in controls.iter().enumerate().filter(|it| it.1.parameter.role.is_some()) {
        if let Some(home) = gathering(index) {
            bands.entry(home).or_default().insert(control.band);
        }
    }
    let only_band = |home: Home<'a>| match Vec::from_iter(bands.get(&home)?)[..] {
        [&band] => band,
        _ => None,
    };
    let has_dynamics = controls.iter().any(|it| it.section.is_some_and(is_dynamics));
    let home = |(index, control): (usize, &Control<'a>)| {
        let (role, meaning) = (control.parameter.role, &control.meaning);
        let is_display = go_by_names && role.is_none() && meaning.is_of_display();
        let band = control.band.or_else(|| only_band(gathering(index)?).filter(|_| !is_display));
        let is_key = band.is_some_and(Band::is_key)
            || matches!(role, Some(Role::ExternalKey | Role::KeyListen))
            || (has_dynamics && meaning.is_key);
        match (band, control.group(), &parts[index]) {
            (Some(band), ..) if Band::PARAMETRIC.contains(&band) => Home::Band(band),
            (_, Some(group), _) => Home::Group(group),
            _ if is_display => Home::Display,
            (.., Some(part)) => part.clone(),
            _ if is_key => Home::Key,
            (Some(band), ..) => Home::Band(band),
            _ => control.section.map_or(Home::Alone(index), Home::Section),
        }
    };
    let mut homes: Vec<_> = controls.iter().enumerate().map(home).collect();
    join_neighbours(controls, &mut homes);
    homes
}

pub(super) fn is_dynamics(section: Section) -> bool {
    matches!(section, Section::Compressor | Section::Gate)
}

/// The part of each control that has others beside it, in a series that repeats some control.
fn like_parts<'a>(controls: &[Control<'a>]) -> Vec<Option<Home<'a>>> {
    let parts =
        || controls.iter().filter(|it| it.group().is_none()).filter_map(|it| it.part.as_ref());
    let mut indices: HashMap<_, HashSet<_>> = HashMap::new();
    let mut members: HashMap<_, HashSet<_>> = HashMap::new();
    for part in parts() {
        indices.entry(&part.what).or_default().insert(&part.index);
        members.entry((&part.series, &part.index)).or_default().insert(&part.what);
    }
    let repeating = parts().filter(|part| indices[&part.what].len() > 1);
    let real: HashSet<_> = repeating.map(|part| (&part.series, &part.index)).collect();
    let home = |control: &Control<'a>| {
        let part = control.part.as_ref().filter(|_| control.group().is_none())?;
        let key = (&part.series, &part.index);
        (real.contains(&key) && members[&key].len() > 1)
            .then(|| Home::Part(part.series.clone(), part.index.clone()))
    };
    controls.iter().map(home).collect()
}

/// `LFO Rate` and `LFO Depth`, but not `Knob 1` and `Knob 2`.
fn join_neighbours(controls: &[Control], homes: &mut [Home]) {
    let first_word = |index: usize, homes: &[Home]| {
        let control = &controls[index];
        let is_free = matches!(homes[index], Home::Alone(_) | Home::Neighbours(_))
            && control.parameter.role.is_none()
            && control.part.is_none();
        control.stem.first().filter(|_| is_free && control.stem.len() > 1)
    };
    for index in 1..controls.len() {
        let word = first_word(index, homes);
        if word.is_some()
            && word == first_word(index - 1, homes)
            && controls[index].twin != Some(index - 1)
        {
            if let Home::Alone(first) = homes[index - 1] {
                homes[index - 1] = Home::Neighbours(first);
            }
            homes[index] = homes[index - 1].clone();
        }
    }
}
