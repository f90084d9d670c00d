//! Whether a plug-in comes back as it was saved.

use plugwright_diagnostics::Severity;
use plugwright_host::{Fault, Habit, Parameter, Plugin};

use super::signal::Random;
use super::trial::{Settings, Trial};
use crate::base::report::count;
use crate::model::hosted::rules::{LOST_STATE, NOT_CHECKED};

/// Of the range: more than is lost by saving a value as text with a few decimals.
const TOLERANCE: f64 = 1e-3;

/// Random bytes of state are this many.
const NOISE_BYTES: usize = 4096;

/// The habits of the host that saves, and of the one that loads, with words for them.
struct Journey {
    from: &'static [Habit],
    to: &'static [Habit],
    words: &'static str,
}

const USUAL: Journey = Journey {
    from: &[Habit::ShortStreams],
    to: &[Habit::ShortStreams, Habit::LateHandler],
    words: "",
};
const ABROAD: [Journey; 2] = [
    Journey {
        from: &[Habit::DecimalComma],
        to: &[],
        words: ", when saved in a locale with a decimal comma",
    },
    Journey {
        from: &[],
        to: &[Habit::DecimalComma],
        words: ", when loaded in a locale with a decimal comma",
    },
];

struct Loss {
    index: usize,
    saved: f64,
    restored: f64,
}

pub fn check(trial: &mut Trial) -> Result<(), Fault> {
    let (subject, mut random) = (trial.subject, Random(2));
    let far_end = |it: &Parameter| if it.position_of(it.default) < 0.5 { 1.0 } else { 0.0 };
    let far_half = subject.settings(|it| far_end(it) / 2.0 + 0.05 + 0.4 * random.next());
    let Some(at_home) = round_trip(trial, &far_half, &USUAL)? else { return Ok(()) };
    let mut losses = Vec::from_iter(&at_home);
    if !losses.is_empty() && !subject.hosted.hosting.declares_steps {
        // One with steps that it does not declare may echo any value, and yet save only the step.
        // The end of its range is always a step.
        let again = round_trip(trial, &subject.settings(far_end), &USUAL)?.unwrap_or_default();
        losses.retain(|loss| again.iter().any(|it| it.index == loss.index));
    }
    if report(trial, &losses, &USUAL) || far_half.is_empty() {
        return Ok(());
    }
    if !subject.hosted.library.has_decimal_comma()? {
        let message = "this machine has no locale with a decimal comma to save the state in";
        trial.report(&NOT_CHECKED, message);
        return Ok(());
    }
    for journey in &ABROAD {
        let Some(abroad) = round_trip(trial, &far_half, journey)? else { break };
        let is_new = |loss: &&Loss| at_home.iter().all(|it| it.index != loss.index);
        if report(trial, &Vec::from_iter(abroad.iter().filter(is_new)), journey) {
            break;
        }
    }
    Ok(())
}

/// Hosts leave it to a VST3 to remember that it was bypassed.
pub fn check_bypass(trial: &mut Trial) -> Result<(), Fault> {
    let subject = trial.subject;
    let bypass = subject.description.parameters.iter().position(|it| it.is_bypass);
    if let Some(index) = bypass.filter(|_| subject.hosted.hosting.saves_own_bypass)
        && round_trip(trial, &vec![(index, 1.0)], &USUAL)?.is_some_and(|it| !it.is_empty())
    {
        trial
            .report(&LOST_STATE, "the plug-in was saved while bypassed, and came back switched on");
    }
    Ok(())
}

/// A project's file may be cut short or damaged. The plug-in may refuse that, but not crash.
pub fn check_damaged(trial: &mut Trial) -> Result<(), Fault> {
    let can_refuse = trial.subject.hosted.hosting.may_refuse_state;
    let Some(state) = trial.plugin.save()?.filter(|_| can_refuse) else { return Ok(()) };
    let (own, mut random) = (plugwright_host::own_state(&state), Random(4));
    let noise = (0..NOISE_BYTES).map(|_| (random.next() * 256.0) as u8).collect();
    for (what, bytes) in
        [("empty", Vec::new()), ("cut short", own[..own.len() / 2].into()), ("random bytes", noise)]
    {
        trial.now(format!("with a state that is {what}"));
        trial.plugin.load(bytes)?;
    }
    Ok(())
}

/// False if there is nothing to report.
fn report(trial: &mut Trial, losses: &[&Loss], journey: &Journey) -> bool {
    let [Loss { index, saved, restored }, others @ ..] = losses else { return false };
    let (name, words) = (&trial.subject.description.parameters[*index].name, journey.words);
    let mut message =
        format!("`{name}` was saved at {saved:.4} and came back as {restored:.4}{words}");
    if !others.is_empty() {
        message += &format!("; the state also loses {}", count(others.len(), "other parameter"));
    }
    trial.report(&LOST_STATE, message);
    true
}

/// `None`, after any finding, if there is no state to compare.
fn round_trip(
    trial: &mut Trial,
    wanted: &Settings,
    journey: &Journey,
) -> Result<Option<Vec<Loss>>, Fault> {
    trial.circumstances = None;
    trial.renew_with(journey.from)?;
    let held = hold(trial, wanted.clone())?;
    // A controller can show the right values while the sound has lost them. Saving again asks the
    // part that makes the sound.
    for _ in 0..=u8::from(trial.subject.hosted.hosting.has_controller) {
        if !carry_to_new_instance(trial, &held, journey)? {
            return Ok(None);
        }
        trial.start()?;
        trial.settled_values()?;
    }
    let (values, parameters) = (trial.settled_values()?, &trial.subject.description.parameters);
    let loss = |(index, saved): (usize, f64)| {
        let restored = *values.get(index)?;
        (!is_near(&parameters[index], saved, restored)).then_some(Loss { index, saved, restored })
    };
    Ok(Some(held.into_iter().filter_map(loss).collect()))
}

/// Makes the settings, and gives the values that the plug-in then holds.
fn hold(trial: &mut Trial, wanted: Settings) -> Result<Settings, Fault> {
    trial.start()?;
    trial.plugin.set_values(wanted.clone())?;
    let (first, second) = (trial.settled_values()?, trial.settled_values()?);
    let held = |(index, wanted): (usize, f64)| {
        let (parameter, value) =
            (&trial.subject.description.parameters[index], *second.get(index)?);
        // VST2 cannot mark a meter, but a meter is not automatable, or does not stay where it is put.
        let is_taken = parameter.is_automatable || is_near(parameter, wanted, value);
        (is_taken && is_near(parameter, *first.get(index)?, value)).then_some((index, value))
    };
    Ok(wanted.into_iter().filter_map(held).collect())
}

/// False, after any finding, if there is no state to compare.
fn carry_to_new_instance(
    trial: &mut Trial,
    held: &Settings,
    journey: &Journey,
) -> Result<bool, Fault> {
    let state = trial.plugin.save()?;
    if state.is_none() && !trial.subject.hosted.hosting.host_saves_values {
        if !held.is_empty() {
            let message = "the plug-in has parameters, but no `state` extension to save them with";
            let finding = trial.subject.finding(&LOST_STATE, message);
            trial.findings.push(finding.severity(Severity::Warning));
        }
        return Ok(false);
    }
    trial.renew_with(journey.to)?;
    trial.now(format!("after a state was loaded into a new instance{}", journey.words));
    // For a VST2 plug-in with no chunk, hosts save the values.
    let Some(state) = state else { return trial.plugin.set_values(held.clone()).map(|()| true) };
    let is_loaded = trial.plugin.load(state)?;
    if !is_loaded {
        let message = format!("the plug-in cannot load the state that it saved{}", journey.words);
        trial.report(&LOST_STATE, message);
    }
    Ok(is_loaded)
}

fn is_near(parameter: &Parameter, a: f64, b: f64) -> bool {
    (a - b).abs() <= (parameter.max - parameter.min) * TOLERANCE
}
