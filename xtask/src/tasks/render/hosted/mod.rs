//! Renders with a CLAP or VST2 plug-in, in a child process.

mod levels;
mod routing;
mod settings;
mod timeline;

use std::time::{Duration, Instant};

use plugwright_diagnostics::Diagnostics;
use plugwright_host::{Description, Fault, Plugin, Remote, Setup};
use plugwright_wav::Audio;

use self::levels::Levels;
use self::routing::Routing;
use self::timeline::Timeline;
use crate::base::Outcome;
use crate::base::faults::WRONG_CALL;
use crate::base::report::{Report, count};
use crate::model::built::Built;
use crate::model::hosted::{self, Hosted};
use crate::model::render::{Backend, Input, Output, Request};

pub static BACKEND: Backend = Backend { recognises: hosted::recognises, render };

const BLOCK: usize = 512;
/// Progress is shown at each tenth of a sound this long, and for any sound after each wait.
const LONG_SECONDS: usize = 60;
const PROGRESS_WAIT: Duration = Duration::from_secs(5);

fn render(request: &Request, input: &mut Input, report: &mut Report) -> Outcome<Output> {
    let hosted = Hosted::open(&Built::open(request.bundle)?, request.host)?;
    let faulted = |fault| hosted.fault(fault);
    let entry = hosted.only_entry(request.host)?;
    let mut plugin = hosted.library.load(&entry).map_err(faulted)?;
    let description = plugin.describe().map_err(faulted)?;
    check_ports(&hosted, &description, request)?;
    let routing = Routing::choose(&description, input, report)?;
    let timeline = Timeline::new(request, input);
    let (rate, encoding, channels) = (input.rate, input.encoding, description.outputs[0]);
    let like = Audio { rate, encoding, channels: vec![Vec::new(); channels] };
    let mut output = Output::create(request.output, like, timeline.frames)?;
    let changed = settings::apply(&mut plugin, &hosted, &entry, &description, request.settings)?;

    let mut levels = Levels::default();
    let mut next_input = |frames| input.read(frames).map(|channels| routing.apply(channels));
    let mut take_output = |mut piece: Vec<Vec<f32>>| {
        if piece.len() < channels {
            let dropped = Fault::Refused("the plug-in dropped outputs as it started".into());
            return Err(faulted(dropped).into());
        }
        piece.truncate(channels);
        levels.watch(&piece);
        output.write(piece)
    };
    run(&mut plugin, &hosted, &timeline, &mut next_input, &mut take_output, report)?;
    // Some plug-ins only show a new value once they have processed with it.
    if !changed.is_empty() {
        let texts = plugin.texts().map_err(faulted)?;
        for (index, text) in texts.iter().enumerate().filter(|(index, _)| changed.contains(index)) {
            report.status("Set", format_args!("{} = {text}", description.parameters[index].name));
        }
    }
    plugin.close().map_err(faulted)?;

    report.check(Diagnostics::from_iter(levels.finding(&hosted.path, rate, encoding)))?;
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

/// Plays the timeline, and passes on the output with the plug-in's latency taken out.
fn run(
    plugin: &mut Remote,
    hosted: &Hosted,
    timeline: &Timeline,
    next_input: &mut dyn FnMut(usize) -> Outcome<Vec<Vec<f32>>>,
    take_output: &mut dyn FnMut(Vec<Vec<f32>>) -> Outcome,
    report: &Report,
) -> Outcome {
    let faulted = |fault| hosted.fault(fault);
    let (sample_rate, frames) = (timeline.rate, timeline.frames);
    if !plugin.start(Setup { sample_rate, max_block: BLOCK, is_offline: true }).map_err(faulted)? {
        let refused = Fault::Refused(format!("the plug-in will not start at {sample_rate} Hz"));
        return Err(faulted(refused).into());
    }
    let mut progress = Progress {
        is_long: frames >= LONG_SECONDS * sample_rate as usize,
        tenths: 0,
        shown: Instant::now(),
    };
    let (mut done, mut latency) = (0, 0);
    while done < frames + latency {
        let mut stretch =
            timeline.stretch(done, if done < frames { frames } else { frames + latency });
        let length = stretch.frames;
        stretch.channels = next_input(length)?;
        let mut processed = plugin.process(stretch).map_err(faulted)?;
        if done == 0 {
            // Not sooner, since a setting may only change it once audio has run.
            let reported = plugin.latency().and_then(|it| hosted::usable_latency(it, sample_rate));
            latency = reported.map_err(faulted)?;
        }
        let early = latency.saturating_sub(done);
        processed.iter_mut().for_each(|channel| drop(channel.drain(..early.min(channel.len()))));
        take_output(processed)?;
        done += length;
        progress.show(done, frames, report);
    }
    if latency > 0 {
        report.status("Removed", format_args!("a latency of {}", count(latency, "sample")));
    }
    Ok(())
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
