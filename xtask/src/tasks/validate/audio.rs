//! Whether a plug-in's output stays finite.

use plugwright_diagnostics::Severity;
use plugwright_host::{Fault, Plugin, Stretch};

use super::signal::{self, Random};
use super::trial::{Settings, Trial, USUAL_RATE};
use crate::model::hosted::rules::{NON_FINITE_OUTPUT, NOT_CHECKED};

/// Each rate with its largest block. 47,952 Hz is 48 kHz pulled down for film.
const SETUPS: &[(f64, usize)] = &[
    (USUAL_RATE, 512),
    (44_100.0, 4099),
    (22_050.0, 61),
    (47_952.05, 1),
    (96_000.0, 1023),
    (192_000.0, 8191),
];
/// Hosts allow these, for telephones, oversampling and export, but few users meet them.
const RARE_SETUPS: &[(f64, usize)] = &[(8000.0, 256), (384_000.0, 512), (USUAL_RATE, 16_384)];
/// A size above the largest block stands for that.
const BLOCKS: &[usize] = &[usize::MAX, 1, 2, 3, 7, 13, 31, 64, 127, 333, 509];
const FRAMES: usize = 16_384;
const RANDOM_SETTINGS: usize = 4;
/// Each is tried alone in a new process, to find the one that is to blame.
const MOST_SUSPECTS: usize = 64;

pub fn check_rates_and_blocks(trial: &mut Trial) -> Result<(), Fault> {
    for &(rate, max_block) in SETUPS {
        let circumstances = format!("at {rate} Hz, in blocks of up to {max_block}");
        trial.circumstances = Some(circumstances.clone());
        if !trial.start_at(rate, max_block)? {
            trial.report(&NOT_CHECKED, format!("the plug-in declines to run {circumstances}"));
            continue;
        }
        let frames = FRAMES.min(max_block * 1024);
        let burst = signal::burst(trial.subject.description, frames);
        if let Some(found) = play(trial, Stretch { blocks: BLOCKS.into(), ..burst })? {
            trial.report(&NON_FINITE_OUTPUT, format!("{found}, {circumstances}"));
            // It is likely to be in the plug-in's filters for good.
            break;
        }
    }
    Ok(())
}

pub fn check_rare_rates(trial: &mut Trial) -> Result<(), Fault> {
    for &(rate, max_block) in RARE_SETUPS {
        let circumstances = format!("at {rate} Hz, in blocks of up to {max_block}");
        trial.now(&circumstances);
        trial.renew()?;
        if trial.start_at(rate, max_block)?
            && let Some(found) = play(trial, signal::burst(trial.subject.description, FRAMES))?
        {
            let finding =
                trial.subject.finding(&NON_FINITE_OUTPUT, format!("{found}, {circumstances}"));
            trial.findings.push(finding.severity(Severity::Warning));
        }
        // Damage to memory often shows only as it is freed, and must not be blamed on the next.
        trial.plugin.stop()?;
    }
    Ok(())
}

pub fn check_settings(trial: &mut Trial) -> Result<(), Fault> {
    let (subject, mut random) = (trial.subject, Random(3));
    let mut cases = vec![
        ("at its lowest", subject.settings(|_| 0.0)),
        ("at its highest", subject.settings(|_| 1.0)),
    ];
    cases.extend(
        (0..RANDOM_SETTINGS).map(|_| ("set at random", subject.settings(|_| random.next()))),
    );
    trial.start()?;
    if play_with(trial, Vec::new())?.is_some() {
        // The defaults are the other check's to report.
        return Ok(());
    }
    for (case, settings) in cases {
        trial.circumstances = Some(format!("with every parameter {case}"));
        if let Some(found) = play_with(trial, settings.clone())? {
            let alone = blame(trial, &settings)?;
            let message = alone.unwrap_or_else(|| format!("{found}, with every parameter {case}"));
            trial.report(&NON_FINITE_OUTPUT, message);
            break;
        }
    }
    Ok(())
}

/// The fault again, if one of the settings is enough to cause it.
fn blame(trial: &mut Trial, settings: &Settings) -> Result<Option<String>, Fault> {
    for &(index, value) in settings.iter().take(MOST_SUSPECTS) {
        let name = &trial.subject.description.parameters[index].name;
        let circumstances = format!("with `{name}` at {}", value as f32);
        trial.circumstances = Some(circumstances.clone());
        trial.renew()?;
        trial.start()?;
        if let Some(found) = play_with(trial, vec![(index, value)])? {
            return Ok(Some(format!("{found}, {circumstances}")));
        }
    }
    Ok(None)
}

fn play_with(trial: &mut Trial, settings: Settings) -> Result<Option<String>, Fault> {
    trial.plugin.set_values(settings)?;
    play(trial, signal::burst(trial.subject.description, FRAMES / 2))
}

/// Words for the first sample that is not finite, if there is one.
fn play(trial: &mut Trial, stretch: Stretch) -> Result<Option<String>, Fault> {
    let found = crate::model::hosted::first_non_finite(&trial.plugin.process(stretch)?);
    Ok(found.map(|(frame, what)| format!("{what} at frame {frame}")))
}
