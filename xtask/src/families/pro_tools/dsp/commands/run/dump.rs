//! `--dump`: a stretch of the DSP's memory.

use std::ops::RangeInclusive;
use std::str::FromStr;

use plugwright_diagnostics::{Diagnostics, Place};
use plugwright_dsp56k_cards::run::{Player, constant};
use plugwright_dsp56k_image::Image;
use plugwright_dsp56k_isa::Space;
use serde_json::{Value, json};

use crate::base::Outcome;
use crate::base::faults::WRONG_CALL;
use crate::families::pro_tools::dsp::commands::chip::{in_space, number};

const MOST_WORDS: u32 = 1 << 20;
const WORDS_A_LINE: usize = 8;

/// Each end is a number or a symbol.
#[derive(Clone)]
pub struct Dump(Space, [String; 2]);

pub struct Stretch(Space, RangeInclusive<u32>);

/// Each word is `None` where there is no memory, and `Some(None)` where nothing has set it.
pub struct Dumped {
    space: Space,
    first: u32,
    words: Vec<Option<Option<u32>>>,
}

impl FromStr for Dump {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let found = in_space(text).filter(|it| it.0 != Space::L);
        let (space, rest) = found.ok_or("expected `p`, `x` or `y`, a colon, and FIRST..LAST")?;
        let (first, last) = rest.split_once("..").unwrap_or((rest, rest));
        Ok(Self(space, [first, last].map(str::to_owned)))
    }
}

impl Dump {
    pub fn locate(&self, image: &Image) -> Outcome<Stretch> {
        let wrong = |message: String| Diagnostics::from(WRONG_CALL.at(Place::Nowhere, message));
        let address = |text: &String| {
            let found = number(text).or_else(|| constant(image, text));
            found.ok_or_else(|| {
                wrong(format!("`{text}` is neither an address nor a symbol of the code"))
            })
        };
        let (first, last) = (address(&self.1[0])?, address(&self.1[1])?);
        if last.checked_sub(first).is_none_or(|span| span >= MOST_WORDS) {
            return Err(wrong(format!("a dump runs upwards, over at most {MOST_WORDS} words")));
        }
        Ok(Stretch(self.0, first..=last))
    }
}

impl Stretch {
    pub fn read(&self, player: &mut Player) -> Dumped {
        let words = self.1.clone().map(|address| player.word_at(self.0, address)).collect();
        Dumped { space: self.0, first: *self.1.start(), words }
    }
}

impl Dumped {
    pub fn as_text(&self) -> String {
        let mut text = String::new();
        for (index, line) in self.words.chunks(WORDS_A_LINE).enumerate() {
            text += &format!("{}:{:06X}", self.space, self.first as usize + index * WORDS_A_LINE);
            text.extend(line.iter().map(|word| match word {
                Some(Some(word)) => format!(" {word:06X}"),
                Some(None) => " ??????".into(),
                None => " ------".into(),
            }));
            text.push('\n');
        }
        text
    }

    pub fn as_json(&self) -> Value {
        let words: Vec<_> = self.words.iter().map(|word| word.flatten()).collect();
        json!({ "space": self.space.to_string(), "address": self.first, "words": words })
    }
}
