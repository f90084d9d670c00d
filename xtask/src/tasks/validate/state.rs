//! Whether a plug-in comes back as it was saved.

use plugwright_diagnostics::Severity;
use plugwright_host::{Fault, Parameter, Plugin};

use super::signal::Random;
use super::trial::{Settings, Trial};
use crate::base::report::count;
use crate::model::hosted::rules::LOST_STATE;

/// Of the range: more than is lost by saving a value as text with a few decimals.
const TOLERANCE: f64 = 1e-3;

struct Loss {
    index: usize,
    saved: f64,
    restored: f64,
}

pub fn check(trial: &mut Trial) -> Result<(), Fault> {
    let (subject, mut random) = (trial.subject, Random(2));
    let far_end = |it: &Parameter| if it.position_of(it.default) < 0.5 { 1.0 } else { 0.0 };
    let far_half = subject.settings(|it| far_end(it) / 2.0 + 0.05 + 0.4 * random.next());
    let mut losses = round_trip(trial, far_half)?;
    if !losses.is_empty() && !subject.hosted.conventions().declares_steps {
        // One with steps that it does not declare may echo any value, and yet save only the step.
        // The end of its range is always a step.
        trial.renew()?;
        let again = round_trip(trial, subject.settings(far_end))?;
        losses.retain(|loss| again.iter().any(|it| it.index == loss.index));
    }
    if let [Loss { index, saved, restored }, others @ ..] = &losses[..] {
        let name = &subject.description.parameters[*index].name;
        let mut message =
            format!("`{name}` was saved at {saved:.4} and came back as {restored:.4}");
        if !others.is_empty() {
            message +=
                &format!("; the state also loses {}", count(others.len(), "other parameter"));
        }
        trial.report(&LOST_STATE, message);
    }
    Ok(())
}

fn round_trip(trial: &mut Trial, wanted: Settings) -> Result<Vec<Loss>, Fault> {
    let held = hold(trial, wanted)?;
    if !carry_to_new_instance(trial, &held)? {
        return Ok(Vec::new());
    }
    trial.start()?;
    let (values, parameters) = (trial.settled_values()?, &trial.subject.description.parameters);
    let loss = |(index, saved): (usize, f64)| {
        let restored = *values.get(index)?;
        (!is_near(&parameters[index], saved, restored)).then_some(Loss { index, saved, restored })
    };
    Ok(held.into_iter().filter_map(loss).collect())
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
fn carry_to_new_instance(trial: &mut Trial, held: &Settings) -> Result<bool, Fault> {
    let state = trial.plugin.save()?;
    if state.is_none() && !trial.subject.hosted.conventions().host_saves_values {
        if !held.is_empty() {
            let message = "the plug-in has parameters, but no `state` extension to save them with";
            let finding = trial.subject.finding(&LOST_STATE, message);
            trial.findings.push(finding.severity(Severity::Warning));
        }
        return Ok(false);
    }
    trial.renew()?;
    trial.circumstances = Some("after a state was loaded into a new instance".into());
    // For a VST2 plug-in with no chunk, hosts save the values.
    let Some(state) = state else { return trial.plugin.set_values(held.clone()).map(|()| true) };
    let is_loaded = trial.plugin.load(state)?;
    if !is_loaded {
        trial.report(&LOST_STATE, "the plug-in cannot load the state that it saved");
    }
    Ok(is_loaded)
}

fn is_near(parameter: &Parameter, a: f64, b: f64) -> bool {
    (a - b).abs() <= (parameter.max - parameter.min) * TOLERANCE
}
