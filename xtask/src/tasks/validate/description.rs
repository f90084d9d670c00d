//! Whether what a plug-in says about itself holds together.

use std::path::Path;

use plugwright_diagnostics::{Diagnostics, Severity};
use plugwright_host::{Entry, Fault, Parameter, Plugin};

use super::trial::{Subject, Trial};
use crate::base::repeats;
use crate::model::hosted::rules::INVALID_DESCRIPTION;

/// Enough to reach each choice of most lists.
const STEPS: u32 = 24;
/// Of the range. A 32-bit float that went through a curve and back may miss an end by this.
const TOLERANCE: f64 = 1e-4;
/// Of the range: further than rounding moves a value.
const MISREAD: f64 = 0.02;
const TYPED_POSITION: f64 = 0.7;
const MOST_TYPED: usize = 256;

pub fn check_entries(path: &Path, entries: &[Entry]) -> Diagnostics {
    let shared = |(first, second): (&Entry, &Entry)| {
        let message = format!("`{}` and `{}` share the ID `{}`", first.name, second.name, first.id);
        INVALID_DESCRIPTION.at(path, message)
    };
    repeats(entries, |entry| &entry.id).into_iter().map(shared).collect()
}

pub fn check(subject: &Subject, findings: &mut Diagnostics) {
    let (description, listed_id) = (subject.description, &subject.entry.id);
    let mut report = |message| findings.push(subject.finding(&INVALID_DESCRIPTION, message));
    if description.id.is_empty() || description.unique_id == Some(0) {
        report("the plug-in has no ID".to_owned());
    } else if description.id != *listed_id {
        report(format!("the plug-in is listed as `{listed_id}`, but is `{}`", description.id));
    }
    let numbered = description.parameters.iter().filter_map(|it| Some((it.id?, &it.name)));
    for ((id, first), (_, second)) in repeats(numbered, |(id, _)| id) {
        report(format!("the parameters `{first}` and `{second}` share the ID {id}"));
    }
    if description.parameters.iter().filter(|it| it.is_bypass).count() > 1 {
        report("more than one parameter is the bypass".to_owned());
    }
    for parameter @ Parameter { name, min, max, default, .. } in &description.parameters {
        if !(min.is_finite() && max.is_finite() && min <= max) {
            report(format!("the parameter `{name}` runs from {min} to {max}"));
        } else if is_out_of_range(parameter, *default) {
            report(format!("the parameter `{name}` starts at {default}, outside {min} to {max}"));
        }
    }
    if description.name.is_empty() {
        // A VST2 host falls back on the name of the file.
        let severity =
            if description.unique_id.is_some() { Severity::Warning } else { Severity::Error };
        findings.push(
            subject.finding(&INVALID_DESCRIPTION, "the plug-in has no name").severity(severity),
        );
    }
}

/// Takes every parameter through its range, and has each value shown. The host reports overruns.
pub fn check_values(trial: &mut Trial) -> Result<(), Fault> {
    let subject = trial.subject;
    let mut is_reported = vec![false; subject.description.parameters.len()];
    trial.start()?;
    trial.plugin.texts()?;
    for step in 0..=STEPS {
        let position = f64::from(step) / f64::from(STEPS);
        trial.circumstances = Some(format!("with every parameter at {:.0}%", position * 100.0));
        trial.plugin.set_values(subject.settings(|_| position))?;
        let values = trial.settled_values()?;
        trial.plugin.texts()?;
        for (index, (parameter, value)) in
            subject.description.parameters.iter().zip(values).enumerate()
        {
            let Parameter { name, min, max, default, .. } = parameter;
            let is_new = !is_reported[index] && min <= max && !is_out_of_range(parameter, *default);
            if is_new && is_out_of_range(parameter, value) {
                is_reported[index] = true;
                let message =
                    format!("the parameter `{name}` reads {value}, outside {min} to {max}");
                // No host saves a meter, so there it only upsets a display.
                let severity =
                    if parameter.is_read_only { Severity::Warning } else { Severity::Error };
                trial
                    .findings
                    .push(subject.finding(&INVALID_DESCRIPTION, message).severity(severity));
            }
        }
    }
    Ok(())
}

/// Has the host ask what only the plug-in's format lays down.
pub fn check_format(trial: &mut Trial) -> Result<(), Fault> {
    trial.plugin.examine()
}

/// Hosts reset a control to its default, and expect that to be where it began.
pub fn check_defaults(trial: &mut Trial) -> Result<(), Fault> {
    let (subject, values) = (trial.subject, trial.plugin.values()?);
    let mut all = subject.description.parameters.iter().zip(values);
    let is_set_by_users = |it: &Parameter| !it.is_read_only && !it.is_hidden;
    if let Some((Parameter { name, default, .. }, value)) =
        all.find(|(it, value)| is_set_by_users(it) && !is_same_setting(it, it.default, *value))
    {
        let (value, default) = (value as f32, *default as f32);
        let message =
            format!("the parameter `{name}` starts at {value}, but its default is {default}");
        trial
            .findings
            .push(subject.finding(&INVALID_DESCRIPTION, message).severity(Severity::Warning));
    }
    Ok(())
}

/// Types back the text that each parameter shows. The plug-in may refuse it, but not misread it.
pub fn check_texts(trial: &mut Trial) -> Result<(), Fault> {
    let subject = trial.subject;
    let mut settings = subject.settings(|_| TYPED_POSITION);
    trial.start()?;
    trial.plugin.set_values(settings.clone())?;
    let (values, texts) = (trial.settled_values()?, trial.plugin.texts()?);
    settings.truncate(MOST_TYPED);
    trial.now("after the text that each parameter shows was typed back");
    let mut typed = Vec::new();
    for (index, _) in
        settings.into_iter().filter(|&(index, _)| index < texts.len().min(values.len()))
    {
        if trial.plugin.set_text(index, texts[index].clone())? {
            typed.push(index);
        }
    }
    let (new_values, new_texts) = (trial.settled_values()?, trial.plugin.texts()?);
    let misread = typed.into_iter().find_map(|index| {
        let (parameter, shown) = (&subject.description.parameters[index], new_texts.get(index)?);
        let moved =
            parameter.position_of(values[index]) - parameter.position_of(*new_values.get(index)?);
        (*shown != texts[index] && moved.abs() > MISREAD).then(|| {
            format!("typing `{}` into `{}` sets it to `{shown}`", texts[index], parameter.name)
        })
    });
    let warning =
        |message| subject.finding(&INVALID_DESCRIPTION, message).severity(Severity::Warning);
    trial.findings.extend(misread.map(warning));
    Ok(())
}

fn is_same_setting(parameter: &Parameter, a: f64, b: f64) -> bool {
    let [a, b] =
        [a, b].map(|value| parameter.position_of(parameter.value_at(parameter.position_of(value))));
    (a - b).abs() <= MISREAD
}

fn is_out_of_range(parameter: &Parameter, value: f64) -> bool {
    let slack = (parameter.max - parameter.min) * TOLERANCE;
    !(parameter.min - slack..=parameter.max + slack).contains(&value)
}
