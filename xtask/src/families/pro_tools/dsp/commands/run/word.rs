//! `--word`: what a control word is set to, and when.

use std::ops::Range;
use std::str::FromStr;

use plugwright_diagnostics::{Diagnostics, Place, quoted_list};
use plugwright_dsp56k_isa::WORD_MASK;

use crate::base::Outcome;
use crate::base::faults::WRONG_CALL;
use crate::families::pro_tools::dsp::commands::chip::number;
use crate::families::pro_tools::dsp::words::Words;
use crate::model::render::Input;

const ONE: f64 = 8_388_608.0;

/// `[CHANNEL:]N=VALUE[@SECONDS]`.
#[derive(Clone)]
pub struct Setting {
    channel: Option<u32>,
    name: String,
    word: u32,
    seconds: f64,
}

/// A setting with its names looked up.
pub struct Change {
    pub sample: usize,
    pub channels: Range<u32>,
    pub index: u32,
    pub word: u32,
}

/// The nearest word.
pub fn of_fraction(fraction: f64) -> u32 {
    ((fraction * ONE).round_ties_even().clamp(-ONE, ONE - 1.0) as i32).cast_unsigned() & WORD_MASK
}

impl FromStr for Setting {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (place, rest) = text.split_once('=').ok_or("expected N=VALUE, such as 0=0.5")?;
        let (channel, name) =
            place.split_once(':').map_or((None, place), |(channel, name)| (Some(channel), name));
        let (value, time) = rest.split_once('@').unwrap_or((rest, "0"));
        let seconds =
            time.parse().ok().filter(|seconds: &f64| *seconds >= 0.0 && seconds.is_finite());
        Ok(Self {
            channel: channel
                .map(|it| number(it).ok_or(format!("`{it}` is not a channel's number")))
                .transpose()?,
            name: name.to_owned(),
            word: word(value).ok_or(format!(
                "`{value}` is neither a fraction from -1.0 to 1.0 nor an integer of 24 bits"
            ))?,
            seconds: seconds.ok_or(format!("`{time}` is not a number of seconds"))?,
        })
    }
}

/// As in the assembler, only a number with a point or an exponent is a fraction.
fn word(text: &str) -> Option<u32> {
    let (is_negative, digits) =
        text.strip_prefix('-').map_or((false, text), |digits| (true, digits));
    match number(digits) {
        Some(size) if is_negative => (size <= 1 << 23).then(|| size.wrapping_neg() & WORD_MASK),
        Some(word) => (word <= WORD_MASK).then_some(word),
        None => text.parse().ok().filter(|it| (-1.0..=1.0).contains(it)).map(of_fraction),
    }
}

/// In the order of their times. Of two at one time, the one given later wins.
pub fn schedule(
    settings: &[Setting],
    words: Option<&Words>,
    input: &Input,
    channels: u32,
) -> Outcome<Vec<Change>> {
    let named = words.map_or(&[][..], |words| &words.named);
    let wrong = |message: String| Diagnostics::from(WRONG_CALL.at(Place::Nowhere, message));
    let change = |Setting { channel, name, word, seconds }: &Setting| {
        let by_name =
            || named.iter().find(|(known, _)| known.eq_ignore_ascii_case(name)).map(|it| it.1);
        let index = number(name).filter(|&it| it <= WORD_MASK).or_else(by_name).ok_or_else(
            || match named {
                [] => {
                    wrong(format!("`{name}` is not a word's number, and the code names no words"))
                }
                _ => wrong(format!(
                    "no word is called `{name}`: they are {}",
                    quoted_list(named.iter().map(|it| &it.0), "and")
                )),
            },
        )?;
        let sample = (seconds * f64::from(input.rate)).round() as usize;
        if sample > 0 && sample >= input.frames {
            return Err(wrong(format!(
                "word {name} is to be set at {seconds} s, after the sound has ended"
            )));
        } else if let Some(channel) = channel.filter(|&channel| channel >= channels) {
            return Err(wrong(format!(
                "there is no channel {channel}: there are {channels}, counted from 0"
            )));
        }
        Ok(Change {
            sample,
            channels: channel.map_or(0..channels, |it| it..it + 1),
            index,
            word: *word,
        })
    };
    let mut changes = settings.iter().map(change).collect::<Outcome<Vec<_>>>()?;
    changes.sort_by_key(|change| change.sample);
    Ok(changes)
}
