//! Draws a fork's window, with each control at its default.

use std::collections::HashMap;

use plugwright_diagnostics::{Diagnostics, Place, quoted_list};
use plugwright_dialogs::{DLOG, Reading};
use plugwright_fork::Fork;

use super::{control_code, window};
use crate::base::Outcome;
use crate::base::faults::NOTHING_FOUND;
use crate::model::manifest::{Parameter, ParameterKind};

/// A PNG of the dialog `id`, or of the first one.
pub fn png(
    fork: &Fork,
    id: Option<i16>,
    parameters: &[Parameter],
    scale: u8,
    place: &Place,
) -> Outcome<Vec<u8>> {
    let Some(resource) = fork.of_kind(DLOG).find(|found| id.is_none_or(|id| id == found.id)) else {
        let ids = quoted_list(fork.of_kind(DLOG).map(|found| found.id), "and");
        let message = match id {
            Some(id) if !ids.is_empty() => format!("there is no dialog {id}, only {ids}"),
            _ => "there is no dialog to draw".to_owned(),
        };
        return Err(NOTHING_FOUND.at(place.clone(), message).into());
    };
    let (dialog, items) =
        window::with_items(resource, fork, place).map_err(|fault| Diagnostics::from(*fault))?;
    let readings: HashMap<_, _> =
        parameters.iter().map(|found| (control_code(found), reading(found))).collect();
    let image = plugwright_dialogs::preview(&dialog, &items, fork, &readings, scale);
    image.and_then(|image| image.to_png()).map_err(|error| error.at(place.clone(), resource).into())
}

fn reading(parameter: &Parameter) -> Reading {
    let value = parameter.default_value();
    let number = parameter
        .decimals
        .map_or(value.to_string(), |places| format!("{value:.0$}", places.into()));
    let text = match (parameter.values.get(value as usize), &parameter.unit) {
        (Some(label), _) => label.to_string(),
        _ if parameter.kind == ParameterKind::Toggle => {
            if value == 0.0 { "Off" } else { "On" }.to_owned()
        }
        (_, Some(unit)) => format!("{number} {unit}"),
        _ => number,
    };
    Reading { text, position: parameter.normalise(value) }
}
