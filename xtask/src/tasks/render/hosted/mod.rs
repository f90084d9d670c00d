//! Renders with a CLAP or VST2 plug-in, in a child process.

mod routing;
mod settings;
mod timeline;

use std::time::{Duration, Instant};

use plugwright_diagnostics::{Diagnostic, Diagnostics};
use plugwright_host::{Description, Fault, Plugin, Remote, Setup};
use plugwright_wav::Audio;

use self::timeline::Timeline;
use crate::base::Outcome;
use crate::base::faults::WRONG_CALL;
use crate::base::report::{Report, count};
use crate::model::built::Built;
use crate::model::hosted::rules::NON_FINITE_OUTPUT;
use crate::model::hosted::{self, Hosted};
use crate::model::render::{Backend, CLIPPING, Request};

pub static BACKEND: Backend = Backend { recognises: hosted::recognises, render };

const BLOCK: usize = 512;
/// Progress is shown at each tenth of a sound this long, and for any sound after each wait.
const LONG_SECONDS: usize = 60;
const PROGRESS_WAIT: Duration = Duration::from_secs(5);

fn render(request: &Request, report: &mut Report) -> Outcome<Audio> {
    let hosted = Hosted::open(&Built::open(request.bundle)?, request.host)?;
    let faulted = |fault| hosted.fault(fault);
    let entry = hosted.only_entry(request.host)?;
    let mut plugin = hosted.library.load(&entry).map_err(faulted)?;
    let description = plugin.describe().map_err(faulted)?;
    check_ports(&hosted, &description, request)?;
    let inputs = routing::inputs(&description, request, report)?;
    let timeline = Timeline::new(request, &inputs, description.outputs[0])?;
    let changed = settings::apply(&mut plugin, &hosted, &entry, &description, request.settings)?;

    let rate = request.input.rate;
    let channels = run(&mut plugin, &timeline, description.outputs[0], report).map_err(faulted)?;
    // Some plug-ins only show a new value once they have processed with it.
    if !changed.is_empty() {
        let texts = plugin.texts().map_err(faulted)?;
        for (index, text) in texts.iter().enumerate().filter(|(index, _)| changed.contains(index)) {
            report.status("Set", format_args!("{} = {text}", description.parameters[index].name));
        }
    }
    plugin.close().map_err(faulted)?;

    let output = Audio { rate, encoding: request.input.encoding, channels };
    report.check(Diagnostics::from_iter(check_levels(&hosted, &output)))?;
    Ok(output)
}

fn check_ports(hosted: &Hosted, description: &Description, request: &Request) -> Outcome {
    let lack = if description.outputs.first().is_none_or(|&channels| channels == 0) {
        "has no audio output"
    } else if request.song.is_some() && !description.takes_midi {
        "takes no MIDI"
    } else {
        return Ok(());
    };
    Err(WRONG_CALL.at(&*hosted.path, format!("`{}` {lack}", description.name)).into())
}

/// The main output, with the plug-in's latency taken out.
fn run(
    plugin: &mut Remote,
    timeline: &Timeline,
    channels: usize,
    report: &Report,
) -> Result<Vec<Vec<f32>>, Fault> {
    let (sample_rate, frames) = (timeline.rate, timeline.frames);
    if !plugin.start(Setup { sample_rate, max_block: BLOCK, is_offline: true })? {
        return Err(Fault::Refused(format!("the plug-in will not start at {sample_rate} Hz")));
    }
    let mut output = vec![Vec::new(); channels];
    let mut progress = Progress {
        is_long: frames >= LONG_SECONDS * sample_rate as usize,
        tenths: 0,
        shown: Instant::now(),
    };
    let (mut done, mut latency) = (0, 0);
    while done < frames + latency {
        let stretch = timeline.stretch(done, frames + latency);
        done += stretch.frames;
        let processed = plugin.process(stretch)?;
        if processed.len() < channels {
            return Err(Fault::Refused("the plug-in dropped outputs as it started".into()));
        }
        output.iter_mut().zip(processed).for_each(|(all, more)| all.extend_from_slice(&more));
        if done == frames {
            // Not sooner, since a setting may only change it once audio has run.
            latency = hosted::usable_latency(plugin.latency()?, sample_rate)?;
        }
        progress.show(done, frames, report);
    }
    if latency > 0 {
        output.iter_mut().for_each(|channel| drop(channel.drain(..latency)));
        report.status("Removed", format_args!("a latency of {}", count(latency, "sample")));
    }
    Ok(output)
}

struct Progress {
    is_long: bool,
    tenths: usize,
    shown: Instant,
}

impl Progress {
    fn show(&mut self, done: usize, total: usize, report: &Report) {
        let percent = (done as f64 / total as f64 * 100.0) as usize;
        let is_due =
            (self.is_long && percent / 10 > self.tenths) || self.shown.elapsed() >= PROGRESS_WAIT;
        if is_due && done < total {
            report.status("Rendering", format_args!("{percent}%"));
            (self.tenths, self.shown) = (percent / 10, Instant::now());
        }
    }
}

fn check_levels(hosted: &Hosted, output: &Audio) -> Option<Diagnostic> {
    let peak = output
        .channels
        .iter()
        .filter_map(|channel| channel.iter().map(|it| it.to_bits() << 1).max());
    // With the sign gone, floats sort as their bits do, and NaN comes last.
    let peak = f32::from_bits(peak.max()? >> 1);
    if !peak.is_finite() {
        let (frame, what) = hosted::first_non_finite(&output.channels)?;
        let seconds = frame as f64 / f64::from(output.rate);
        return Some(NON_FINITE_OUTPUT.at(&*hosted.path, format!("{what} at {seconds:.3} s")));
    }
    (peak > 1.0 && !output.encoding.is_float()).then(|| {
        let message = format!("the output peaks at {:+.1} dB", 20.0 * peak.log10());
        CLIPPING
            .at(&*hosted.path, message)
            .help("a floating-point input gives output that is not cut off")
    })
}
