use plugwright_dsp56k_isa::Space;

use crate::expr::{Scalar, Value};
use crate::fault::{Fault, Result};
use crate::text::Cursor;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Unary {
    Negate,
    Complement,
    Not,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Binary {
    Multiply,
    Divide,
    Remainder,
    Add,
    Subtract,
    ShiftLeft,
    ShiftRight,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Equal,
    NotEqual,
    BitAnd,
    BitOr,
    BitXor,
    And,
    Or,
}

impl Unary {
    pub(crate) fn apply(self, value: Value) -> Result<Value> {
        let scalar = match (self, value.scalar) {
            (Self::Not, scalar) => return Ok(Scalar::from(!scalar.is_true()).into()),
            (Self::Complement, scalar) => Scalar::Integer(!scalar.integer()?),
            (Self::Negate, Scalar::Integer(number)) => Scalar::Integer(number.wrapping_neg()),
            (Self::Negate, Scalar::Float(number)) => Scalar::Float(-number),
        };
        Ok(Value { scalar, is_mask: self == Self::Complement, ..value })
    }
}

impl Binary {
    /// The operator at the cursor, its length and how tightly it binds. Unlike C, the three
    /// bitwise operators share a level, and so do the two logical ones.
    pub(crate) fn at(cursor: &Cursor) -> Option<(Self, usize, u8)> {
        Some(match (cursor.peek(), cursor.ahead(1)) {
            (b'*', _) => (Self::Multiply, 1, 7),
            (b'/', _) => (Self::Divide, 1, 7),
            (b'%', _) => (Self::Remainder, 1, 7),
            (b'+', _) => (Self::Add, 1, 6),
            (b'-', _) => (Self::Subtract, 1, 6),
            (b'<', b'<') => (Self::ShiftLeft, 2, 5),
            (b'>', b'>') => (Self::ShiftRight, 2, 5),
            (b'<', b'=') => (Self::LessOrEqual, 2, 4),
            (b'>', b'=') => (Self::GreaterOrEqual, 2, 4),
            (b'<', _) => (Self::Less, 1, 4),
            (b'>', _) => (Self::Greater, 1, 4),
            (b'=', b'=') => (Self::Equal, 2, 3),
            (b'=', _) => (Self::Equal, 1, 3),
            (b'!', b'=') => (Self::NotEqual, 2, 3),
            (b'&', b'&') => (Self::And, 2, 1),
            (b'|', b'|') => (Self::Or, 2, 1),
            (b'&', _) => (Self::BitAnd, 1, 2),
            (b'|', _) => (Self::BitOr, 1, 2),
            (b'^', _) => (Self::BitXor, 1, 2),
            _ => return None,
        })
    }

    /// `None` if the result depends on where the linker puts an operand.
    pub(crate) fn apply(self, left: Value, right: Value) -> Result<Option<Value>> {
        let compared = self.compare(left.scalar, right.scalar);
        let base = match (self, left.base, right.base) {
            (_, None, None) => None,
            (Self::Add | Self::Subtract, base, None) | (Self::Add, None, base) => base,
            (Self::Subtract, one, other) if one == other => None,
            (Self::And | Self::Or, ..) => return Ok(None),
            (_, one, other) if one == other && compared.is_some() => None,
            _ => return Ok(None),
        };
        let scalar = match (compared, left.scalar, right.scalar) {
            (Some(truth), ..) => return Ok(Some(Scalar::from(truth).into())),
            (_, Scalar::Integer(a), Scalar::Integer(b)) => self.integers(a, b)?.into(),
            _ if base.is_some() => return Ok(None),
            (_, a, b) => return Ok(Some(self.floats(a.float(), b.float())?.into())),
        };
        let is_distance = self == Self::Subtract && left.space == right.space;
        let space = joined(left.space, right.space).filter(|_| !is_distance);
        let is_bitwise =
            matches!(self, Self::BitAnd | Self::BitOr | Self::BitXor | Self::ShiftLeft);
        let is_mask = is_bitwise || left.is_mask || right.is_mask;
        Ok(Some(Value { scalar, space, base, is_mask }))
    }

    fn compare(self, left: Scalar, right: Scalar) -> Option<bool> {
        let order = || match (left, right) {
            (Scalar::Integer(a), Scalar::Integer(b)) => Some(a.cmp(&b)),
            _ => left.float().partial_cmp(&right.float()),
        };
        Some(match self {
            Self::Less => order()?.is_lt(),
            Self::LessOrEqual => order()?.is_le(),
            Self::Greater => order()?.is_gt(),
            Self::GreaterOrEqual => order()?.is_ge(),
            Self::Equal => order()?.is_eq(),
            Self::NotEqual => order()?.is_ne(),
            Self::And => left.is_true() && right.is_true(),
            Self::Or => left.is_true() || right.is_true(),
            _ => return None,
        })
    }

    fn integers(self, a: i64, b: i64) -> Result<i64> {
        let shift = || u32::try_from(b).map_err(|_| Fault::value(format!("cannot shift by {b}")));
        let result = match self {
            Self::Divide | Self::Remainder if b == 0 => {
                return Err(Fault::value("division by zero"));
            }
            Self::Multiply => a.checked_mul(b),
            Self::Divide => a.checked_div(b),
            Self::Remainder => a.checked_rem(b),
            Self::Add => a.checked_add(b),
            Self::Subtract => a.checked_sub(b),
            Self::ShiftLeft => i64::try_from(i128::from(a) << shift()?.min(64)).ok(),
            Self::ShiftRight => Some(a >> shift()?.min(63)),
            Self::BitAnd => Some(a & b),
            Self::BitOr => Some(a | b),
            _ => Some(a ^ b),
        };
        result.ok_or_else(|| Fault::value("the result does not fit in 64 bits"))
    }

    fn floats(self, a: f64, b: f64) -> Result<Scalar> {
        Scalar::finite(match self {
            Self::Divide if b == 0.0 => return Err(Fault::value("division by zero")),
            Self::Remainder if b == 0.0 => a,
            Self::Multiply => a * b,
            Self::Divide => a / b,
            Self::Remainder => a % b,
            Self::Add => a + b,
            Self::Subtract => a - b,
            _ => return Err(Fault::value("shifts and bitwise operators need integers")),
        })
    }
}

/// L gives way to X or Y. Addresses in unrelated spaces make a plain number.
fn joined(left: Option<Space>, right: Option<Space>) -> Option<Space> {
    match (left, right) {
        (Some(left), Some(right)) => left.overlaps(right).then(|| left.min(right)),
        _ => left.or(right),
    }
}
