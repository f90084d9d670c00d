//! Finds an EQ's bands, and their places in the centre section.

use std::collections::BTreeMap;

use super::Telling;
use crate::generate::meaning::Meaning;
use crate::{Band, Role, Section};

/// What tells a band from the others. Bands sort by this from low to high, with numbers in the middle.
type Label = (Band, Option<u32>, bool);

pub(super) fn tell(telling: &mut Telling) -> bool {
    let is_plain = |it: &Meaning| {
        it.others.is_empty()
            && it
                .others_of_group
                .iter()
                .all(|word| word == "tone" || word == "filters" || word == "bands")
            && !it.is_key
            && it.section.is_none_or(|it| it == Section::Eq)
    };
    let mut labelled: BTreeMap<Label, Vec<usize>> = BTreeMap::new();
    for index in telling.free(is_plain) {
        let meaning = &telling.meanings[index];
        let is_peak = meaning.says("peak bell");
        let is_filter = meaning.band.is_some_and(|it| !Band::PARAMETRIC.contains(&it));
        let number = meaning.number.filter(|_| !is_filter);
        let is_unnamed = meaning.band.is_none() && number.is_none() && !is_peak;
        let label = (meaning.band.unwrap_or(Band::Mid), number, is_unnamed);
        labelled.entry(label).or_default().push(index);
    }
    let (filters, mut bands): (Vec<_>, Vec<_>) =
        labelled.into_iter().partition(|((band, ..), _)| !Band::PARAMETRIC.contains(band));
    let is_called_eq = telling.is_called("eq peq");
    bands.retain(|(label, members)| is_band(telling, *label, members, is_called_eq));
    let is_whole = |members: &[usize]| has(telling, members, Role::Frequency);
    if bands.len() < 2 && !bands.iter().any(|(_, members)| is_whole(members)) {
        return false;
    }
    let labels = Vec::from_iter(bands.iter().map(|(label, _)| label.0));
    for ((_, members), place) in bands.iter().zip(places(&labels)) {
        match place {
            Some(band) => give_band(telling, members, band, Some(Section::Eq)),
            None => {
                members.iter().for_each(|&it| telling.parameters[it].section = Some(Section::Eq))
            }
        }
    }
    for ((band, ..), members) in filters {
        give_band(telling, &members, band, Some(Section::Eq));
    }
    true
}

/// A name with no role, such as `Bass`, `Low Cut` or `LF Bell`, is its band's main control.
fn role_of(telling: &Telling, index: usize) -> Option<Role> {
    let (meaning, parameter) = (&telling.meanings[index], &telling.parameters[index]);
    meaning.role.or(match meaning.band {
        Some(Band::HighPass | Band::LowPass) if parameter.is_toggle() => Some(Role::Enable),
        Some(Band::HighPass | Band::LowPass) => Some(Role::Frequency),
        _ if parameter.is_toggle() => meaning.says("bell shelf peak").then_some(Role::Type),
        None if meaning.number.is_none() => None,
        _ if meaning.says("time ms") => None,
        _ if meaning.says("hz") => Some(Role::Frequency),
        _ => Some(Role::Gain),
    })
}

fn has(telling: &Telling, members: &[usize], role: Role) -> bool {
    members.iter().any(|&it| role_of(telling, it) == Some(role) && telling.suits(it, role))
}

fn is_band(telling: &Telling, label: Label, members: &[usize], is_called_eq: bool) -> bool {
    let has = |role| has(telling, members, role);
    let (band, number, is_unnamed) = label;
    // The bands of a multi-band compressor have gains and frequencies too.
    let is_compressed = telling.meanings.iter().any(|it| {
        it.role == Some(Role::Threshold)
            && !is_unnamed
            && (it.band.is_some() || it.number.is_some())
            && (it.band.unwrap_or(Band::Mid), it.number) == (band, number)
    });
    let is_named = !is_unnamed && number.is_none();
    has(Role::Gain)
        && match (is_unnamed || is_compressed, is_named) {
            (true, _) => has(Role::Frequency) && (has(Role::Q) || is_called_eq),
            (false, true) => true,
            (false, false) => has(Role::Frequency),
        }
}

/// The place of each band, given the places that their names ask for, which do not fall.
fn places(asked: &[Band]) -> Vec<Option<Band>> {
    use Band::{High, HighMid, Low, LowMid, Mid};
    let (first, last) = (asked.first().copied(), asked.last().copied());
    let mut places = match asked.len() {
        1 => vec![Low],
        2 | 3 if asked.iter().all(|&it| it == Mid) => vec![Low, LowMid, HighMid],
        2 | 3 => {
            // The SDK asks that MF be left for a fifth band.
            let mut places = vec![Low, LowMid, HighMid, High];
            let spare = [
                (HighMid, true),
                (High, last != Some(High)),
                (Low, first != Some(Low)),
                (LowMid, true),
            ];
            let mut spare = Vec::from_iter(spare.into_iter().filter(|it| it.1).map(|it| it.0));
            spare.sort_by_key(|it| (asked.contains(it), ![Low, High].contains(it)));
            places.retain(|it| !spare[..4 - asked.len()].contains(it));
            places
        }
        4 => vec![Low, LowMid, HighMid, High],
        _ => vec![Low, LowMid, Mid, HighMid, High],
    }
    .into_iter()
    .map(Some)
    .collect::<Vec<_>>();
    places.resize(asked.len(), None);
    if asked.len() > 5 && last == Some(High) {
        places.swap(4, asked.len() - 1);
    }
    places
}

pub(super) fn give_band(
    telling: &mut Telling,
    members: &[usize],
    band: Band,
    section: Option<Section>,
) {
    let mut has_q = false;
    for role in [Role::Frequency, Role::Gain, Role::Q, Role::Slope, Role::Enable, Role::Type] {
        let has_slot = match role {
            Role::Gain => Band::PARAMETRIC.contains(&band),
            Role::Slope => !(has_q && band.is_key()),
            _ => true,
        };
        let mut found = members.to_vec();
        found.retain(|&it| has_slot && role_of(telling, it) == Some(role));
        has_q |= telling.give(&found, role, Some(band), section) && role == Role::Q;
    }
}

#[test]
fn bands_keep_their_order_and_the_places_that_they_ask_for() {
    use Band::{High, HighMid, Low, LowMid, Mid};
    for (asked, given) in [
        (&[Low, High][..], &[Low, High][..]),
        (&[Low, Mid, High], &[Low, LowMid, High]),
        (&[Low, HighMid, High], &[Low, HighMid, High]),
        (&[LowMid, HighMid], &[LowMid, HighMid]),
        (&[Mid, Mid], &[Low, LowMid]),
        (&[Low, Mid, Mid, High], &[Low, LowMid, HighMid, High]),
        (&[Low, Mid, Mid, Mid, Mid, High], &[Low, LowMid, Mid, HighMid, High]),
    ] {
        assert_eq!(Vec::from_iter(places(asked).into_iter().flatten()), given, "{asked:?}");
    }
}
