//! The `parameters` key. Most builds give every range as 0 to 1, so the true one is taken from what
//! the plug-in shows.

use std::collections::HashSet;

use plugwright_host::{Parameter, ParameterDetails};

use super::{Answers, presentable};
use crate::base::quoting::{for_yaml, yaml_list, yaml_map};
use crate::base::words::words;
use crate::model::hosted::Reading;
use crate::model::manifest::{self, ParameterKind, UNNAMED};

const LONGEST_ID: usize = 31;
/// With room for a number that sets it apart.
const ID_BYTES: usize = 24;
/// Hosts pass values as 32-bit floats, which skip whole numbers past this one.
const LARGEST_INTEGER: f64 = 16_777_216.0;

struct Scale {
    kind: ParameterKind,
    min: f64,
    max: f64,
    labels: Vec<String>,
}

pub fn lines(answers: &Answers) -> Vec<String> {
    let mut ids = HashSet::new();
    let mut has_bypass = false;
    let all =
        answers.description.parameters.iter().zip(&answers.details.parameters).zip(&answers.scales);
    let lines = all.enumerate().map(|(index, ((built, details), shows))| {
        let name = presentable(&built.name, || format!("{UNNAMED} {}", index + 1));
        let is_bypass = built.is_bypass && !std::mem::replace(&mut has_bypass, true);
        let known = answers.origin.framework.zip(built.id);
        let id = known
            .and_then(|(framework, number)| framework.recover_id(&name, number))
            .filter(|id| id.len() <= LONGEST_ID && ids.insert(id.clone()))
            .unwrap_or_else(|| id(built, &name, &mut ids));
        // With a framework, it is the number that confirms the ID.
        let is_needed = |&it: &u32| known.is_some() || it != manifest::derived_number(&id);
        let number = built.id.filter(is_needed);
        format!("  - {}", entry((&id, number), &name, is_bypass, built, details, shows))
    });
    let lines: Vec<String> = lines.collect();
    lines.first().map(|_| "parameters:".to_owned()).into_iter().chain(lines).collect()
}

fn entry(
    (id, number): (&str, Option<u32>),
    name: &str,
    is_bypass: bool,
    built: &Parameter,
    details: &ParameterDetails,
    shows: &[String],
) -> String {
    let scale = Scale::of(built, shows, is_bypass);
    let has_bounds = !matches!(scale.kind, ParameterKind::Toggle | ParameterKind::List);
    let shown_unit =
        shows.last().and_then(|text| Reading::of(text)).map(|it| it.unit).filter(|_| has_bounds);
    let unit = Some(details.unit.trim()).filter(|it| !it.is_empty()).or(shown_unit);
    // A unit would mislead beside a range that is only the position.
    let is_position = (scale.min, scale.max) == (0.0, 1.0)
        && shows.last().and_then(|it| Reading::of(it)).is_none_or(|it| !it.could_be(1.0));
    let text = |text: &str| {
        Some(presentable(text, String::new)).filter(|it| !it.is_empty()).map(|it| for_yaml(&it))
    };
    yaml_map([
        ("id", Some(for_yaml(id))),
        ("name", Some(for_yaml(name))),
        ("number", number.map(|it| it.to_string())),
        ("kind", (scale.kind != ParameterKind::Linear).then(|| scale.kind.to_string())),
        ("min", has_bounds.then(|| short(scale.min))),
        ("max", has_bounds.then(|| short(scale.max))),
        (
            "values",
            (!scale.labels.is_empty())
                .then(|| yaml_list(scale.labels.iter().map(|it| for_yaml(it)))),
        ),
        ("default", Some(scale.text_at(built.position_of(built.default)))),
        ("unit", unit.filter(|_| has_bounds && !is_position).and_then(text)),
        ("group", text(built.group.trim_matches('/'))),
        ("bypass", is_bypass.then(|| true.to_string())),
        ("automatable", (!built.is_automatable || built.is_read_only).then(|| false.to_string())),
        ("meter", (built.is_read_only && !is_bypass).then(|| true.to_string())),
    ])
}

/// A number that reads as four characters was most likely written so. Else the name gives the ID.
fn id(built: &Parameter, name: &str, taken: &mut HashSet<String>) -> String {
    let code =
        built.id.map(u32::to_be_bytes).filter(|code| code.iter().all(u8::is_ascii_alphanumeric));
    let mut stem =
        code.map_or_else(|| words(name).join("_"), |code| code.map(char::from).iter().collect());
    stem.truncate(ID_BYTES);
    let stem = if stem.is_empty() { "parameter" } else { stem.trim_end_matches('_') };
    let (mut id, mut number) = (stem.to_owned(), 1);
    while !taken.insert(id.clone()) {
        number += 1;
        id = format!("{stem}_{number}");
    }
    id
}

impl Scale {
    fn of(built: &Parameter, shows: &[String], is_bypass: bool) -> Self {
        let plain = |kind, min, max| Self { kind, min, max, labels: Vec::new() };
        let (min, max) = (built.min, built.max);
        let is_usable = (min as f32) < (max as f32) && (max as f32 - min as f32).is_finite();
        let is_position = !is_usable || (min, max) == (0.0, 1.0);
        let position = built.position_of(built.default);
        // A default between two steps is one that only a continuous parameter can have.
        let steps = built.positions.filter(|&count| count > 1).map(|count| f64::from(count - 1));
        let steps =
            steps.filter(|steps| (position - (position * steps).round() / steps).abs() < 1e-5);
        let readings: Option<Vec<Reading>> = shows.iter().map(|text| Reading::of(text)).collect();
        let ends = readings
            .as_ref()
            .and_then(|all| Some((all.first()?, all.last()?)))
            .filter(|(low, high)| low.unit == high.unit);
        let shown = ends
            .map(|(low, high)| (low.number, high.number))
            .filter(|(low, high)| (*low as f32) < (*high as f32));
        let is_whole = |bound: f64| bound.fract() == 0.0 && bound.abs() <= LARGEST_INTEGER;
        if is_bypass {
            return plain(ParameterKind::Toggle, 0.0, 1.0);
        }
        if let Some(steps) = steps.filter(|&steps| {
            is_whole(steps) && (is_position || is_whole(min) && max == min + steps)
        }) {
            let counted = shown.filter(|&(low, high)| {
                is_position && is_whole(low) && is_whole(high) && high == low + steps
            });
            let (min, max) = counted.unwrap_or(if is_position { (0.0, steps) } else { (min, max) });
            let labels = Vec::from_iter(shows.iter().map(|text| presentable(text, String::new)));
            let distinct: HashSet<&String> =
                labels.iter().filter(|label| !label.is_empty()).collect();
            let has_labels =
                min == 0.0 && distinct.len() as f64 == steps + 1.0 && shown != Some((min, max));
            return match (has_labels, (min, max) == (0.0, 1.0)) {
                (true, true) => Self { kind: ParameterKind::Toggle, min, max, labels },
                (true, false) => Self { kind: ParameterKind::List, min, max, labels },
                (false, true) => plain(ParameterKind::Toggle, min, max),
                (false, false) => plain(ParameterKind::Integer, min, max),
            };
        }
        if !is_position {
            return plain(ParameterKind::Linear, min, max);
        }
        let middle = readings.as_ref().filter(|all| all.len() == 3).map(|all| &all[1]);
        match shown.zip(middle).filter(|((low, high), _)| (*high as f32 - *low as f32).is_finite())
        {
            Some(((low, high), middle)) if middle.could_be(f64::midpoint(low, high)) => {
                plain(ParameterKind::Linear, low, high)
            }
            Some(((low, high), middle))
                if low as f32 > 0.0 && middle.could_be((low * high).sqrt()) =>
            {
                plain(ParameterKind::Log, low, high)
            }
            _ => plain(ParameterKind::Linear, 0.0, 1.0),
        }
    }

    /// The value at `position`, as a manifest writes a default.
    fn text_at(&self, position: f64) -> String {
        let position = if position.is_nan() { 0.0 } else { position.clamp(0.0, 1.0) };
        let along = self.min + (self.max - self.min) * position;
        let value = match self.kind {
            ParameterKind::Linear => along,
            ParameterKind::Log => self.min * (self.max / self.min).powf(position),
            ParameterKind::Toggle | ParameterKind::Integer | ParameterKind::List => along.round(),
        };
        match (self.labels.get(value as usize), self.kind == ParameterKind::Toggle) {
            (Some(label), _) => for_yaml(label),
            (None, true) => (value == 1.0).to_string(),
            (None, false) => self.tidy(value),
        }
    }

    /// The fewest digits that give the same position, but for the noise of 32-bit arithmetic.
    fn tidy(&self, value: f64) -> String {
        let noise =
            2e-7 * if self.kind == ParameterKind::Log { 10.0 * value } else { self.max - self.min };
        let rounded =
            (0..12).filter_map(|decimals| format!("{value:.decimals$}").parse::<f64>().ok());
        let mut near =
            rounded.filter(|it| (it - value).abs() <= noise && (self.min..=self.max).contains(it));
        short(near.next().unwrap_or(value).clamp(self.min, self.max))
    }
}

/// Plug-ins work in 32 bits, so 0.10000000149011612 is written 0.1.
fn short(number: f64) -> String {
    (number as f32 + 0.0).to_string()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The entry for a parameter that hosts see as 0 to 1.
    fn imported(positions: Option<u32>, default: f64, shows: &[&str]) -> String {
        let built = Parameter {
            max: 1.0,
            default,
            positions,
            is_automatable: true,
            ..Parameter::default()
        };
        let shows = Vec::from_iter(shows.iter().map(ToString::to_string));
        let text = entry(("p", None), "P", false, &built, &ParameterDetails::default(), &shows);
        text.strip_prefix("{ id: p, name: P, ").unwrap().strip_suffix(" }").unwrap().to_owned()
    }

    #[test]
    fn the_scale_is_told_from_what_the_plug_in_shows() {
        let third = f64::from(1.0_f32 / 3.0);
        for (positions, default, shows, expected) in [
            (
                None,
                third,
                &["-12.0 dB", "6.0 dB", "24.0 dB"][..],
                "min: -12, max: 24, default: 0, unit: dB",
            ),
            (
                None,
                0.5,
                &["20 Hz", "200 Hz", "2000 Hz"],
                "kind: log, min: 20, max: 2000, default: 200, unit: Hz",
            ),
            (None, 0.5, &["0 ms", "10 ms", "900 ms"], "min: 0, max: 1, default: 0.5"),
            (None, 0.25, &["-inf", "-6", "0"], "min: 0, max: 1, default: 0.25"),
            (Some(2), 1.0, &["0", "1"], "kind: toggle, default: true"),
            (
                Some(3),
                0.5,
                &["Sine", "1,5", "Saw"],
                "kind: list, values: [Sine, \"1,5\", Saw], default: \"1,5\"",
            ),
            (Some(3), 1.0, &["-1", "0", "1"], "kind: integer, min: -1, max: 1, default: 1"),
            (Some(3), 0.0, &["A", "A", "B"], "kind: integer, min: 0, max: 2, default: 0"),
        ] {
            assert_eq!(imported(positions, default, shows), expected);
        }
    }
}
