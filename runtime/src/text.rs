//! Parameter values as text, and back.

use crate::{Parameter, Plugin, Scale};

/// The text for a value, without its unit.
pub(crate) fn display<P: Plugin>(parameter: &Parameter, value: f64) -> String {
    let value = parameter.constrain(value);
    P::value_to_text(parameter, value).unwrap_or_else(|| usual_display(parameter, value))
}

/// The same, where the plug-in has no text of its own.
pub(crate) fn usual_display(parameter: &Parameter, value: f64) -> String {
    match parameter.scale {
        Scale::Toggle(off, on) => if value == 0.0 { off } else { on }.to_owned(),
        Scale::List(names) => names.get(value as usize).copied().unwrap_or_default().to_owned(),
        Scale::Integer(..) => (value as i32).to_string(),
        _ if let Some(decimals) = parameter.decimals => rounded(value, decimals.into()),
        Scale::Linear(min, max) => rounded(value, decimals_for(max - min)),
        Scale::Log(..) => {
            // Rounding can add a digit in front (99.999 to 100.00), which takes one from behind.
            let first = rounded(value, decimals_for(value)).parse().unwrap_or(value);
            rounded(value, decimals_for(first))
        }
    }
}

/// The text for a value, with its unit.
pub(crate) fn display_with_unit<P: Plugin>(parameter: &Parameter, value: f64) -> String {
    format!("{} {}", display::<P>(parameter, value), parameter.unit).trim_end().to_owned()
}

/// The value that a person means by `text`, with or without the unit.
pub(crate) fn parse<P: Plugin>(parameter: &Parameter, text: &str) -> Option<f64> {
    let read = |text: &str| P::text_to_value(parameter, text).or_else(|| usual(parameter, text));
    let text = text.trim();
    let value = read(text).or_else(|| read(without_suffix(text, parameter.unit)?.trim_end()))?;
    (!value.is_nan()).then(|| parameter.constrain(value))
}

fn usual(parameter: &Parameter, text: &str) -> Option<f64> {
    let index_in = |names: &[&str]| {
        let exact = names.iter().position(|name| name.trim() == text);
        exact.or_else(|| names.iter().position(|name| name.eq_ignore_ascii_case(text)))
    };
    match parameter.scale {
        Scale::Toggle(off, on) => {
            index_in(&[off, on, "off", "on", "0", "1", "false", "true", "no", "yes"])
                .map(|index| (index % 2) as f64)
        }
        Scale::List(names) => index_in(names).map(|index| index as f64),
        _ => number(text),
    }
}

/// Takes a decimal comma too, and `k` for thousands.
fn number(text: &str) -> Option<f64> {
    let (digits, factor) = without_suffix(text, "k").map_or((text, 1.0), |rest| (rest, 1000.0));
    digits.trim_end().replace(',', ".").parse().ok().map(|number: f64| number * factor)
}

fn without_suffix<'a>(text: &'a str, suffix: &str) -> Option<&'a str> {
    let (rest, end) = text.split_at_checked(text.len().checked_sub(suffix.len())?)?;
    end.eq_ignore_ascii_case(suffix).then_some(rest)
}

/// The decimals that show four digits of a number of this size.
fn decimals_for(size: f64) -> usize {
    (3.0 - size.abs().log10().floor()).clamp(0.0, 12.0) as usize
}

pub(crate) fn rounded(value: f64, decimals: usize) -> String {
    let text = format!("{value:.decimals$}");
    let is_zero = !text.contains(|digit| ('1'..='9').contains(&digit));
    if is_zero { text.replace('-', "") } else { text }
}
