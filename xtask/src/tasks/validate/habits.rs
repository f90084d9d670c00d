//! Whether a plug-in sounds right whatever a host does with the freedom that it has.

use plugwright_host::{Fault, Habit, Plugin};

use super::impulse::peak;
use super::trial::{Subject, Trial};
use crate::model::hosted::rules::{HOST_DEPENDENT_OUTPUT, SPEC_VIOLATION};

/// Of the peak: more than a different order of sums changes a sample by.
const ROUNDING: f32 = 1e-3;
/// Below this, output counts as silence.
const QUIET: f32 = 1e-5;
/// How many times louder or softer 64-bit samples may make the sound.
const MOST_LEVEL_CHANGE: f32 = 4.0;
/// A stale sample is 1,000, and no sound comes near this.
const STALE: f32 = 100.0;

type Output = Vec<Vec<f32>>;

struct Case {
    habits: &'static [Habit],
    words: &'static str,
    applies: fn(&Subject) -> bool,
    expected: Expected,
}

#[derive(Clone, Copy)]
enum Expected {
    /// The same samples as in the usual host.
    Same,
    /// Much the same level.
    Alike,
    /// Nothing of what the buffers held before.
    Written,
    /// The sound may rightly differ.
    Finite,
}

const fn always(habits: &'static [Habit], words: &'static str, expected: Expected) -> Case {
    Case { habits, words, applies: |_| true, expected }
}

const CASES: &[Case] = &[
    always(&[Habit::StaleOutputs], "with output buffers that were not cleared", Expected::Written),
    Case {
        habits: &[Habit::InPlace],
        words: "with outputs that share the inputs' memory",
        applies: |it| it.details.works_in_place,
        expected: Expected::Same,
    },
    Case {
        habits: &[Habit::Doubles],
        words: "with 64-bit samples",
        applies: |it| it.details.takes_doubles,
        expected: Expected::Alike,
    },
    Case {
        habits: &[Habit::Doubles, Habit::InPlace],
        words: "with 64-bit samples in shared memory",
        applies: |it| it.details.takes_doubles && it.details.works_in_place,
        expected: Expected::Alike,
    },
    Case {
        habits: &[Habit::MainBusesOnly, Habit::StaleOutputs],
        words: "with the inactive buses left out",
        applies: |it| {
            let most_buses = it.description.inputs.len().max(it.description.outputs.len());
            it.hosted.hosting.may_omit_buses && most_buses > 1
        },
        expected: Expected::Written,
    },
    always(
        &[Habit::SilenceFlags, Habit::StaleOutputs],
        "with silent inputs flagged so",
        Expected::Written,
    ),
    always(&[Habit::NoTransport], "with no tempo or position", Expected::Finite),
    always(&[Habit::RestlessTransport], "with a transport that jumps and stops", Expected::Finite),
    always(&[Habit::Sibling], "after another instance was destroyed", Expected::Finite),
    always(
        &[Habit::AudioThread],
        "with audio on one thread while another saves the state",
        Expected::Finite,
    ),
];

/// Stops at the first fault, since the later cases build on the earlier ones.
pub fn check(trial: &mut Trial) -> Result<(), Fault> {
    let Some(usual) = listen(trial)? else { return Ok(()) };
    for case in CASES.iter().filter(|case| (case.applies)(trial.subject)) {
        trial.now(case.words);
        let Some(output) = listen_with(trial, case.habits)? else { break };
        let Some(difference) = difference(case.expected, &usual, &output) else { continue };
        // Noise, or work on other threads, makes some plug-ins sound different each time.
        let mut repeats = |habits, before: &Output| {
            Ok::<_, Fault>(
                listen_with(trial, habits)?.is_some_and(|it| first_change(before, &it).is_none()),
            )
        };
        let is_sure = matches!(case.expected, Expected::Written)
            || (repeats(&[], &usual)? && repeats(case.habits, &output)?);
        if is_sure {
            trial.report(&HOST_DEPENDENT_OUTPUT, format!("{}, {difference}", case.words));
            break;
        }
    }
    Ok(())
}

/// The hosts in common use offer these services, so a crash for want of one is only a warning.
pub fn check_minimal_host(trial: &mut Trial) -> Result<(), Fault> {
    const WORDS: &str = "in a host that offers nothing optional";
    trial.now(WORDS);
    match listen_with(trial, &[Habit::Minimal]).and_then(|_| trial.plugin.stop()) {
        Err(fault @ Fault::Crashed { .. }) => {
            let finding = trial.subject.finding(&SPEC_VIOLATION, format!("{fault}, {WORDS}"));
            let help = "such a host has no CLAP extensions, and gives a VST2 null for the time";
            trial.findings.push(finding.help(help));
            trial.renew()
        }
        outcome => outcome,
    }
}

pub fn check_null_pointers(trial: &mut Trial) -> Result<(), Fault> {
    trial.now("with null for every pointer that may be null");
    trial.renew_with(&[Habit::NullPointers])?;
    trial.start()?;
    trial.plugin.set_values(trial.subject.settings(|it| it.position_of(it.default)))?;
    trial.play(trial.burst()).map(drop)
}

fn listen_with(trial: &mut Trial, habits: &[Habit]) -> Result<Option<Output>, Fault> {
    trial.renew_with(habits)?;
    listen(trial)
}

fn listen(trial: &mut Trial) -> Result<Option<Output>, Fault> {
    trial.start()?;
    trial.play(trial.burst())
}

/// Words for how `output` falls short, if it does.
fn difference(expected: Expected, usual: &Output, output: &Output) -> Option<String> {
    match expected {
        Expected::Same => first_change(usual, output).map(|(channel, frame)| {
            format!("output {} is different from frame {frame} on", channel + 1)
        }),
        Expected::Alike => {
            let [before, now] = [usual, output].map(|it| level(it).max(QUIET));
            ((now / before).max(before / now) > MOST_LEVEL_CHANGE).then(|| {
                format!("the output's peak changes by {:+.0} dB", 20.0 * (now / before).log10())
            })
        }
        Expected::Written if level(usual) < STALE / 2.0 => {
            let channel = output.iter().position(|it| peak(it) > STALE)?;
            Some(format!("output {} keeps what its buffer held before", channel + 1))
        }
        Expected::Written | Expected::Finite => None,
    }
}

/// The channel and the frame of a sample that differs by more than rounding.
fn first_change(before: &Output, now: &Output) -> Option<(usize, usize)> {
    // Most are the same to the bit, which is quick to see.
    if before == now {
        return None;
    }
    let most = (level(before) * ROUNDING).max(QUIET);
    before.iter().zip(now).enumerate().find_map(|(channel, (before, now))| {
        Some((channel, before.iter().zip(now).position(|(a, b)| (a - b).abs() > most)?))
    })
}

fn level(output: &Output) -> f32 {
    output.iter().map(|it| peak(it)).fold(0.0, f32::max)
}
