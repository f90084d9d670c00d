//! A name for each parameter at each width of display, all different where that can be done.

use std::cmp::Reverse;
use std::collections::{HashMap, HashSet};
use std::ops::RangeInclusive;

use plugwright_diagnostics::Diagnostics;

use super::abbreviate::{Phrase, to_ascii};
use super::controls::{Control, Controls};
use super::meaning::is_among;
use crate::Channel;
use crate::rules::{assumed_display_symbol, display_symbol};
use crate::symbols::{self, ASSUMED_TYPES};
use crate::table_type::GENERIC;
use crate::words::{without_side, words};

pub(super) const WIDTHS: RangeInclusive<usize> = 3..=8;
/// How much of a name is read. The host cuts it at 31, which may be in its last word or its number.
const LONGEST_READ: usize = 128;
/// The widths of the displays that have symbols.
const SYMBOL_WIDTHS: RangeInclusive<usize> = 3..=4;
/// What tells names apart when their own letters cannot. None reads as a digit, a side or `k`.
const LETTERS: &[u8] = b"ABCDEFGHJMNPQSTUVWXYZ";
/// Words that a console leaves off the end of a label, or off its start, and what that costs.
const NEEDLESS_LAST: (&str, u16) =
    ("gain level time amount frequency freq trim volume factor width bpm", 2);
const NEEDLESS_FIRST: (&str, u16) = ("stereo filter band sidechain master tempo", 7);

#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct ShortName {
    pub(super) table: &'static str,
    pub(super) width: usize,
    pub(super) text: String,
}

/// Each control's names, in the editor's order.
pub(super) fn for_all(controls: &Controls, found: &mut Diagnostics) -> Vec<Vec<ShortName>> {
    let mut spellings: Vec<_> = controls.iter().map(Spelling::new).collect();
    mark_needless_words(&mut spellings);
    let mut all: Vec<_> = controls.iter().map(|control| with_symbols(control, found)).collect();
    for width in WIDTHS {
        let names = Naming { width, taken: HashSet::new(), counters: HashMap::new() }
            .name_all(controls, &spellings);
        for (list, text) in all.iter_mut().zip(names) {
            list.push(ShortName { table: GENERIC, width, text });
        }
    }
    // Without this, a wide display would take the widest short name.
    for (list, control) in all.iter_mut().zip(controls.iter()) {
        let name = control.parameter.host_name();
        let width = name.chars().count().max(WIDTHS.end() + 1);
        if list.last().is_none_or(|widest| widest.text != name) {
            list.push(ShortName { table: GENERIC, width, text: name.into() });
        }
        list.sort();
    }
    all
}

/// The given names that have symbols, for the surfaces that show them.
fn with_symbols(control: &Control, found: &mut Diagnostics) -> Vec<ShortName> {
    let mut names = Vec::new();
    for text in control.parameter.short.iter().filter(|text| symbols::has_symbol(text)) {
        let width = symbols::width(text).max(*SYMBOL_WIDTHS.start());
        let place = control.parameter.place.clone();
        if !SYMBOL_WIDTHS.contains(&width) {
            let message = format!(
                "`{text}` takes {width} positions, so no display that has symbols can show it"
            );
            found.push(display_symbol::RULE.at(place, message));
        } else if names.iter().all(|it: &ShortName| it.width != width) {
            let message = format!("how a page table saves the symbol in `{text}` is assumed");
            found.push(assumed_display_symbol::RULE.at(place, message));
            names.extend(ASSUMED_TYPES.map(|table| ShortName { table, width, text: text.clone() }));
        }
    }
    names
}

/// What a control's short names are made from.
struct Spelling {
    /// The name in ASCII, with any side moved to the end.
    whole: String,
    phrase: Phrase,
    /// `L`, `R` or nothing.
    side: &'static str,
}

impl Spelling {
    fn new(control: &Control) -> Self {
        let start = String::from_iter(control.parameter.name.trim().chars().take(LONGEST_READ));
        let sources = [&*start, &control.parameter.id, "Parameter"];
        let name =
            sources.into_iter().map(to_ascii).find(|it| !words(it).is_empty()).unwrap_or_default();
        let (mut stem, named) = without_side(&name);
        // A closing remark in brackets is usually a unit, which the value shows.
        if let Some((before, _)) = name.strip_suffix(')').and_then(|it| it.rsplit_once('(')) {
            stem.truncate(without_side(before).0.len().max(1));
        }
        let side = match control.twin.and(control.channel).or(named) {
            _ if stem.is_empty() => "",
            Some(Channel::Left) => "L",
            Some(_) => "R",
            None => "",
        };
        if stem.is_empty() {
            stem = words(&name);
        }
        // There is only one bypass, so `Master` adds nothing.
        if control.parameter.bypass && stem.len() > 1 && stem[0].eq_ignore_ascii_case("master") {
            stem.remove(0);
        }
        let phrase = Phrase::new(&name, &stem);
        let is_in_place = side.is_empty() || name.ends_with(&format!(" {side}"));
        let whole = match is_in_place {
            true => name.clone(),
            false => {
                phrase.shortenings(name.len()).next().map_or(name.clone(), |it| it.1) + " " + side
            }
        };
        Self { whole, phrase, side }
    }

    /// Shortenings of the words, from the most natural, each with room left for the side.
    fn stems(&self, width: usize) -> impl Iterator<Item = (u16, String)> {
        let room = width - self.side.len();
        // A side stands apart, if every word can still have two letters.
        let is_apart = !self.side.is_empty() && room > 2 * self.phrase.0.len();
        let apart = is_apart.then(|| self.phrase.shortenings(room - 1).next()).flatten();
        let apart = apart.filter(|_| self.phrase.can_show_numbers(room - 1));
        let close = std::iter::once_with(move || self.phrase.shortenings(room)).flatten();
        apart.map(|(cost, stem)| (cost, stem + " ")).into_iter().chain(close)
    }

    /// Its words and its side, less the word at `skipped`.
    fn gist(&self, skipped: Option<usize>) -> String {
        let kept = self.phrase.0.iter().enumerate().filter(|it| Some(it.0) != skipped);
        kept.flat_map(|it| [&it.1.key, " "]).chain([self.side]).collect()
    }

    /// The words that it might do without, and the cost of that.
    fn needless(&self) -> Vec<(usize, u16)> {
        let words = &self.phrase.0;
        let spelt = Vec::from_iter((0..words.len()).filter(|&it| !words[it].is_number));
        let [first, .., last] = spelt[..] else { return Vec::new() };
        let ends = [(last, NEEDLESS_LAST), (first, NEEDLESS_FIRST)].into_iter();
        let mut found = Vec::from_iter(
            ends.filter(|(at, (list, _))| is_among(&words[*at].key, list)).map(|it| (it.0, it.1.1)),
        );
        // `Master Gain` is `Master`, but `Filter Gain` is `Gain`.
        if found.len() == 2 && spelt.len() == 2 {
            found.remove(usize::from(!is_among(&words[first].key, "stereo filter band")));
        }
        // The number of a filter says all that the word does.
        if words[first].key == "filter" && spelt.len() < words.len() {
            found.iter_mut().for_each(|it| it.1 = NEEDLESS_LAST.1);
        }
        found
    }
}

/// `Output Gain` can be `Out` where there is no `Output Level`.
fn mark_needless_words(spellings: &mut [Spelling]) {
    let mut gists: HashMap<String, usize> = HashMap::new();
    for spelling in spellings.iter() {
        let skipped = spelling.needless().into_iter().map(|it| Some(it.0));
        skipped.chain([None]).for_each(|it| *gists.entry(spelling.gist(it)).or_default() += 1);
    }
    for spelling in spellings {
        for (at, cost) in spelling.needless() {
            if gists[&spelling.gist(Some(at))] == 1 {
                spelling.phrase.0[at].without = cost;
            }
        }
    }
}

/// The names at one width.
struct Naming {
    width: usize,
    /// In capitals, since some displays have nothing else.
    taken: HashSet<String>,
    /// The next letters to try in each pattern.
    counters: HashMap<String, usize>,
}

impl Naming {
    /// Given names and those that fit come first. Then the most used choose first, and of
    /// equals the one that has less to lose, so that `LMF Q` is `LMFQ` whatever `LMF Frequency` is.
    fn name_all(mut self, controls: &Controls, spellings: &[Spelling]) -> Vec<String> {
        let given: Vec<_> = controls
            .iter()
            .zip(spellings)
            .map(|(control, spelling)| self.given(control, spelling))
            .collect();
        self.taken.extend(given.iter().flatten().map(|name| name.to_ascii_uppercase()));
        let mut whole = |Spelling { whole, .. }: &Spelling| {
            (whole.len() <= self.width && self.take(whole, &[""])).then(|| whole.clone())
        };
        let mut names: Vec<_> = given
            .into_iter()
            .zip(spellings)
            .map(|(given, it)| given.or_else(|| whole(it)))
            .collect();

        let mut order: Vec<_> = (0..controls.len()).filter(|&it| names[it].is_none()).collect();
        order.sort_by_cached_key(|&it| {
            let cost = spellings[it].stems(self.width).next().map_or(u16::MAX, |best| best.0);
            (!controls[it].parameter.bypass, Reverse(controls[it].parameter.priority), cost)
        });
        for index in order {
            if names[index].is_none() {
                // A pair shares a stem, and differs only in its side.
                let twin = controls[index].twin.filter(|&it| {
                    names[it].is_none() && spellings[it].side != spellings[index].side
                });
                let members: Vec<_> = [index].into_iter().chain(twin).collect();
                let sides: Vec<_> = members.iter().map(|&it| spellings[it].side).collect();
                let stem = self.claim(&spellings[index], &sides);
                members
                    .iter()
                    .zip(sides)
                    .for_each(|(&it, side)| names[it] = Some(format!("{stem}{side}")));
            }
        }
        names.into_iter().flatten().collect()
    }

    /// The longest given name that fits, unless the whole name fits and is longer.
    fn given(&self, control: &Control, spelling: &Spelling) -> Option<String> {
        let length = |name: &&String| name.chars().count();
        let plain = control
            .parameter
            .short
            .iter()
            .filter(|name| !name.trim().is_empty() && !symbols::has_symbol(name));
        let longest = plain.rev().filter(|name| length(name) <= self.width).max_by_key(length)?;
        (spelling.whole.len() > self.width || spelling.whole.len() <= length(&longest))
            .then(|| longest.clone())
    }

    /// A stem that is free with each of the sides, or failing that the most natural one.
    fn claim(&mut self, spelling: &Spelling, sides: &[&str]) -> String {
        let mut stems = spelling.stems(self.width).map(|it| it.1).peekable();
        let natural = stems.peek().cloned().unwrap_or_else(|| "X".into());
        let free = stems.find(|stem| self.take(stem, sides));
        free.or_else(|| self.lettered(spelling, sides)).unwrap_or(natural)
    }

    /// As much of the name as leaves room for letters that no other has. A digit in their place
    /// would read as a band or a channel.
    fn lettered(&mut self, spelling: &Spelling, sides: &[&str]) -> Option<String> {
        let room = self.width - spelling.side.len();
        for count in 1..=room {
            let best = spelling.phrase.shortenings(room - count).next();
            let rest = best.map(|it| it.1).unwrap_or_default();
            let number = rest.find(|it: char| !it.is_ascii_alphabetic());
            let (start, end) = rest.split_at(number.unwrap_or(rest.len()));
            let key = format!("{start}/{count}/{end}/{}", sides.concat());
            let mut untried =
                *self.counters.get(&key).unwrap_or(&0)..LETTERS.len().saturating_pow(count as u32);
            let stem = untried
                .by_ref()
                .map(|nth| format!("{start}{}{end}", letters(nth, count)))
                .find(|stem| self.take(stem, sides));
            self.counters.insert(key, untried.start);
            if stem.is_some() {
                return stem;
            }
        }
        None
    }

    fn take(&mut self, stem: &str, sides: &[&str]) -> bool {
        let names: Vec<_> =
            sides.iter().map(|side| format!("{stem}{side}").to_ascii_uppercase()).collect();
        let is_free = names.iter().all(|name| !self.taken.contains(name));
        if is_free {
            self.taken.extend(names);
        }
        is_free
    }
}

/// The `nth` of the strings of so many letters.
fn letters(nth: usize, count: usize) -> String {
    let letter = |place| LETTERS[nth / LETTERS.len().saturating_pow(place as u32) % LETTERS.len()];
    (0..count).rev().map(letter).map(char::from).collect()
}
