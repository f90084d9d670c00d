//! What a plug-in shows for its parameters, which in most is all that tells what a value means.

use plugwright_host::{Fault, Parameter, Plugin};

/// A parameter with more steps is read like a continuous one.
const MOST_LABELS: u32 = 64;

/// A number as a plug-in shows it, such as `-6.0 dB`.
pub struct Reading<'a> {
    pub number: f64,
    /// The worth of its last digit.
    pub precision: f64,
    pub unit: &'a str,
}

impl<'a> Reading<'a> {
    pub fn of(text: &'a str) -> Option<Self> {
        let is_numeric = |(index, it): &(usize, char)| {
            it.is_ascii_digit() || *it == '.' || *index == 0 && "+-".contains(*it)
        };
        let (digits, unit) = text.split_at(text.char_indices().take_while(is_numeric).count());
        let decimals = digits.split_once('.').map_or(0, |(_, decimals)| decimals.len());
        let precision = 0.1_f64.powi(decimals.min(20) as i32);
        Some(Self { number: digits.parse().ok()?, precision, unit: unit.trim() })
    }

    /// Whether it could show `number`, rounded or cut short, after arithmetic in 32 bits.
    pub fn could_be(&self, number: f64) -> bool {
        (self.number - number).abs() < self.precision * 0.999 + 1e-5 * number.abs()
    }

    pub fn agrees_with(&self, other: &Self) -> bool {
        self.could_be(other.number) || other.could_be(self.number)
    }
}

/// For each parameter that `is_wanted`, what it shows at each step, or else at its ends and its
/// middle. The others are not moved, since one control can change how another is shown.
pub fn scales(
    plugin: &mut impl Plugin,
    parameters: &[Parameter],
    is_wanted: impl Fn(usize) -> bool,
) -> Result<Vec<Vec<String>>, Fault> {
    let points = |(index, it): (usize, &Parameter)| match it.positions {
        _ if it.is_read_only || !is_wanted(index) => 0,
        Some(steps @ 2..=MOST_LABELS) => steps,
        _ => 3,
    };
    let points: Vec<u32> = parameters.iter().enumerate().map(points).collect();
    let mut scales = vec![Vec::new(); parameters.len()];
    for round in 0..points.iter().copied().max().unwrap_or(0) {
        let moved = || (0..parameters.len()).filter(|&index| round < points[index]);
        let position = |index: usize| f64::from(round) / f64::from(points[index] - 1);
        plugin
            .set_values(moved().map(|it| (it, parameters[it].value_at(position(it)))).collect())?;
        let texts = plugin.texts()?;
        for index in moved() {
            let text = texts.get(index).map_or("", |text| text.trim());
            scales[index].push(plugwright_text::composed(text).into_owned());
        }
    }
    Ok(scales)
}

#[test]
fn numbers_agree_to_the_digits_that_both_show() {
    let agree = |a, b| Reading::of(a).unwrap().agrees_with(&Reading::of(b).unwrap());
    assert!(agree("0.33 s", "0.333333s") && agree("+12", "12.0") && agree("0.6", "0.67"));
    assert!(!agree("20 Hz", "21 Hz") && !agree("0.30", "0.31") && !agree("-6", "6"));
    assert_eq!(Reading::of("-6.0 dB").map(|it| it.unit), Some("dB"));
    assert!(Reading::of("-inf").is_none() && Reading::of("Sine").is_none());
}
