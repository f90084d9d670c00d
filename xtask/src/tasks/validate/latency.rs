//! Whether the latency that a plug-in reports is the one that it has, bypassed too.

use plugwright_host::{Fault, Plugin, Stretch};

use super::impulse::{self, Verdict};
use super::trial::{Trial, USUAL_BLOCK, USUAL_RATE};
use crate::base::report::count;
use crate::model::hosted::rules::{FALSE_LATENCY, NOT_CHECKED};

/// Two, since a latency that is fixed in time is often reported as if fixed in samples.
const RATES: [f64; 2] = [USUAL_RATE, 96_000.0];
/// For fades at the start, and into bypass, to finish.
const SETTLING_SECONDS: f64 = 0.25;
/// How much later than reported a response is still heard.
const LISTENING_SECONDS: f64 = 0.5;
/// Loud enough to open a gate, and too quiet for most limiters.
const IMPULSE: f32 = 0.25;
/// Below this, output counts as silence.
const QUIET: f32 = 1e-6;

struct Measurement {
    reported: i64,
    verdict: Verdict,
}

pub fn check(trial: &mut Trial) -> Result<(), Fault> {
    let description = trial.subject.description;
    if description.inputs.is_empty() || description.outputs.is_empty() {
        return Ok(());
    }
    for is_bypassed in [false, true] {
        for rate in RATES {
            let earlier = trial.findings.len();
            check_at(trial, rate, is_bypassed)?;
            // The next rate would only say the same.
            if trial.findings.len() > earlier {
                break;
            }
        }
    }
    Ok(())
}

fn check_at(trial: &mut Trial, rate: f64, is_bypassed: bool) -> Result<(), Fault> {
    // A new instance has no echo of the last impulse in it.
    trial.renew()?;
    let circumstances = format!("{}at {rate} Hz", if is_bypassed { "bypassed " } else { "" });
    trial.circumstances = Some(circumstances.clone());
    if !trial.start_at(rate, USUAL_BLOCK)? {
        return Ok(());
    }
    // Bypass is switched as a user would, while audio runs.
    trial.play_silence(USUAL_BLOCK)?;
    let before = trial.plugin.latency()?;
    if is_bypassed && !trial.plugin.set_bypass(true)? {
        return Ok(());
    }
    let mut measured = measure(trial, rate)?;
    let is_late = matches!(measured.verdict, Verdict::Late(_));
    if is_late && trial.subject.description.is_echoing && !is_bypassed {
        measured.verdict = Verdict::Unclear;
    }
    // VST2 forbids a change for bypass, so its hosts go on with the old latency.
    let is_fixed = is_bypassed && !trial.subject.hosted.hosting.bypass_may_change_latency;
    if is_fixed && measured.reported != before {
        let message = format!("bypass changes the latency from {before} to {}", measured.reported);
        trial.report(&FALSE_LATENCY, message);
    } else {
        report(trial, &measured, &circumstances);
    }
    Ok(())
}

fn measure(trial: &mut Trial, rate: f64) -> Result<Measurement, Fault> {
    let description = trial.subject.description;
    let main_outputs = |mut channels: Vec<Vec<f32>>| {
        channels.truncate(description.outputs[0]);
        channels
    };
    let idle = main_outputs(trial.play_silence((rate * SETTLING_SECONDS) as usize)?);
    let floor = idle.iter().map(|it| impulse::peak(&it[it.len() / 2..])).fold(QUIET, f32::max);
    let reported = trial.plugin.latency()?;
    let latency = crate::model::hosted::usable_latency(reported, rate)?;

    let frames = latency + (rate * LISTENING_SECONDS) as usize;
    let channels = vec![vec![IMPULSE]; description.inputs[0]];
    let outputs = trial.plugin.process(Stretch { frames, channels, ..Stretch::default() })?;
    let mut levelled: Vec<_> =
        main_outputs(outputs).into_iter().map(|it| (impulse::peak(&it), it)).collect();
    levelled.sort_by(|a, b| b.0.total_cmp(&a.0));
    let loudest = levelled.first().map_or(&[][..], |(_, samples)| samples);
    Ok(Measurement { reported, verdict: impulse::judge(loudest, floor, latency) })
}

fn report(trial: &mut Trial, measured: &Measurement, circumstances: &str) {
    let reported = count(measured.reported as usize, "sample");
    let unmeasured =
        |why| format!("the latency {circumstances} could not be measured, since {why}");
    match measured.verdict {
        Verdict::Agrees => {}
        Verdict::Early(frame) | Verdict::Late(frame) => trial.report(
            &FALSE_LATENCY,
            format!("{circumstances} the plug-in reports a latency of {reported}, but has {frame}"),
        ),
        Verdict::Unclear => trial.report(&NOT_CHECKED, unmeasured("the output has no dry sound")),
        Verdict::Silent => trial.report(&NOT_CHECKED, unmeasured("no impulse came through")),
    }
}
