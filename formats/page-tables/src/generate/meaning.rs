//! What a parameter's name says that it does, in the words that makers of plug-ins use.

use std::collections::HashMap;
use std::sync::LazyLock;

use crate::words::{without_side, words};
use crate::{Band, Channel, Parameter, Role, Section};

/// Each term, and its other spellings. Two words are looked up as one, so `hipass` finds `Hi-Pass`.
#[rustfmt::skip]
const TERMS: &[(&str, &str)] = &[
    ("threshold", "thresh thres thrsh thr tresh treshold threshhold"), ("attack", "att atk attk"), ("release", "rel rls recovery"),
    ("makeup", "makup mkup makeupgain gainmakeup"), ("range", "floor"), ("hysteresis", "hyst"),
    ("frequency", "freq frq cutoff fc"), ("gain", "boost boostcut cutboost"), ("slope", "order"),
    ("q", "qfactor quality qualityfactor bandwidth bw resonance reso res"), ("type", "shape"),
    ("enable", "enabled enablement on onoff active activate engage"),
    ("highpass", "hipass hpf hp lowcut locut lcf"), ("lowpass", "lopass lpf lp highcut hicut hcf"),
    ("low", "lo lows lf bass ls"), ("lowmid", "lomid lowmids lmf lm lmid"),
    ("mid", "mids middle midrange mf"), ("highmid", "himid highmids uppermid hmf hm hmid"),
    ("high", "hi highs hf treble hs"),
    ("key", "sidechain sc detector"), ("listen", "audition monitor"), ("external", "ext"),
    ("comp", "compressor compression cmp"), ("gate", "expander exp expansion noisegate"),
    ("limiter", "limit lim"), ("eq", "equalizer equaliser"), ("output", "out"), ("auto", "automatic"),
    ("bypass", "bypassed"), ("mix", "drywet wetdry blend"), ("predelay", ""), ("lookahead", ""),
];

/// Words that tell nothing about which control it is.
const FILLERS: &str =
    "band b filter time ms db hz amount level factor peak bell shelf shelving parametric";
/// Words of controls that only change what the plug-in's window shows.
const OF_DISPLAY: &str = "visibility visible show graph zoom fft hue colour color theme skin gui ui \
    display analyzer analyser analysis spectrum meter meters tooltips";

static SPELLINGS: LazyLock<HashMap<&str, &str>> = LazyLock::new(|| {
    let of_term = |&(term, others): &(&'static str, &'static str)| {
        others.split_whitespace().chain([term]).map(move |spelling| (spelling, term))
    };
    TERMS.iter().flat_map(of_term).collect()
});

/// Whether `word` is among the words of `list`.
pub(super) fn is_among(word: &str, list: &str) -> bool {
    list.contains(word) && list.split(' ').any(|it| it == word)
}

/// The words in lower case, each in its usual spelling.
pub(super) fn terms(words: &[&str]) -> Vec<String> {
    let words: Vec<_> = words.iter().map(|word| word.to_lowercase()).collect();
    let (mut terms, mut rest) = (Vec::new(), &words[..]);
    while let Some(word) = rest.first() {
        let joined = |count| Some((count, *SPELLINGS.get(&*rest.get(..count)?.concat())?));
        let (count, term) = (1..=3).rev().find_map(joined).unwrap_or((1, word));
        terms.push(term.to_owned());
        rest = &rest[count..];
    }
    terms
}

#[derive(Clone, Default)]
pub(super) struct Meaning {
    /// The terms of the name, without a side or a remark in brackets.
    pub(super) terms: Vec<String>,
    pub(super) side: Option<Channel>,
    pub(super) role: Option<Role>,
    pub(super) band: Option<Band>,
    pub(super) number: Option<u32>,
    pub(super) section: Option<Section>,
    /// Whether it is about the signal that a compressor or a gate listens to.
    pub(super) is_key: bool,
    /// The terms that none of the above accounts for.
    pub(super) others: Vec<String>,
    /// The same, of its group's name.
    pub(super) others_of_group: Vec<String>,
}

/// The meaning of each parameter's name, with what its group's name adds.
pub(super) fn of_all(parameters: &[Parameter]) -> Vec<Meaning> {
    let has = |letter| parameters.iter().any(|it| words(&it.name).contains(&letter));
    // Beside `Gain H`, and with no `Gain R`, `Gain L` is the low band.
    let letters_are_bands = has("H") && !has("R");
    let meaning = |parameter: &Parameter| {
        let mut meaning = Meaning::of(&parameter.name, parameter.is_discrete(), letters_are_bands);
        if let Some(group) = &parameter.group {
            let group = Meaning::of(group, false, false);
            meaning.band = meaning.band.or(group.band);
            meaning.number = meaning.number.or(group.number);
            meaning.section = meaning.section.or(group.section);
            meaning.is_key |= group.is_key;
            meaning.others_of_group = group.others;
        }
        meaning.side = parameter.channel.or(meaning.side);
        meaning
    };
    parameters.iter().map(meaning).collect()
}

impl Meaning {
    fn of(name: &str, is_discrete: bool, letters_are_bands: bool) -> Self {
        let bare = name.split(['(', '[']).next().filter(|it| !it.trim().is_empty()).unwrap_or(name);
        let (words, side) =
            if letters_are_bands { (words(bare), None) } else { without_side(bare) };
        let mut meaning = Self { terms: terms(&words), side, ..Self::default() };
        for term in meaning.terms.iter_mut().filter(|_| letters_are_bands) {
            let bands = [("l", "low"), ("m", "mid"), ("h", "high")];
            if let Some((_, band)) = bands.into_iter().find(|(letter, _)| letter == term) {
                *term = band.into();
            }
        }
        let terms = meaning.terms.clone();
        // Of two roles the last counts, as in `Attack Threshold`, but a `Knee Width` is no Q.
        let roles = (0..terms.len()).filter_map(|at| Some((at, role(&terms, at, is_discrete)?)));
        let head = roles.max_by_key(|&(at, role)| (!role.is_in_band(), role.is_switch(), at));
        meaning.role = head.map(|(_, role)| role);
        for (at, term) in terms.iter().enumerate() {
            let is_unit = terms.get(at + 1).is_some_and(|it| is_among(it, "hz khz k db ms"));
            match (band(term), term.parse().ok().filter(|_| !is_unit), term.as_str()) {
                _ if head.is_some_and(|(head, _)| head == at) => {}
                (Some(band), ..) if meaning.band.is_none() => meaning.band = Some(band),
                (_, Some(number), _) if meaning.number.is_none() => meaning.number = Some(number),
                (.., "comp") => meaning.section = Some(Section::Compressor),
                (.., "gate") => meaning.section = Some(Section::Gate),
                (.., "eq") => meaning.section = Some(Section::Eq),
                (.., "key") => meaning.is_key = true,
                (.., "gain") if meaning.role == Some(Role::Makeup) => {}
                (.., "width") if meaning.role == Some(Role::Knee) => {}
                _ if is_among(term, FILLERS) => {}
                _ => meaning.others.push(term.clone()),
            }
        }
        meaning
    }

    pub(super) fn says(&self, list: &str) -> bool {
        self.terms.iter().any(|term| is_among(term, list))
    }

    /// Whether it has terms, and all are in the list.
    pub(super) fn says_only(&self, list: &str) -> bool {
        !self.terms.is_empty() && self.terms.iter().all(|term| is_among(term, list))
    }

    pub(super) fn is_of_display(&self) -> bool {
        self.says(OF_DISPLAY)
    }

    /// Which of several like parts it is in: the words before a number or a band, and those.
    /// `Osc 2 Level` and `Osc 2 Pitch` are in one, and so are `Gain 2` and `Mute 2`.
    pub(super) fn part(&self) -> Option<Part> {
        let is_index = |term: &String| {
            band(term).is_some_and(|it| Band::PARAMETRIC.contains(&it))
                || self.number.is_some_and(|number| term.parse() == Ok(number))
        };
        let at = self.terms.iter().position(is_index)?;
        // `Mid-High Frequency` lies between two bands.
        if self.others.iter().any(|term| band(term).is_some()) {
            return None;
        }
        let before = self.terms[..at].iter().filter(|_| at + 1 < self.terms.len());
        let series = before.filter(|term| !is_among(term, FILLERS) && *term != "eq");
        let what = [&self.terms[..at], &self.terms[at + 1..]].concat().join(" ");
        Some(Part {
            series: Vec::from_iter(series.map(String::as_str)).join(" "),
            index: self.terms[at].clone(),
            what,
        })
    }
}

#[derive(Clone)]
pub(super) struct Part {
    /// What its siblings have in common, such as `osc`. Often nothing.
    pub(super) series: String,
    pub(super) index: String,
    /// The name without the index.
    pub(super) what: String,
}

fn role(terms: &[String], at: usize, is_discrete: bool) -> Option<Role> {
    match terms[at].as_str() {
        "width" => Some(Role::Q),
        "in" if at > 0 && at + 1 == terms.len() && is_discrete => Some(Role::Enable),
        "mode" if is_discrete => Some(Role::Type),
        "input" | "output" | "link" | "depth" => None,
        term => Role::from_word(term),
    }
}

fn band(term: &str) -> Option<Band> {
    Some(match term {
        "highpass" => Band::HighPass,
        "low" => Band::Low,
        "lowmid" => Band::LowMid,
        "mid" => Band::Mid,
        "highmid" => Band::HighMid,
        "high" => Band::High,
        "lowpass" => Band::LowPass,
        _ => return None,
    })
}
