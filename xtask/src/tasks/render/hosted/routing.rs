//! Fits a file's channels to a plug-in's inputs.

use std::borrow::Cow;

use plugwright_host::Description;
use plugwright_wav::WAV_FILE;

use crate::base::report::{Report, count};
use crate::base::{Outcome, input};
use crate::model::render::Request;

/// What goes to each input, in order. Any after these are silent.
pub fn inputs<'a>(
    description: &Description,
    request: &Request<'a>,
    report: &Report,
) -> Outcome<Vec<Cow<'a, [f32]>>> {
    let given = &request.input.channels;
    let (main, all) =
        (description.inputs.first().copied().unwrap_or(0), description.inputs.iter().sum());
    Ok(match &given[..] {
        _ if all == 0 => Vec::new(),
        [mono] => vec![mono.into(); main.min(2)],
        [left, right] if main == 1 => {
            report.status("Mixing", "the input down to mono");
            vec![left.iter().zip(right).map(|(left, right)| (left + right) / 2.0).collect()]
        }
        _ if given.len() <= all => given.iter().map(Into::into).collect(),
        _ => {
            let message = format!(
                "the file has {} channels, but the plug-in has {}",
                given.len(),
                count(all, "input")
            );
            return Err(WAV_FILE.at(input::shown(request.input_path), message).into());
        }
    })
}
