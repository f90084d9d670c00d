//! Writes numbers, strings, points and rectangles.

use super::Pass;
use crate::Parsed;
use crate::evaluate::{Evaluator, Value};
use crate::lex::Site;
use crate::rules::REZ_TRUNCATED;
use crate::syntax::{Expr, ExprKind, Scalar, Shape};

impl Pass<'_> {
    pub(super) fn scalar(&mut self, scalar: &Scalar, value: &Expr) -> Parsed<()> {
        let size = scalar.size.as_ref().map(|size| self.size(size)).transpose()?;
        match scalar.shape {
            Shape::Number(bits) => self.number(scalar, value, bits as usize),
            Shape::Bitstring => self.number(scalar, value, size.unwrap_or(0)),
            Shape::Words(count) => self.words(scalar, value, count),
            Shape::Char => match self.in_field(scalar).value(value) {
                Ok(Value::Number(_)) => self.number(scalar, value, 8),
                _ => self.string(scalar, value, Some(1)),
            },
            _ => self.string(scalar, value, size),
        }
    }

    fn in_field<'s>(&'s self, scalar: &'s Scalar) -> Evaluator<'s> {
        self.evaluator().with_symbols(&scalar.symbols)
    }

    fn number(&mut self, scalar: &Scalar, value: &Expr, bits: usize) -> Parsed<()> {
        let number = self.defer(self.in_field(scalar).number(value))?;
        // Signed and unsigned values both fit, whichever the field says: sources rely on it.
        if bits < 32 && !(-(1i64 << bits) / 2..1 << bits).contains(&number.into()) {
            self.truncated(value.site, format!("{number} does not fit in {bits} bits"));
        }
        self.reserve(bits, value.site)?;
        self.progress.push_number(number, bits);
        Ok(())
    }

    fn words(&mut self, scalar: &Scalar, value: &Expr, count: usize) -> Parsed<()> {
        let named = scalar.symbols.iter().find_map(|(symbol, named)| match &value.kind {
            ExprKind::Name(name, _) if name == symbol => named.as_ref(),
            _ => None,
        });
        match &named.unwrap_or(value).kind {
            ExprKind::Group(words, _) if words.len() == count => {
                words.iter().try_for_each(|word| self.number(scalar, word, 16))
            }
            _ => {
                Err(self.evaluator.fault(value.site, format!("expected {count} numbers in braces")))
            }
        }
    }

    /// With a `size`, the field is padded to hold that many characters.
    fn string(&mut self, scalar: &Scalar, value: &Expr, size: Option<usize>) -> Parsed<()> {
        let mut text = self.defer(self.in_field(scalar).text(value))?;
        // The size of a C string counts its final zero; that of a Pascal one leaves out its length.
        let (length_bits, terminator) = match scalar.shape {
            Shape::CountedString(bits) => (bits as usize, 0),
            Shape::CString => (0, 1),
            _ => (0, 0),
        };
        let countable = if length_bits == 0 { usize::MAX } else { (1 << length_bits) - 1 };
        let room = size.map_or(countable, |size| size.saturating_sub(terminator).min(countable));
        if text.len() > room {
            let message =
                format!("this string has {} bytes, but its field holds {room}", text.len());
            self.truncated(value.site, message);
            text.truncate(room);
        }
        let padded = size.unwrap_or(text.len() + terminator);
        self.reserve(padded.saturating_mul(8).saturating_add(length_bits), value.site)?;
        self.progress.push_number(text.len() as i32, length_bits);
        text.resize(padded, 0);
        self.progress.push_bytes(&text);
        Ok(())
    }

    fn truncated(&mut self, site: Site, message: String) {
        self.note(self.evaluator.sources().fault(&REZ_TRUNCATED, site, message));
    }
}
