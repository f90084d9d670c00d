//! `--set`, for a CLAP or VST2 plug-in.

use std::slice;

use plugwright_host::{Description, Entry, Parameter, Plugin, Remote};

use crate::base::Outcome;
use crate::model::hosted::{Hosted, Projects};
use crate::model::manifest;
use crate::model::render::Setting;

/// Makes the settings, and gives the index of each one's parameter.
///
/// A manifest, where one is found, adds its IDs as names, and refuses a number that the plug-in
/// would quietly bring into range.
pub fn apply(
    plugin: &mut Remote,
    hosted: &Hosted,
    entry: &Entry,
    description: &Description,
    settings: &[Setting],
) -> Outcome<Vec<usize>> {
    if settings.is_empty() {
        return Ok(Vec::new());
    }
    let projects = Projects::find(None, &hosted.path)?;
    let project = projects.matching(&hosted.path, slice::from_ref(entry))?;
    let given = project.map_or(&[][..], |(project, _)| &project.manifest.parameters);
    let names: Vec<&str> = description.parameters.iter().map(|it| it.name.as_str()).collect();

    // Two groups may have parameters of one name, which then come in the same order in both lists.
    let in_build = |at: usize| {
        let name = given[at].name.as_str();
        let earlier = given[..at].iter().filter(|it| *it.name == name).count();
        (0..names.len()).filter(|&index| names[index] == name).nth(earlier)
    };

    let mut apply_one = |setting: &Setting| {
        let by_id = given.iter().position(|it| *it.id == setting.name).and_then(in_build);
        let index = by_id.map_or_else(|| setting.index_among(&names), Ok)?;
        let as_given =
            (0..given.len()).find(|&at| in_build(at) == Some(index)).map(|at| &given[at]);
        set(plugin, hosted, (index, &description.parameters[index]), as_given, setting)
            .map(|()| index)
    };
    settings.iter().map(&mut apply_one).collect()
}

fn set(
    plugin: &mut Remote,
    hosted: &Hosted,
    (index, parameter): (usize, &Parameter),
    as_given: Option<&manifest::Parameter>,
    setting: &Setting,
) -> Outcome {
    let Parameter { min, max, .. } = *parameter;
    if parameter.is_read_only {
        return Err(setting.refused("only the plug-in sets it").into());
    }
    let number = setting.value.parse::<f64>().ok();
    let known = as_given.map(|given| (given, given.value_of(&setting.value)));
    if let (Some((_, Err(cause))), Some(_)) = (&known, number) {
        return Err(setting.refused(cause).into());
    }
    if plugin.set_text(index, setting.value.clone()).map_err(|fault| hosted.fault(fault))? {
        return Ok(());
    }
    let value = match known {
        Some((given, Ok(value))) if (min, max) == (0.0, 1.0) => Some(given.normalise(value)),
        Some((_, Ok(value))) => Some(value),
        Some((_, Err(cause))) => return Err(setting.refused(&cause).into()),
        None => number,
    };
    let value = value.filter(|value| (min..=max).contains(value)).ok_or_else(|| {
        setting.refused(&format!(
            "the plug-in does not read that, and it is no number from {min} to {max}"
        ))
    })?;
    plugin.set_values(vec![(index, value)]).map_err(|fault| hosted.fault(fault).into())
}
