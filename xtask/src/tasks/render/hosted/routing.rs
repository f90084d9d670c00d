//! Fits a file's channels to a plug-in's inputs.

use plugwright_host::Description;
use plugwright_wav::WAV_FILE;

use crate::base::Outcome;
use crate::base::report::{Report, count};
use crate::model::render::Input;

#[derive(Clone, Copy)]
pub enum Routing {
    /// The one channel goes to this many inputs, which may be none.
    Copies(usize),
    MixedDown,
    Straight,
}

impl Routing {
    pub fn choose(description: &Description, input: &Input, report: &Report) -> Outcome<Self> {
        let (main, all) =
            (description.inputs.first().copied().unwrap_or(0), description.inputs.iter().sum());
        match input.channels {
            _ if all == 0 => Ok(Self::Copies(0)),
            1 => Ok(Self::Copies(main.min(2))),
            2 if main == 1 => {
                report.status("Mixing", "the input down to mono");
                Ok(Self::MixedDown)
            }
            given if given <= all => Ok(Self::Straight),
            given => {
                let inputs = count(all, "input");
                let message =
                    format!("the file has {given} channels, but the plug-in has {inputs}");
                Err(WAV_FILE.at(&*input.path, message).into())
            }
        }
    }

    /// What goes to each input, in order. Any after these are silent.
    pub fn apply(self, mut channels: Vec<Vec<f32>>) -> Vec<Vec<f32>> {
        match self {
            Self::Copies(count) => vec![channels.swap_remove(0); count],
            Self::MixedDown => {
                let pairs = channels[0].iter().zip(&channels[1]);
                vec![pairs.map(|(left, right)| (left + right) / 2.0).collect()]
            }
            Self::Straight => channels,
        }
    }
}
