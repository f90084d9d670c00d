//! What a parameter's name says about it.

use crate::Channel;

/// The words of a name, split at punctuation, at capitals and around numbers.
pub(crate) fn words(name: &str) -> Vec<&str> {
    let mut words = Vec::new();
    let mut start = None;
    let mut previous = ' ';
    for (at, character) in name.char_indices() {
        let next = name[at..].chars().nth(1).unwrap_or(' ');
        let is_point = character == '.' && previous.is_ascii_digit() && next.is_ascii_digit();
        let in_word = character.is_alphanumeric() || is_point;
        if let Some(from) = start {
            // One small letter stays with its capital, as in `kHz` and `dB`.
            let capital = character.is_uppercase()
                && at - from > 1
                && (previous.is_lowercase() || next.is_lowercase());
            let number = character.is_alphabetic() != previous.is_alphabetic();
            if !in_word || capital || number {
                words.push(&name[from..at]);
                start = None;
            }
        }
        start = start.or(in_word.then_some(at));
        previous = character;
    }
    words.extend(start.map(|from| &name[from..]));
    words
}

/// The words of a name without its `L`, `Left`, `R` or `Right`, and which side that was.
pub(crate) fn without_side(name: &str) -> (Vec<&str>, Option<Channel>) {
    let mut words = words(name);
    let mut sides = words.iter().enumerate().filter_map(|(at, word)| Some((at, side(word)?)));
    match (sides.next(), sides.next()) {
        (Some((at, side)), None) => {
            words.remove(at);
            (words, Some(side))
        }
        _ => (words, None),
    }
}

fn side(word: &str) -> Option<Channel> {
    let is = |spellings: [&str; 2]| spellings.iter().any(|it| it.eq_ignore_ascii_case(word));
    (is(["l", "left"]).then_some(Channel::Left)).or(is(["r", "right"]).then_some(Channel::Right))
}

/// The positions of the names that differ only in saying left and right, left first.
pub(crate) fn stereo_pairs<'a>(
    names: impl Iterator<Item = (&'a str, Option<Channel>)>,
) -> Vec<[usize; 2]> {
    let mut waiting = std::collections::HashMap::new();
    let mut pairs = Vec::new();
    for (index, (name, given)) in names.enumerate() {
        let (stem, named) = without_side(name);
        let (side, other) = match given.or(named) {
            Some(Channel::Left) => (Channel::Left, Channel::Right),
            Some(Channel::Right) => (Channel::Right, Channel::Left),
            _ => continue,
        };
        let stem = stem.join(" ").to_lowercase();
        match waiting.remove(&(stem.clone(), other)) {
            Some(twin) if side == Channel::Right => pairs.push([twin, index]),
            Some(twin) => pairs.push([index, twin]),
            None => _ = waiting.insert((stem, side), index),
        }
    }
    pairs
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_split_as_people_read_them() {
        assert_eq!(words("LFORate2"), ["LFO", "Rate", "2"]);
        assert_eq!(words("gain_1.5kHz (dB)"), ["gain", "1.5", "kHz", "dB"]);
        assert_eq!(words("GainL"), ["Gain", "L"]);
    }

    #[test]
    fn pairs_are_found_wherever_the_side_is_written() {
        let names = ["Right Gain", "L/R Balance", "Gain L", "Pan L", "Level"];
        assert_eq!(stereo_pairs(names.into_iter().map(|name| (name, None))), [[2, 0]]);
    }
}
