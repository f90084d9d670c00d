//! Whether a plug-in survives what happens in a day's work, in the orders that hosts do it.

use plugwright_host::{Change, Fault, Midi, Plugin, Stretch};

use super::signal::{self, Random};
use super::trial::{BURST_FRAMES, Trial, USUAL_BLOCK};
use crate::base::report::count;

/// The channels of the main input and output: mono, mono to stereo, stereo, quad, 5.1 and 7.1.
const LAYOUTS: [(usize, usize); 6] = [(1, 1), (1, 2), (2, 2), (4, 4), (6, 6), (8, 8)];
const MOST_PROGRAMS: usize = 32;
/// The frames between two points of automation.
const AUTOMATION_STEPS: [usize; 2] = [10, 1000];
/// A plug-in may load a file for each.
const MOST_CHANGES: usize = 64;
/// Too small for a 32-bit float to hold in the normal way.
const SUBNORMAL: f32 = 1e-40;

type Step = fn(&mut Trial) -> Result<(), Fault>;

/// Each is followed by audio.
const STEPS: &[(&str, Step)] = &[
    ("after a state was saved and loaded before any start", |trial| {
        reload(trial)?;
        trial.start()
    }),
    ("after a start and a stop with no audio between them", |trial| {
        trial.start()?;
        trial.plugin.stop()?;
        trial.start()
    }),
    ("after a reset in the middle of a sound", |trial| {
        let burst = trial.burst();
        trial.plugin.process(Stretch { frames: burst.frames / 2, ..burst })?;
        trial.plugin.reset()
    }),
    ("after a state was loaded while audio ran", reload),
    ("after parameters were set while it was stopped", |trial| {
        trial.plugin.stop()?;
        trial.plugin.set_values(trial.subject.settings(|it| it.position_of(it.default)))?;
        trial.start()
    }),
    ("after subnormal input", |trial| {
        let inputs = trial.subject.description.inputs.iter().sum();
        let (frames, channels) = (USUAL_BLOCK, vec![vec![SUBNORMAL; USUAL_BLOCK]; inputs]);
        trial.plugin.process(Stretch { frames, channels, ..Stretch::default() }).map(drop)
    }),
];

pub fn check_orders(trial: &mut Trial) -> Result<(), Fault> {
    for &(words, step) in STEPS {
        trial.now(words);
        step(trial)?;
        if trial.play(trial.burst())?.is_none() {
            break;
        }
    }
    Ok(())
}

fn reload(trial: &mut Trial) -> Result<(), Fault> {
    trial.plugin.save()?.map_or(Ok(()), |state| trial.plugin.load(state).map(drop))
}

pub fn check_automation(trial: &mut Trial) -> Result<(), Fault> {
    let (parameters, mut random) = (&trial.subject.description.parameters, Random(5));
    let is_lane =
        |index: &usize| parameters[*index].is_automatable && !parameters[*index].is_read_only;
    let lanes: Vec<usize> = (0..parameters.len()).filter(is_lane).collect();
    trial.start()?;
    for step in AUTOMATION_STEPS.into_iter().filter(|_| !lanes.is_empty()) {
        trial.now(format!("with a parameter set at random every {step} frames"));
        let change = |frame| {
            let index = lanes[(random.next() * lanes.len() as f64) as usize];
            Change::new(frame, index, parameters[index].value_at(random.next()))
        };
        trial
            .plugin
            .automate((0..BURST_FRAMES).step_by(step).take(MOST_CHANGES).map(change).collect())?;
        if trial.play(trial.burst())?.is_none() {
            break;
        }
    }
    Ok(())
}

pub fn check_midi(trial: &mut Trial) -> Result<(), Fault> {
    if !trial.subject.description.takes_midi {
        return Ok(());
    }
    let notes = |status: u8| (0..128).map(move |key| vec![status | (key % 16), key, 127 - key]);
    let controllers = (0..128).flat_map(|number| [127, 0].map(|value| vec![0xB0, number, value]));
    let others =
        [&[0xA0, 60, 127][..], &[0xD0, 127], &[0xE0, 0, 0], &[0xE0, 127, 127], &[0xC0, 127]];
    // An inquiry about the device, which any of them may be sent.
    let inquiry = vec![0xF0, 0x7E, 0x7F, 0x06, 0x01, 0xF7];
    let cases: [(&str, Vec<Vec<u8>>); 3] = [
        (
            "notes that end before they start, or start twice",
            [0x80, 0x90, 0x90, 0x80].into_iter().flat_map(notes).collect(),
        ),
        ("every controller at both of its ends", controllers.collect()),
        (
            "pressure, pitch bend, a program change and system exclusive",
            others.map(Vec::from).into_iter().chain([inquiry]).collect(),
        ),
    ];
    trial.start()?;
    for (words, messages) in cases {
        trial.now(format!("with {words}"));
        let (mut stretch, step) = (trial.burst(), BURST_FRAMES / messages.len());
        stretch
            .midi
            .extend((0..).step_by(step).zip(messages).map(|(frame, bytes)| Midi { frame, bytes }));
        stretch.midi.sort_by_key(|it| it.frame);
        if trial.play(stretch)?.is_none() {
            break;
        }
    }
    Ok(())
}

pub fn check_programs(trial: &mut Trial) -> Result<(), Fault> {
    let description = trial.subject.description;
    let step = description.programs.len().div_ceil(MOST_PROGRAMS).max(1);
    trial.start()?;
    for index in (0..description.programs.len()).step_by(step) {
        trial.now(format!("with program {}", index + 1));
        if !trial.plugin.set_program(index)?
            || trial.play(signal::burst(description, 2 * USUAL_BLOCK))?.is_none()
        {
            break;
        }
    }
    Ok(())
}

pub fn check_layouts(trial: &mut Trial) -> Result<(), Fault> {
    let has_input = !trial.subject.description.inputs.is_empty();
    for (inputs, outputs) in LAYOUTS {
        let inputs = if has_input { inputs } else { 0 };
        trial.now(format!("with {} in and {outputs} out", count(inputs, "channel")));
        if trial.plugin.set_channels(inputs, outputs)? {
            let burst = signal::burst(&trial.plugin.describe()?, 4 * USUAL_BLOCK);
            trial.start()?;
            if trial.play(burst)?.is_none() {
                break;
            }
        }
    }
    Ok(())
}
