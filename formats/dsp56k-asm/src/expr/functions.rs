//! The `@` functions whose result depends on their arguments' values alone.

use crate::expr::Scalar;
use crate::expr::value::fraction;
use crate::fault::{Fault, Result};

#[derive(Debug)]
pub(crate) struct Function {
    name: &'static str,
    body: Body,
}

#[derive(Debug)]
enum Body {
    Real(fn(f64) -> f64),
    OfTwo(fn(f64, f64) -> f64),
    /// Folds one argument or more.
    OfMany(fn(f64, f64) -> f64),
    ToInteger(fn(f64) -> i64),
    /// Reads an integer of this many bits as a fraction.
    FromFraction(u32),
    /// Takes integers, and gives `None` if their number or range is wrong.
    Bits(fn(&[i64]) -> Option<i64>),
}

const fn function(name: &'static str, body: Body) -> Function {
    Function { name, body }
}

static FUNCTIONS: &[Function] = &[
    function("abs", Body::Real(f64::abs)),
    function("acs", Body::Real(f64::acos)),
    function("asn", Body::Real(f64::asin)),
    function("at2", Body::OfTwo(f64::atan2)),
    function("atn", Body::Real(f64::atan)),
    function("cel", Body::Real(f64::ceil)),
    function("coh", Body::Real(f64::cosh)),
    function("cos", Body::Real(f64::cos)),
    function("cvf", Body::Real(|value| value)),
    function("cvi", Body::ToInteger(|value| value as i64)),
    function("fld", Body::Bits(field)),
    function("flr", Body::Real(f64::floor)),
    function("frc", Body::ToInteger(|value| fraction(value, 24))),
    function("l10", Body::Real(f64::log10)),
    function("lfr", Body::ToInteger(|value| fraction(value, 48))),
    function("lng", Body::Bits(long_word)),
    function("log", Body::Real(f64::ln)),
    function("lun", Body::FromFraction(48)),
    function("max", Body::OfMany(f64::max)),
    function("min", Body::OfMany(f64::min)),
    function("pow", Body::OfTwo(f64::powf)),
    function("rvb", Body::Bits(reversed)),
    function("sgn", Body::ToInteger(|value| i64::from(value > 0.0) - i64::from(value < 0.0))),
    function("sin", Body::Real(f64::sin)),
    function("snh", Body::Real(f64::sinh)),
    function("sqt", Body::Real(f64::sqrt)),
    function("tan", Body::Real(f64::tan)),
    function("tnh", Body::Real(f64::tanh)),
    function("unf", Body::FromFraction(24)),
    function("xpn", Body::Real(f64::exp)),
];

impl Function {
    pub(super) fn named(name: &str) -> Option<&'static Self> {
        FUNCTIONS.iter().find(|function| function.name == name)
    }

    pub(super) fn apply(&self, arguments: &[Scalar]) -> Result<Scalar> {
        let result = match (&self.body, arguments) {
            (Body::Real(body), [one]) => Scalar::finite(body(one.float())).ok(),
            (Body::OfTwo(body), [a, b]) => Scalar::finite(body(a.float(), b.float())).ok(),
            (Body::OfMany(body), all) => {
                all.iter().map(|it| it.float()).reduce(body).map(Scalar::Float)
            }
            (Body::ToInteger(body), [one]) => Some(Scalar::Integer(body(one.float()))),
            (Body::FromFraction(bits), [one]) => {
                Some(Scalar::Float((one.integer()? << (64 - bits)) as f64 / -(i64::MIN as f64)))
            }
            (Body::Bits(body), all) => {
                let integers: Result<Vec<i64>> = all.iter().map(|it| it.integer()).collect();
                body(&integers?).map(Scalar::Integer)
            }
            _ => None,
        };
        result.ok_or_else(|| {
            let given: Vec<String> = arguments.iter().map(Scalar::to_string).collect();
            Fault::value(format!("`@{}` has no value for ({})", self.name, given.join(",")))
        })
    }
}

fn field(arguments: &[i64]) -> Option<i64> {
    let (&[base, value, width], start) =
        (arguments.first_chunk()?, *arguments.get(3).unwrap_or(&0));
    let fits = arguments.len() <= 4 && (0..=24).contains(&width) && (0..=24).contains(&start);
    let mask = fits.then(|| ((1 << width) - 1) << start)?;
    Some((base & !mask | value << start & mask) & 0xFF_FFFF)
}

fn long_word(arguments: &[i64]) -> Option<i64> {
    let &[high, low] = arguments else { return None };
    Some((high & 0xFF_FFFF) << 24 | low & 0xFF_FFFF)
}

/// Bits above the field stay as they are.
fn reversed(arguments: &[i64]) -> Option<i64> {
    let (value, width) = match *arguments {
        [value] => (value, 24),
        [value, width @ 1..=24] => (value, width),
        _ => return None,
    };
    let field = (value.cast_unsigned().reverse_bits() >> (64 - width)).cast_signed();
    Some((value >> width << width | field) & 0xFF_FFFF)
}
