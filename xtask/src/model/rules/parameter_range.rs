use plugwright_diagnostics::{Diagnostics, Example, Rule, Severity};

use crate::base::repeats;
use crate::model::manifest::{Manifest, Parameter, ParameterKind};

pub static RULE: Rule = Rule {
    name: "parameter-range",
    severity: Severity::Error,
    waivable: false,
    summary: "A parameter's range, values or default do not make sense.",
    explanation: "\
`min` must be below `max`, and above zero for `log`. The bounds of an `integer` are whole numbers. A \
list needs two or more different `values`, and a toggle two or none. The `default` must be a value \
that the parameter can take. Numbers must fit in a 32-bit float, and `smoothing` is 0 to 10,000 ms.",
    example: Some(Example {
        command: "lint",
        files: &[manifest_with!(
            "parameters:\n  - { id: rate, name: Rate, kind: log, min: 0, max: 20 }\n"
        )],
    }),
};

/// Hosts pass values as 32-bit floats, which skip whole numbers past this one.
const LARGEST_INTEGER: f64 = 16_777_216.0;
const MAX_SMOOTHING_MS: f64 = 10_000.0;

pub fn check(manifest: &Manifest, findings: &mut Diagnostics) {
    for parameter in &manifest.parameters {
        let (short, values) = (&parameter.short_values, parameter.values.len());
        if let Some(first) = short.first().filter(|_| short.len() != values) {
            let message = format!(
                "`{}` has {values} `values`, but {} `short-values`",
                parameter.id,
                short.len()
            );
            findings.push(RULE.at(&first.at, message));
        }
        if let Some(cause) = fault_in_range(parameter) {
            let bound = parameter.min.as_ref().or(parameter.max.as_ref());
            let at = bound.map_or(&parameter.id.at, |bound| &bound.at);
            findings.push(RULE.at(at, format!("in `{}`, {cause}", parameter.id)));
        } else if let Some(default) = &parameter.default
            && let Err(cause) = parameter.value_of(default)
        {
            let is_number = plugwright_yaml::number(default).is_some();
            let fault = if is_number || !parameter.values.is_empty() {
                "is out of range"
            } else {
                "cannot be read"
            };
            findings.push(RULE.at(&default.at, format!("the default {fault}: {cause}")));
        }
        for (first, again) in repeats(&parameter.values, |label| &label.value) {
            let fault = RULE.at(&again.at, format!("the value `{again}` is listed twice"));
            findings.push(fault.related(first.at.clone(), "first listed here"));
        }
        if let Some(time) = parameter
            .smoothing
            .as_ref()
            .filter(|time| !(0.0..=MAX_SMOOTHING_MS).contains(&time.value))
        {
            findings.push(
                RULE.at(&time.at, format!("smoothing is 0 to {MAX_SMOOTHING_MS} ms, not {time}")),
            );
        }
    }
}

fn fault_in_range(parameter: &Parameter) -> Option<String> {
    use ParameterKind::{Integer, List, Log, Toggle};
    let (min, max) = parameter.range().into_inner();
    let is_whole = |bound: f64| bound.fract() == 0.0 && bound.abs() <= LARGEST_INTEGER;
    Some(match parameter.kind {
        List if parameter.values.len() < 2 => "a list needs at least two `values`".into(),
        Toggle if ![0, 2].contains(&parameter.values.len()) => {
            "a toggle has two `values`, or none".into()
        }
        _ if !(max as f32 - min as f32).is_finite() => {
            "the range does not fit in a 32-bit float".into()
        }
        _ if min as f32 >= max as f32 => format!("`min` ({min}) is not below `max` ({max})"),
        Log if min as f32 <= 0.0 => format!("a `log` range must start above zero, not at {min}"),
        Integer if !is_whole(min) || !is_whole(max) => {
            format!("the bounds of an `integer` are whole numbers within ±{LARGEST_INTEGER}")
        }
        _ => return None,
    })
}
