//! Shortens a name the way that the label on a console would.
//!
//! Each word has forms, and each form a cost for what it loses. The shortenings of a name are the
//! choices of forms that fit, from the cheapest. A number is shown whole or not at all.

use std::cmp::Reverse;

use super::customary;
use crate::words::words;

/// More words than this cannot each have a say in eight characters.
const MOST_WORDS: usize = 5;
const MOST_READ: usize = 64;
const FILLERS: [&str; 7] = ["of", "to", "the", "and", "for", "in", "on"];
const ORDINALS: [&str; 5] = ["st", "nd", "rd", "th", "x"];
/// The cost of leaving out a word that says nothing, a word, the last word, and a number.
const WITHOUT_FILLER: u16 = 1;
const WITHOUT_WORD: u16 = 22;
const WITHOUT_HEAD: u16 = 26;
const WITHOUT_NUMBER: u16 = 70;
/// A shortening that costs this much more than the best no longer says the same.
const WORST_EXTRA: u16 = 21;

/// The text in ASCII, which is all that the displays have. Accents go, and other scripts with them.
pub(super) fn to_ascii(text: &str) -> String {
    #[rustfmt::skip]
    const LETTERS: [(&str, &str); 16] = [
        ("àáâãäåāą", "a"), ("çćč", "c"), ("ðď", "d"), ("èéêëēěę", "e"), ("ìíîïī", "i"), ("ł", "l"), ("ñńň", "n"),
        ("òóôõöøō", "o"), ("ř", "r"), ("śš", "s"), ("ùúûüūůµ", "u"), ("ýÿ", "y"), ("źżž", "z"),
        ("ß", "ss"), ("æ", "ae"), ("œ", "oe"),
    ];
    let plain = |character: char| {
        let small = character.to_lowercase().next().unwrap_or(character);
        match LETTERS.iter().find(|(accented, _)| accented.contains(small)) {
            Some((_, plain)) if small == character => (*plain).to_owned(),
            Some((_, plain)) => plain.to_ascii_uppercase(),
            None => " ".to_owned(),
        }
    };
    if text.is_ascii() {
        return text.into();
    }
    text.chars()
        .map(|it| if it.is_ascii() { it.into() } else { plain(it) })
        .collect::<String>()
        .trim()
        .into()
}

/// A word, a customary pair of words, or a number.
pub(super) struct Word {
    /// In lower case and without spaces.
    pub(super) key: String,
    pub(super) is_number: bool,
    /// The cost of leaving it out.
    pub(super) without: u16,
    forms: Vec<(String, u16)>,
}

/// The words of a name.
pub(super) struct Phrase(pub(super) Vec<Word>);

impl Phrase {
    /// `words` are slices of `text`, which is ASCII.
    pub(super) fn new(text: &str, words: &[&str]) -> Self {
        let words = &words[..words.len().min(MOST_READ)];
        let mut pieces = with_whole_numbers(text, words);
        let mut at = 1;
        while at < pieces.len() {
            let joined = pieces[at - 1..=at].concat().to_ascii_lowercase();
            let is_frequency = is_number(&pieces[at - 1]) && hertz(&joined).is_some();
            let is_ordinal = is_number(&pieces[at - 1]) && ORDINALS.contains(&&*pieces[at]);
            let is_attached = is_frequency || is_ordinal;
            if joined.ends_with("passfilter") {
                pieces.remove(at);
                continue;
            }
            if is_attached || !customary::forms(&joined.replace(' ', "")).is_empty() {
                let second = pieces.remove(at);
                let is_written =
                    |joint: &&str| text.contains(&[&*pieces[at - 1], &second].join(joint));
                let joint = ["", "/"].into_iter().find(is_written).unwrap_or(" ");
                pieces[at - 1] += if is_attached { "" } else { joint };
                pieces[at - 1] += &second;
            } else {
                at += 1;
            }
        }
        while pieces.len() > MOST_WORDS {
            let inner = || 1..pieces.len() - 1;
            let filler = inner().find(|&it| FILLERS.contains(&&*pieces[it]));
            pieces.remove(
                filler.or_else(|| inner().find(|&it| !is_number(&pieces[it]))).unwrap_or(1),
            );
        }
        let head = pieces.iter().rposition(|it| !is_number(it));
        let word = |(at, piece): (usize, &String)| {
            let mut word = match is_number(piece) {
                true => Word::number(piece, pieces.len() == 1),
                false => Word::new(piece, Some(at) == head),
            };
            let is_unit = at > 0
                && is_number(&pieces[at - 1])
                && ["db", "ms", "oct", "bit", "bits"].contains(&&*word.key);
            if is_unit || (at > 0 && Some(at) < head && FILLERS.contains(&&**piece)) {
                word.without = WITHOUT_FILLER;
                word.forms.truncate(1);
            }
            word
        };
        Self(pieces.iter().enumerate().map(word).collect())
    }

    /// The shortenings that fit, from the best, with their costs. None if it is only a long number.
    pub(super) fn shortenings(&self, width: usize) -> impl Iterator<Item = (u16, String)> {
        let mut search = Search { words: &self.0, width, best: u16::MAX, found: Vec::new() };
        search.extend(0, Draft::default());
        let Search { best, mut found, .. } = search;
        found.retain(|draft| draft.cost <= best + WORST_EXTRA);
        found.sort_unstable_by_key(|it| (it.cost, Reverse(it.letters), it.forms));
        found.into_iter().map(move |draft| (draft.cost, self.spell(&draft, width)))
    }

    /// Whether all of its numbers fit in so many characters, with a space between two.
    pub(super) fn can_show_numbers(&self, width: usize) -> bool {
        let least = |word: &Word| word.forms.iter().map(|form| form.0.len() + 1).min();
        self.0.iter().filter(|it| it.is_number).filter_map(least).sum::<usize>() <= width + 1
    }

    /// Spaces stay only if all of them fit, but two numbers never run into one.
    fn spell(&self, draft: &Draft, width: usize) -> String {
        let (mut text, mut follows_number) = (String::new(), false);
        for (word, form) in self.0.iter().zip(draft.forms) {
            let Some((form, _)) = word.forms.get(usize::from(form)) else { continue };
            if !text.is_empty() && (draft.is_spaced(width) || (follows_number && word.is_number)) {
                text.push(' ');
            }
            text += form;
            follows_number = word.is_number;
        }
        text
    }
}

/// A shortening, as far as it has been chosen.
#[derive(Clone, Copy, Default)]
struct Draft {
    /// For each word, the index of its form. One past the last leaves the word out.
    forms: [u8; MOST_WORDS],
    cost: u16,
    /// Its characters, with the spaces that must part two numbers.
    letters: usize,
    /// Its characters with a space after every word.
    spaced: usize,
    ends_in_number: bool,
}

impl Draft {
    fn is_spaced(&self, width: usize) -> bool {
        self.spaced <= width + 1
    }
}

struct Search<'a> {
    words: &'a [Word],
    width: usize,
    best: u16,
    found: Vec<Draft>,
}

impl Search<'_> {
    fn extend(&mut self, at: usize, mut draft: Draft) {
        if draft.letters > self.width || draft.cost > self.best.saturating_add(WORST_EXTRA) {
            return;
        }
        let Some(word) = self.words.get(at) else {
            // In four characters, a letter is worth more than a space.
            if self.width > 4 && !draft.is_spaced(self.width) {
                draft.cost += 1 + u16::from(draft.ends_in_number);
            }
            if draft.letters > 0 {
                self.best = self.best.min(draft.cost);
                self.found.push(draft);
            }
            return;
        };
        let gap = usize::from(draft.ends_in_number && word.is_number);
        for (form, cost) in &word.forms {
            let longer = Draft {
                cost: draft.cost + cost,
                letters: draft.letters + gap + form.len(),
                spaced: draft.spaced + form.len() + 1,
                ends_in_number: word.is_number,
                ..draft
            };
            self.extend(at + 1, longer);
            draft.forms[at] += 1;
        }
        self.extend(at + 1, Draft { cost: draft.cost + word.without, ..draft });
    }
}

impl Word {
    /// The head is the last word, which usually says what the control is, and so gives way last.
    fn new(text: &str, is_head: bool) -> Self {
        let key = text.replace([' ', '/'], "").to_ascii_lowercase();
        let customary = customary::forms(&key);
        let is_acronym = text.len() <= 4 && !text.bytes().any(|it| it.is_ascii_lowercase());
        let mut forms = vec![(capitalised(text), 0)];
        forms.extend(customary.iter().map(|&form| {
            let cost = match form.len() {
                5.. => 1,
                4 => 2,
                3 => 3,
                _ if customary::is_well_known(form) => 3,
                2 => 7,
                _ => 9,
            };
            (form.into(), cost)
        }));
        let letters = text.replace([' ', '/'], "");
        let longest = if customary.is_empty() { letters.len().min(9) - 1 } else { 3 };
        for length in (1..=longest.min(letters.len() - 1)).rev() {
            let cost = match (length, is_head) {
                (1, _) if is_acronym || words(text).len() > 1 => 14,
                (1, true) => 14,
                (1, false) => 8,
                (2, true) => 10,
                (2, false) => 7,
                (3, _) => 6,
                (4, _) => 4,
                (5, _) => 3,
                _ => 2,
            };
            let mut form = if is_acronym { letters.clone() } else { skeleton(&letters, length) };
            form.truncate(length);
            let is_second_best = length > 1 && !customary.is_empty();
            forms.push((capitalised(&form), cost + 3 * u16::from(is_second_best)));
        }
        Self {
            key,
            is_number: false,
            without: if is_head { WITHOUT_HEAD } else { WITHOUT_WORD },
            forms,
        }
    }

    /// A name that is nothing but a number is a graphic EQ's frequency.
    fn number(text: &str, is_alone: bool) -> Self {
        let key = text.to_ascii_lowercase();
        let mut forms = vec![(text.to_owned(), 0)];
        let bare = ORDINALS.iter().find_map(|it| text.strip_suffix(it));
        forms.extend(bare.map(|number| (number.into(), 2)));
        let frequency = hertz(&key).or_else(|| key.parse().ok().filter(|_| is_alone));
        if let Some(frequency) = frequency {
            forms.push((text[..key.trim_end_matches("hz").len()].into(), 1));
            let hundreds = (frequency / 100.0).round();
            let (whole, tenth) = ((hundreds / 10.0).floor(), hundreds % 10.0);
            let thousands = (frequency / 1000.0).round();
            if frequency >= 1000.0 && tenth > 0.0 {
                forms.push((format!("{whole}k{tenth}"), 4));
            }
            // Further off than this, it would be taken for the next band.
            if (thousands * 1000.0 - frequency).abs() <= 0.05 * frequency && frequency >= 1000.0 {
                forms.push((format!("{thousands}k"), 5));
            }
        }
        Self { key, is_number: true, without: WITHOUT_NUMBER, forms }
    }
}

/// The frequency that a text in lower case gives, such as `1.5khz`.
fn hertz(text: &str) -> Option<f64> {
    let (number, scale) = [("khz", 1000.0), ("k", 1000.0), ("hz", 1.0)]
        .into_iter()
        .find_map(|(unit, scale)| Some((text.strip_suffix(unit)?, scale)))?;
    number.parse::<f64>().ok().map(|number| number * scale).filter(|it| (0.0..1e6).contains(it))
}

/// The words, with what is part of a number put back: `-6`, `1/4`, `4:1` and `8+`.
fn with_whole_numbers(text: &str, words: &[&str]) -> Vec<String> {
    let (mut pieces, mut last_end) = (Vec::<String>::new(), 0);
    for word in words {
        let start = word.as_ptr().addr() - text.as_ptr().addr();
        let (before, end) = (&text[last_end.min(start)..start], start + word.len());
        let is_part = is_number(word) && ["/", ":", ",", "-"].contains(&before);
        match pieces.last_mut().filter(|last| is_part && is_number(last)) {
            Some(last) => *last += &text[last_end..end],
            None => {
                let has_sign = is_number(word)
                    && (before.trim_start_matches(' ').len() < before.len() || pieces.is_empty())
                    && before.ends_with(['-', '+', '.']);
                pieces.push(text[start - usize::from(has_sign)..end].into());
            }
        }
        last_end = end;
        if is_number(word) && text[end..].starts_with(['+', '%']) {
            pieces.last_mut().into_iter().for_each(|last| *last += &text[end..=end]);
        }
    }
    pieces
}

fn is_number(word: &str) -> bool {
    word.trim_start_matches(['-', '+', '.']).starts_with(|it: char| it.is_ascii_digit())
}

/// `dB` and `kHz` keep their spelling.
fn capitalised(word: &str) -> String {
    let mut word = word.to_owned();
    if !word.bytes().skip(1).take(1).any(|it| it.is_ascii_uppercase()) {
        word[..1].make_ascii_uppercase();
    }
    word
}

/// The word without its inner vowels, from the end, and then without doubled letters, until it fits.
fn skeleton(word: &str, length: usize) -> String {
    let is_vowel = |letter: &u8| b"aeiou".contains(letter);
    let mut letters = word.as_bytes().to_vec();
    let mut end = letters.len() - 1;
    while letters.len() > length
        && let Some(last @ 1..) = letters[..end].iter().rposition(is_vowel)
    {
        end = letters[..last].iter().rposition(|it| !is_vowel(it)).map_or(1, |before| before + 1);
        letters.drain(end..=last);
    }
    if letters.len() > length {
        letters.dedup();
    }
    // The start of a long word reads better than the start of its skeleton.
    let start = &word.as_bytes()[..length];
    if letters.len() > length && length > 2 && start.last().is_some_and(|it| !is_vowel(it)) {
        letters = start.to_vec();
    }
    letters.into_iter().map(char::from).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn words_shorten_as_on_a_console() {
        for (name, width, short) in [
            ("Groove", 4, "Grve"),
            ("Groove", 3, "Grv"),
            ("Note", 3, "Nte"),
            ("Input", 4, "Inpt"),
            ("Delay", 3, "Dly"),
            ("Feedback", 3, "FB"),
            ("Proximity", 4, "Prox"),
            ("Ratio", 4, "Rat"),
            ("High Mid Q", 3, "HMQ"),
            ("Band 12 Gain", 3, "12G"),
            ("Gate Threshold", 4, "GThr"),
            ("Low Gain", 8, "Low Gain"),
            ("1257 Hz", 3, "1k3"),
            ("1257 Hz", 4, "1257"),
            ("12662Hz", 4, "12k7"),
            ("1.5 kHz", 3, "1k5"),
            ("Osc 1 2", 3, "1 2"),
            ("Step 1234", 3, "Stp"),
            ("1/16 Dotted", 5, "1/16D"),
            ("2nd Harmonic", 4, "2Har"),
            ("High-pass filter", 4, "HPF"),
            ("-12 dB", 3, "-12"),
        ] {
            let best = Phrase::new(name, &words(name)).shortenings(width).next();
            assert_eq!(best.unwrap().1, short);
        }
    }

    #[test]
    fn accents_give_way_to_plain_letters() {
        assert_eq!(to_ascii("Größe É 語"), "Grosse E");
    }
}
