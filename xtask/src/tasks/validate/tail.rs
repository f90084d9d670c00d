//! Whether an effect has fallen silent when it says that it has. Hosts stop calling it then.

use plugwright_host::{Fault, Plugin};

use super::impulse::peak;
use super::trial::{Trial, USUAL_RATE};
use crate::base::report::count;
use crate::model::hosted::rules::SPEC_VIOLATION;
use crate::model::hosted::usable_latency;

/// A quarter of a second, for filters to ring out.
const GRACE: usize = USUAL_RATE as usize / 4;
const LISTENING: usize = USUAL_RATE as usize / 4;
/// A longer tail would take too long to wait for.
const MOST_TAIL: usize = 5 * USUAL_RATE as usize;
/// -50 dB.
const AUDIBLE: f32 = 0.003;

pub fn check(trial: &mut Trial) -> Result<(), Fault> {
    if trial.subject.description.inputs.is_empty() || trial.subject.details.is_instrument {
        return Ok(());
    }
    trial.now("while its tail was measured");
    trial.start()?;
    let level = |output: Vec<Vec<f32>>| output.iter().map(|it| peak(it)).fold(0.0, f32::max);
    let idle = level(trial.play_silence(LISTENING)?);
    let Some(tail) = trial.plugin.tail()?.map(|it| it as usize) else { return Ok(()) };
    if idle > AUDIBLE / 10.0 || tail > MOST_TAIL {
        return Ok(());
    }
    trial.plugin.process(trial.burst())?;
    let latency = usable_latency(trial.plugin.latency()?, USUAL_RATE)?;
    trial.play_silence(tail + latency + GRACE)?;
    if level(trial.play_silence(LISTENING)?) > AUDIBLE {
        let tail = count(tail, "sample");
        let message = format!(
            "the plug-in reports a tail of {tail}, but sounds for longer, so hosts cut it off"
        );
        trial.report(&SPEC_VIOLATION, message);
    }
    Ok(())
}
