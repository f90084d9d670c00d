use std::fmt;

use plugwright_dsp56k_isa::Space;

use crate::counters::{BaseId, Position};
use crate::fault::{Fault, Result};
use crate::rules;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Scalar {
    Integer(i64),
    Float(f64),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Value {
    pub(crate) scalar: Scalar,
    /// The space that it is an address in.
    pub(crate) space: Option<Space>,
    /// What the linker has yet to add to it.
    pub(crate) base: Option<BaseId>,
    /// Whether a bitwise operator made it. `~$800000` fits a word, and `-$800001` does not.
    pub(crate) is_mask: bool,
}

impl Value {
    /// The number to store in this many bits. A mask drops the ones that its complement put above.
    pub(crate) fn within(self, bits: u32) -> Scalar {
        match self.scalar {
            Scalar::Integer(mask)
                if self.is_mask && (-1 << bits..-1 << (bits - 1)).contains(&mask) =>
            {
                Scalar::Integer(mask + (1 << bits))
            }
            scalar => scalar,
        }
    }
}

impl Scalar {
    pub(crate) fn float(self) -> f64 {
        match self {
            Self::Integer(value) => value as f64,
            Self::Float(value) => value,
        }
    }

    pub(crate) fn integer(self) -> Result<i64> {
        match self {
            Self::Integer(value) => Ok(value),
            Self::Float(_) => Err(Fault::value(format!("expected an integer, found {self}"))
                .help("`@cvi(...)` makes an integer of a floating-point value")),
        }
    }

    pub(crate) fn is_true(self) -> bool {
        self.float() != 0.0
    }

    /// A floating-point result, which must be a number.
    pub(crate) fn finite(value: f64) -> Result<Self> {
        if value.is_finite() {
            Ok(Self::Float(value))
        } else {
            Err(Fault::value("the result is not a finite number"))
        }
    }

    /// An integer as it is, and a float as a fraction of `bits` bits. One outside the range of
    /// fractions is clamped, and comes with a warning.
    pub(crate) fn fixed(self, bits: u32) -> (i64, Option<Fault>) {
        match self {
            Self::Integer(value) => (value, None),
            Self::Float(value) => {
                let warning = (!(-1.0..1.0).contains(&value)).then(|| {
                    let message =
                        format!("{self} is outside the range of fractions, and is clamped");
                    Fault::new(&rules::FRACTION, message)
                });
                (fraction(value, bits), warning)
            }
        }
    }

    /// The bits of a word or a long word of data.
    pub(crate) fn data(self, bits: u32) -> Result<(u64, Option<Fault>)> {
        let (value, warning) = self.fixed(bits);
        if !(-1 << (bits - 1)..1 << bits).contains(&value) {
            return Err(Fault::value(format!("{value} does not fit in {bits} bits")));
        }
        Ok((value.cast_unsigned() & ((1 << bits) - 1), warning))
    }
}

/// Scales with convergent rounding, and saturates.
pub(super) fn fraction(value: f64, bits: u32) -> i64 {
    let one = 1_i64 << (bits - 1);
    ((value * one as f64).round_ties_even() as i64).clamp(-one, one - 1)
}

impl fmt::Display for Scalar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Integer(value) => write!(f, "{value}"),
            Self::Float(value) => write!(f, "{value:?}"),
        }
    }
}

impl From<Scalar> for Value {
    fn from(scalar: Scalar) -> Self {
        Self { scalar, space: None, base: None, is_mask: false }
    }
}

impl From<i64> for Scalar {
    fn from(value: i64) -> Self {
        Self::Integer(value)
    }
}

impl From<bool> for Scalar {
    fn from(value: bool) -> Self {
        Self::Integer(value.into())
    }
}

impl From<Position> for Value {
    fn from(Position { space, base, offset }: Position) -> Self {
        Self { scalar: Scalar::Integer(offset.into()), space: Some(space), base, is_mask: false }
    }
}
