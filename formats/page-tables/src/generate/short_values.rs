//! The text of each value of a list or a switch, for displays of 3 to 8 characters.
//!
//! A page table has no place for these. The host asks the plug-in's code for them.

use std::collections::{HashMap, HashSet};

use plugwright_diagnostics::Diagnostics;

use super::abbreviate::{Phrase, to_ascii};
use super::short_names::WIDTHS;
use crate::Parameter;
use crate::rules::short_value_clash;
use crate::words::words;

/// The cost of leaving out a word that every value has.
const WITHOUT_SHARED: u16 = 4;

/// The text of each of the parameter's values on a display of `width` characters, in ASCII.
///
/// No letter or number is made up to tell two apart, so they may be the same.
pub fn short_values(parameter: &Parameter, width: usize) -> Vec<String> {
    let values = Vec::from_iter(parameter.values.iter().map(|it| to_ascii(it.trim())));
    let as_it_stands = |(index, value): (usize, &String)| {
        let given = parameter.short_values.get(index).map(|it| to_ascii(it.trim()));
        let forms = [Some(value.clone()), given, Some(value.replace(' ', ""))];
        let keeps_numbers =
            |form: &String| *form != value.replace(' ', "") || !joins_numbers(value);
        let mut forms = forms.into_iter().flatten();
        forms.find(|it| (1..=width).contains(&it.len()) && keeps_numbers(it))
    };
    let mut texts = Vec::from_iter(values.iter().enumerate().map(as_it_stands));
    let mut taken: HashSet<_> = texts.iter().flatten().map(|it| it.to_ascii_uppercase()).collect();

    let mut phrases = Vec::from_iter(values.iter().map(|it| Phrase::new(it, &words(it))));
    let mut uses: HashMap<String, usize> = HashMap::new();
    for phrase in &phrases {
        let keys: HashSet<_> = phrase.0.iter().map(|word| word.key.clone()).collect();
        keys.into_iter().for_each(|key| *uses.entry(key).or_default() += 1);
    }
    for word in phrases.iter_mut().flat_map(|phrase| &mut phrase.0) {
        if !word.is_number && values.len() > 1 && uses[&word.key] == values.len() {
            word.without = word.without.min(WITHOUT_SHARED);
        }
    }
    for (text, phrase) in texts.iter_mut().zip(&phrases).filter(|it| it.0.is_none()) {
        // Without its number, another spelling would differ from its neighbour's but tell nothing.
        let most = if phrase.can_show_numbers(width) { usize::MAX } else { 1 };
        let mut forms = phrase.shortenings(width).map(|it| it.1).take(most).peekable();
        let natural = forms.peek().cloned();
        *text = forms.find(|it| taken.insert(it.to_ascii_uppercase())).or(natural);
    }
    texts.into_iter().map(|text| text.unwrap_or_else(|| "?".repeat(width.min(1)))).collect()
}

fn joins_numbers(value: &str) -> bool {
    let words = Vec::from_iter(value.split_whitespace());
    let is_digit = |it: char| it.is_ascii_digit();
    words.windows(2).any(|pair| pair[0].ends_with(is_digit) && pair[1].starts_with(is_digit))
}

/// Reports each parameter that has two values with the same short text.
pub fn check_values(parameters: &[Parameter], found: &mut Diagnostics) {
    for parameter in parameters.iter().filter(|it| !it.meter && !it.bypass) {
        // Only the state of a switch on ProControl has as few as three characters.
        let narrowest = WIDTHS.start() + usize::from(!parameter.is_toggle());
        let clash = (narrowest..=*WIDTHS.end()).rev().find_map(|width| {
            let texts = short_values(parameter, width);
            let mut firsts = HashMap::new();
            texts.iter().zip(&parameter.values).find_map(|(text, value)| {
                let first = *firsts.entry(text.to_ascii_uppercase()).or_insert(value);
                (first != value)
                    .then(|| short_value_clash::report(parameter, [first, value], text, width))
            })
        });
        found.extend(clash);
    }
}
