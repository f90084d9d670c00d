//! Renders with a StudioSound plug-in, on an emulated ARM.

use std::collections::BTreeMap;
use std::path::Path;

use plugwright_diagnostics::{Diagnostic, Diagnostics, Severity};
use plugwright_studiosound::{Parameter, PlugIn};
use plugwright_studiosound_host::{BLOCK_FRAMES, Breach, Clipping, Frame, Host, RATES, Values};
use plugwright_wav::{Audio, Encoding, WAV_FILE};

use super::file;
use crate::base::faults::WRONG_CALL;
use crate::base::report::Report;
use crate::base::{Outcome, input};
use crate::model::render::{Backend, CLIPPING, Input, Output, Request, Setting};

pub static BACKEND: Backend = Backend { recognises, render };

const FULL_SCALE: f32 = 32768.0;
const PIECE_FRAMES: usize = 64 * BLOCK_FRAMES;

fn recognises(path: &Path) -> bool {
    input::head(path, file::HEAD_BYTES).is_ok_and(|head| file::recognises(path, &head))
}

fn render(request: &Request, input: &mut Input, report: &mut Report) -> Outcome<Output> {
    if request.song.is_some() {
        return Err(WRONG_CALL.at(input::shown(request.bundle), "StudioSound has no MIDI").into());
    }
    let mut findings = Diagnostics::new();
    let plug_in = file::read(request.bundle, &mut findings);
    report.check(findings)?;
    let plug_in = plug_in.ok_or_else(Diagnostics::new)?;
    check_input(input)?;
    let (rate, channels) = (input.rate, vec![Vec::new(); 2]);
    let like = Audio { rate, encoding: Encoding::Int16, channels };
    let mut output = Output::create(request.output, like, input.frames)?;

    report.status("Assuming", "that the left channel is the low half of a sample word");
    let breached = |breach| breached(request, breach);
    let mut host = Host::start(&plug_in, rate).map_err(breached)?;
    let values = choose_values(&mut host, &plug_in, request, report)?;
    let mut effect = host.create(values).map_err(breached)?;
    let mut is_over = false;
    for start in (0..input.frames).step_by(PIECE_FRAMES) {
        let piece = input.read(PIECE_FRAMES.min(input.frames - start))?;
        is_over |= piece.iter().flatten().any(|sample| sample.abs() > 1.0);
        let mut frames = quantised(&piece);
        effect.process(&mut frames).map_err(breached)?;
        let channel =
            |side: usize| frames.iter().map(|at| f32::from(at[side]) / FULL_SCALE).collect();
        output.write(vec![channel(0), channel(1)])?;
    }
    let mut findings = reported_clipping(request, rate, effect.clipping());
    let message = "the input goes past full scale, which 16 bits cannot hold";
    findings.extend(is_over.then(|| CLIPPING.at(&*input.path, message)));
    let later = host.kill().map_err(breached)?;
    findings.extend(later.map(|later| breached(later).severity(Severity::Warning)));
    report.check(findings).map(|()| output)
}

fn breached(request: &Request, breach: Breach) -> Diagnostic {
    breach.at(input::shown(request.bundle))
}

fn check_input(Input { path, rate, channels, .. }: &Input) -> Outcome {
    let (lowest, highest) = RATES.into_inner();
    let message = if !RATES.contains(rate) {
        format!("the rate is {rate} Hz, and may be {lowest} to {highest} Hz")
    } else if *channels > 2 {
        format!("StudioSound takes 1 or 2 channels, not {channels}")
    } else {
        return Ok(());
    };
    Err(WAV_FILE.at(&**path, message).into())
}

/// One or two channels in 16-bit stereo, which is all that StudioSound has.
fn quantised(channels: &[Vec<f32>]) -> Vec<Frame> {
    let (left, right) = (&channels[0], &channels[channels.len() - 1]);
    let quantise = |sample: &f32| (sample * FULL_SCALE).round() as i16;
    left.iter().zip(right).map(|(left, right)| [quantise(left), quantise(right)]).collect()
}

fn reported_clipping(request: &Request, rate: u32, clipping: Clipping) -> Diagnostics {
    let warn = |(side, frame): (&str, Option<usize>)| {
        let seconds = frame? as f64 / f64::from(rate);
        let message = format!("the effect reports clipping on the {side}, first at {seconds:.2} s");
        Some(CLIPPING.at(input::shown(request.bundle), message))
    };
    ["left", "right"].into_iter().zip(clipping).filter_map(warn).collect()
}

/// Applies the settings to the defaults, and shows the result.
fn choose_values(
    host: &mut Host,
    plug_in: &PlugIn,
    request: &Request,
    report: &Report,
) -> Outcome<Values> {
    let parameters: Vec<_> = plug_in.description.parameters().collect();
    let names: Vec<_> = parameters.iter().map(|(_, parameter)| parameter.name.as_str()).collect();
    let breached = |breach| breached(request, breach);
    let mut values = plug_in.description.defaults();
    for setting in request.settings {
        let (slot, parameter) = parameters[setting.index_among(&names)?];
        let texts = texts_of(host, slot, parameter, values).map_err(breached)?;
        values[slot] = value_for(setting, parameter, &texts)?;
    }
    for &(slot, parameter) in &parameters {
        // A user can reach any value, so every text must fit.
        texts_of(host, slot, parameter, values).map_err(breached)?;
    }
    // Last, so that a plug-in that notes each value as it is shown is left with these.
    for (slot, Parameter { name, .. }) in parameters {
        let (value, text) = (values[slot], host.text(slot, values).map_err(breached)?);
        let message = format!("the plug-in does not allow `{name}` to be {value} here");
        let text = text.ok_or_else(|| WRONG_CALL.at(input::shown(request.bundle), message))?;
        report.status("Set", format!("{name} = {value} ({text})"));
    }
    Ok(values)
}

/// The text of each value that the plug-in allows, while the other parameters have these `values`.
fn texts_of(
    host: &mut Host,
    slot: usize,
    parameter: &Parameter,
    mut values: Values,
) -> Result<BTreeMap<u32, String>, Breach> {
    let mut texts = BTreeMap::new();
    for value in parameter.min..=parameter.max {
        values[slot] = value;
        texts.extend(host.text(slot, values)?.map(|text| (value, text)));
    }
    Ok(texts)
}

/// A bare whole number is the value itself. Anything else is the text of one.
fn value_for(
    setting: &Setting,
    parameter: &Parameter,
    texts: &BTreeMap<u32, String>,
) -> Outcome<u32> {
    let Parameter { min, max, .. } = *parameter;
    let by_text = || texts.iter().find(|(_, text)| setting.reads(text)).map(|(value, _)| *value);
    let by_number = setting.value.parse().ok().filter(|value| (min..=max).contains(value));
    by_number.or_else(by_text).ok_or_else(|| {
        let fault = setting.refused(&format!("it takes {min} to {max}, or the text of a value"));
        match texts.values().next().zip(texts.values().next_back()) {
            Some((first, last)) => fault.help(format!("its texts run from `{first}` to `{last}`")),
            None => fault,
        }
        .into()
    })
}
