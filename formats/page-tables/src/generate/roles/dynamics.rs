//! Finds a compressor's and a gate's controls.

use super::Telling;
use crate::generate::meaning::Meaning;
use crate::{Band, Role, Section};

const SHARED: [Role; 5] = [Role::Threshold, Role::Ratio, Role::Attack, Role::Release, Role::Knee];

pub(super) fn tell(telling: &mut Telling) -> Vec<Section> {
    let unnamed = unnamed_section(telling);
    let sections = [Section::Compressor, Section::Gate].into_iter();
    sections.filter(|&section| tell_section(telling, section, section == unnamed)).collect()
}

/// The section of a threshold whose name says no more.
fn unnamed_section(telling: &Telling) -> Section {
    let has = |role, section| {
        !telling.free(|it| it.role == Some(role) && it.section == section).is_empty()
    };
    let says_gate = telling.meanings.iter().any(|it| it.section == Some(Section::Gate));
    let is_gate = if has(Role::Threshold, Some(Section::Gate)) {
        !has(Role::Threshold, None) && !has(Role::Threshold, Some(Section::Compressor))
    } else if telling.is_called("gate comp limiter") {
        !telling.is_called("comp limiter")
    } else {
        let like_a_gate = [Role::Hold, Role::Range, Role::Hysteresis].map(|it| has(it, None));
        !has(Role::Ratio, None) && (says_gate || like_a_gate.contains(&true))
    };
    if is_gate { Section::Gate } else { Section::Compressor }
}

fn tell_section(telling: &mut Telling, section: Section, takes_unnamed: bool) -> bool {
    let is_in = |it: &Meaning| !it.is_key && it.section.map_or(takes_unnamed, |it| it == section);
    let knobs = |role: Role| {
        let mut found = telling.free(|it| is_in(it) && it.role == Some(role));
        found.retain(|&it| telling.suits(it, role));
        found.sort_by_key(|&it| telling.meanings[it].others.len());
        found
    };
    // Some compressors have a fixed threshold, which their input drives.
    let (thresholds, ratios) = (knobs(Role::Threshold), knobs(Role::Ratio));
    let plain_ratio = ratios.first().filter(|&&it| telling.meanings[it].others.is_empty());
    let Some(&lead) = thresholds.first().or(plain_ratio) else { return false };
    let lead = telling.meanings[lead].clone();
    // Of several bands, the first stands for all. `Amp Attack` is not this threshold's.
    let belongs = |it: &Meaning| {
        let part = (it.band, it.number);
        (part == (lead.band, lead.number) || part == (None, None))
            && it.others.iter().all(|other| lead.others.contains(other))
    };
    let own: &[Role] = match section {
        Section::Gate => &[Role::Range, Role::Hold, Role::Hysteresis],
        _ => &[Role::Makeup],
    };
    let mut cast: Vec<_> = SHARED.iter().chain(own).map(|&role| (role, knobs(role))).collect();
    for (role, found) in &mut cast {
        found.retain(|&it| belongs(&telling.meanings[it]));
        if found.is_empty() {
            *found = telling.free(|it| is_in(it) && stands_in_for(it, *role));
        }
    }
    let is_cast = |(role, found): &&(Role, Vec<usize>)| *role != Role::Makeup && !found.is_empty();
    let least = if telling.is_called("comp gate limiter") { 1 } else { 2 };
    if cast.iter().filter(is_cast).count() < least {
        return false;
    }
    for (role, found) in cast {
        telling.give(&found, role, None, Some(section));
    }
    true
}

/// Names that have the role only in a section that has no better one for it.
fn stands_in_for(meaning: &Meaning, role: Role) -> bool {
    match role {
        Role::Range => {
            let names = "reduction attenuation depth close closed";
            meaning.says(names) && meaning.says_only(&format!("{names} max maximum gate level"))
        }
        Role::Hysteresis => meaning.terms == ["hysteresis", "threshold"],
        Role::Makeup => meaning.says("gain") && meaning.says_only("gain comp"),
        _ => false,
    }
}

/// The key's switches and filters. With no EQ, a filter can only be the key's.
pub(super) fn tell_key(telling: &mut Telling, has_eq: bool) {
    let listen = telling.free(|it| it.says("listen solo") && it.says_only("listen solo key"));
    let listen =
        Vec::from_iter(listen.into_iter().filter(|&it| telling.meanings[it].terms != ["solo"]));
    telling.give(&listen, Role::KeyListen, None, None);
    let external =
        |it: &Meaning| it.is_key && it.says_only("key external input in enable use source");
    let mut externals = telling.free(external);
    externals.retain(|&it| {
        telling.meanings[it].terms != ["key"]
            || !telling.parameters[it].name.eq_ignore_ascii_case("detector")
    });
    telling.give(&externals, Role::ExternalKey, None, None);
    let link = telling.free(|it| it.says("link") && it.says_only("link stereo channel channels"));
    telling.give(&link, Role::Link, None, None);

    for (named, band) in [(Band::HighPass, Band::KeyHighPass), (Band::LowPass, Band::KeyLowPass)] {
        let is_of_key = |it: &Meaning| it.band == Some(named) && (it.is_key || !has_eq);
        let members = telling.free(|it| is_of_key(it) && it.others.is_empty());
        super::eq::give_band(telling, &members, band, None);
    }
}
