//! A name for each parameter at each width of display, all different where that can be done.

use std::collections::{HashMap, HashSet};
use std::ops::RangeInclusive;

use plugwright_diagnostics::Diagnostics;

use super::abbreviate::{fit, is_number, to_ascii};
use super::controls::{Control, Controls};
use crate::Channel;
use crate::rules::{assumed_display_symbol, display_symbol};
use crate::symbols::{self, ASSUMED_TYPES};
use crate::table_type::GENERIC;
use crate::words::{without_side, words};

const WIDTHS: RangeInclusive<usize> = 3..=8;
/// The widths of the displays that have symbols.
const SYMBOL_WIDTHS: RangeInclusive<usize> = 3..=4;
/// What tells names apart when their own letters cannot. No `L` or `R`, which would read as a side.
const DIGITS: &[u8] = b"0123456789ABCDEFGHIJKMNOPQSTUVWXYZ";

#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct ShortName {
    pub(super) table: &'static str,
    pub(super) width: usize,
    pub(super) text: String,
}

/// Each control's names, in the editor's order.
pub(super) fn for_all(controls: &Controls, found: &mut Diagnostics) -> Vec<Vec<ShortName>> {
    let spellings: Vec<_> = controls.iter().map(Spelling::new).collect();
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
    words: Vec<String>,
    /// `L`, `R` or nothing.
    side: &'static str,
}

impl Spelling {
    fn new(control: &Control) -> Self {
        let sources = [control.parameter.host_name(), &control.parameter.id, "Parameter"];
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
        let whole =
            if side.is_empty() { name.clone() } else { format!("{} {side}", stem.join(" ")) };
        // There is only one bypass, so `Master` adds nothing.
        if control.parameter.bypass && stem.len() > 1 && stem[0].eq_ignore_ascii_case("master") {
            stem.remove(0);
        }
        Self { whole, words: stem.into_iter().map(Into::into).collect(), side }
    }

    /// Shortenings of the words, from the most natural, each with room left for the side.
    fn stems(&self, width: usize) -> impl Iterator<Item = String> {
        let words: Vec<_> = self.words.iter().map(String::as_str).collect();
        let room = width - self.side.len();
        // A side or a closing number stands apart, if every word can still have two letters.
        let first = match words.split_last() {
            _ if !self.side.is_empty() && room > 2 * words.len() => fit(&words, room - 1) + " ",
            Some((number, rest @ [_, ..]))
                if is_number(number) && room > number.len() + 2 * rest.len() =>
            {
                format!("{} {number}", fit(rest, room - number.len() - 1))
            }
            _ => fit(&words, room),
        };
        let others = std::iter::once_with(move || alternatives(&words, room)).flatten();
        std::iter::once(first).chain(others)
    }
}

/// Other ways to shorten the words: more of one word, or another of the last word's letters.
fn alternatives(words: &[&str], room: usize) -> Vec<String> {
    let mut stems = vec![fit(words, room)];
    let Some(last) = words.iter().rposition(|word| !is_number(word)) else { return stems };
    let (before, word, after) = (&words[..last], words[last], words[last + 1..].concat());
    if let Some(room) = room.checked_sub(after.len() + 1).filter(|&room| room > 0) {
        let start = fit(&[before, &[word]].concat(), room);
        let (consonants, vowels): (Vec<_>, Vec<_>) =
            word.chars().skip(1).partition(|it| !"aeiou".contains(*it));
        stems.extend(
            consonants.iter().chain(&vowels).map(|letter| format!("{start}{letter}{after}")),
        );
    }
    for skipped in (0..words.len()).filter(|&it| words.len() > 1 && !is_number(words[it])) {
        stems.push(fit(&[&words[..skipped], &words[skipped + 1..]].concat(), room));
    }
    stems
}

/// The names at one width.
struct Naming {
    width: usize,
    /// In capitals, since some displays have nothing else.
    taken: HashSet<String>,
    /// The next number to try after each stem.
    counters: HashMap<String, usize>,
}

impl Naming {
    /// Given names and those that fit come first. Then the most used choose first.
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

        let mut order: Vec<_> = (0..controls.len()).collect();
        order.sort_by_key(|&it| {
            (!controls[it].parameter.bypass, std::cmp::Reverse(controls[it].parameter.priority))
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
        let mut stems = spelling.stems(self.width).peekable();
        let natural = stems.peek().cloned().unwrap_or_default();
        let free = stems.find(|stem| self.take(stem, sides));
        free.or_else(|| self.numbered(spelling, sides)).unwrap_or(natural)
    }

    /// As much of the name as leaves room for a number that no other has.
    fn numbered(&mut self, spelling: &Spelling, sides: &[&str]) -> Option<String> {
        let words: Vec<_> = spelling.words.iter().map(String::as_str).collect();
        let room = self.width - spelling.side.len();
        for digits in 1..=room {
            let start = if digits < room { fit(&words, room - digits) } else { String::new() };
            let key = format!("{start}/{digits}/{}", sides.concat());
            let mut numbers =
                *self.counters.get(&key).unwrap_or(&2)..DIGITS.len().saturating_pow(digits as u32);
            let stem = numbers
                .by_ref()
                .map(|number| start.clone() + &in_digits(number, digits))
                .find(|stem| self.take(stem, sides));
            self.counters.insert(key, numbers.start);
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

fn in_digits(number: usize, digits: usize) -> String {
    let digit = |place| DIGITS[number / DIGITS.len().saturating_pow(place as u32) % DIGITS.len()];
    (0..digits).rev().map(digit).map(char::from).collect()
}
