//! Which knob a switch belongs to. One that belongs to none gets a position of its own, since a
//! button under a knob is taken to switch what that knob sets.

use super::controls::Control;
use super::homes::Home;
use super::meaning::is_among;
use crate::{Band, Role, Section};

/// Words that say what a switch does to its subject.
const OF_SWITCHES: &str = "auto enable in off bypass sync tempo link invert soft hard fast slow \
    mode lock mute solo pre post";
/// Words that a knob's name has after its subject.
const OF_KNOBS: &str = "gain time level amount frequency rate";

/// What a switch and a knob of one group can have in common.
#[derive(PartialEq, Eq, Hash)]
pub(super) enum Tie<'a> {
    Band(Band),
    Words(Vec<&'a str>),
    Home(&'a Home<'a>),
    /// Each is of the kind that the kinship is about.
    Kind,
}

type Offer = for<'a> fn(&'a Control, &'a Home<'a>) -> Option<Tie<'a>>;

/// How a knob offers a tie, and how a switch asks for one.
pub(super) struct Kinship {
    pub(super) knob: Offer,
    pub(super) switch: Offer,
}

/// From the surest to the least sure.
pub(super) const KINSHIPS: [Kinship; 14] = [
    // A band's In switch chooses first.
    Kinship {
        knob: band,
        switch: |it, home| band(it, home).filter(|_| it.parameter.role == Some(Role::Enable)),
    },
    Kinship { knob: band, switch: band },
    // `Feedback` and `Feedback Pre`, or `Feedback On Off`.
    Kinship { knob: |knob, _| without_last(knob, 0), switch: |switch, _| without_last(switch, 1) },
    Kinship { knob: |knob, _| without_last(knob, 0), switch: |switch, _| without_last(switch, 2) },
    // `Makeup Gain` and `Auto Makeup`.
    Kinship { knob: |knob, _| subject(knob, OF_KNOBS), switch: |it, _| subject(it, OF_SWITCHES) },
    // `In`, in the group `Gate`, or `Comp On` beside a bare `Threshold`.
    Kinship { knob: |_, home| Some(Tie::Home(home)), switch: switches_home },
    // `Filter Cutoff` and `Filter In`.
    Kinship { knob: |knob, _| without_last(knob, 1), switch: |switch, _| without_last(switch, 1) },
    // `Osc 2 Level` and `Osc 2 Sync`, or `Gain 2` and `Channel 2 Mute`. In switches choose first.
    Kinship { knob: part, switch: |it, home| part(it, home).filter(|_| is_enable(it)) },
    Kinship { knob: number, switch: |it, home| number(it, home).filter(|_| is_enable(it)) },
    Kinship { knob: part, switch: part },
    Kinship { knob: number, switch: number },
    Kinship {
        knob: |it, _| {
            kind(
                it.band.is_none()
                    && (it.parameter.role == Some(Role::Input)
                        || it.meaning.says("input gain trim")),
            )
        },
        switch: |it, _| {
            kind(it.meaning.says("phase polarity invert") && !it.meaning.says("linear minimum"))
        },
    },
    Kinship {
        knob: |it, _| {
            kind(
                it.meaning.says("time delay rate speed")
                    && it.section.is_none_or(|it| it > Section::Gate),
            )
        },
        switch: |it, _| {
            kind(it.meaning.says("sync") && it.meaning.says_only("sync tempo bpm host to"))
        },
    },
    Kinship {
        knob: |it, _| kind(it.likely_role() == Some(Role::Makeup)),
        switch: |it, _| kind(it.meaning.terms == ["auto", "gain"]),
    },
];

fn is_enable(switch: &Control) -> bool {
    switch.meaning.role == Some(Role::Enable)
}

fn kind<'a>(is_of_it: bool) -> Option<Tie<'a>> {
    is_of_it.then_some(Tie::Kind)
}

fn band<'a>(control: &'a Control, home: &'a Home<'a>) -> Option<Tie<'a>> {
    let of_home = if let Home::Band(band) = home { Some(*band) } else { None };
    control.band.or(of_home).map(Tie::Band)
}

fn without_last<'a>(control: &'a Control, words: usize) -> Option<Tie<'a>> {
    let kept = control.stem.len().checked_sub(words).filter(|&kept| kept > 0)?;
    Some(Tie::Words(control.stem[..kept].iter().map(String::as_str).collect()))
}

fn subject<'a>(control: &'a Control, needless: &str) -> Option<Tie<'a>> {
    let terms = control.meaning.terms.iter().map(String::as_str);
    let subject = Vec::from_iter(terms.filter(|term| !is_among(term, needless)));
    (!subject.is_empty()).then_some(Tie::Words(subject))
}

/// An EQ has no main knob, and on any one of them its switch would seem to be that band's.
fn switches_home<'a>(switch: &'a Control, home: &'a Home<'a>) -> Option<Tie<'a>> {
    let meaning = &switch.meaning;
    let is_own_word =
        |it: &String| meaning.others_of_group.contains(it) || is_among(it, "in bypass");
    let is_for_all = meaning.says("enable in bypass") && meaning.others.iter().all(is_own_word);
    (is_for_all && switch.section != Some(Section::Eq) && *home != Home::Key)
        .then_some(Tie::Home(home))
}

fn part<'a>(control: &'a Control, _: &'a Home<'a>) -> Option<Tie<'a>> {
    control.part.as_ref().map(|part| Tie::Words(vec![&part.series, &part.index]))
}

fn number<'a>(control: &'a Control, _: &'a Home<'a>) -> Option<Tie<'a>> {
    control.meaning.number.and(control.part.as_ref()).map(|part| Tie::Words(vec![&part.index]))
}
