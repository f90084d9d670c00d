//! Reads numbers, strings, points and rectangles.

use super::{Claim, Reader};
use crate::decompile::print::Item;
use crate::evaluate::Value;
use crate::syntax::{Expr, Notation, Scalar, Shape};

impl<'t> Reader<'t> {
    /// Checks a field that the template fixes, or keeps it as a claim.
    pub(super) fn constant(&mut self, scalar: &Scalar, formula: &'t Expr) -> Option<()> {
        let value = self.evaluator().value(formula).ok();
        let bits = match (scalar.shape, &value) {
            (Shape::Words(count), _) => return self.take(16 * count).map(drop),
            (Shape::String, Some(Value::Text(text))) if scalar.size.is_none() => {
                return (self.bytes(text.len())? == *text).then_some(());
            }
            (Shape::Char, Some(Value::Number(_)) | None) => 8,
            (Shape::Number(_) | Shape::Bitstring, _) => self.number_bits(scalar)?,
            (_, Some(Value::Text(text))) => return (self.text(scalar)? == *text).then_some(()),
            _ => return self.text(scalar).map(drop),
        };
        let claim = Claim { formula, stored: self.take(bits)?, bits };
        match value {
            Some(Value::Number(number)) => claim.compare(number).is_eq().then_some(()),
            _ => {
                self.claims.push(claim);
                Some(())
            }
        }
    }

    pub(super) fn scalar(&mut self, scalar: &Scalar) -> Option<Item> {
        match scalar.shape {
            Shape::Number(_) | Shape::Bitstring => self.number(scalar),
            Shape::Words(count) => {
                let words = (0..count).map(|_| Some((self.take(16)? as i16).to_string()));
                let words: Vec<_> = words.collect::<Option<_>>()?;
                Some(Item::Plain(format!("{{{}}}", words.join(", "))))
            }
            _ => {
                let text = self.text(scalar)?;
                let symbol = self.symbol(scalar, |it| matches!(it, Value::Text(it) if it == text));
                Some(symbol.unwrap_or(match scalar.notation {
                    Notation::Hex => Item::Hex(text),
                    _ => Item::Text(text),
                }))
            }
        }
    }

    fn number(&mut self, scalar: &Scalar) -> Option<Item> {
        let bits = self.number_bits(scalar)?;
        let stored = self.take(bits)?;
        let unused = 32 - bits.min(32) as u32;
        let signed = stored.cast_signed().unbounded_shl(unused).unbounded_shr(unused);
        let is_stored =
            |it| matches!(it, Value::Number(it) if it == signed || it == stored.cast_signed());
        if let Some(symbol) = self.symbol(scalar, is_stored) {
            return Some(symbol);
        }
        let code = &stored.to_be_bytes()[unused as usize / 8..];
        Some(Item::Plain(match scalar.notation {
            _ if scalar.shape == Shape::Number(1) => (stored == 1).to_string(),
            Notation::Literal if bits >= 8 && code.iter().all(|byte| !byte.is_ascii_control()) => {
                return Some(Item::Code(code.to_vec()));
            }
            Notation::Literal if stored == 0 => "0".to_owned(),
            Notation::Hex | Notation::Literal => format!("0x{stored:X}"),
            Notation::Octal => format!("0{stored:o}"),
            Notation::Binary => format!("0b{stored:b}"),
            Notation::Decimal if scalar.is_unsigned || scalar.shape == Shape::Bitstring => {
                stored.to_string()
            }
            Notation::Decimal => signed.to_string(),
        }))
    }

    /// The last of the field's symbols that has the value read. Apple's templates often start the
    /// list with a word that only names the field.
    fn symbol(&self, scalar: &Scalar, is_read: impl Fn(Value) -> bool) -> Option<Item> {
        let evaluator = self.evaluator().with_symbols(&scalar.symbols);
        let sites = scalar.symbol_sites.iter().enumerate().filter(|_| self.attempt.uses_symbols);
        let mut found = sites.filter_map(|(index, &site)| {
            let name = self.evaluator.sources().text(site);
            let is_name = !name.starts_with(|first: char| first.is_ascii_digit() || first == '$');
            (is_name && evaluator.symbol(index, site).is_ok_and(&is_read)).then_some(name)
        });
        found.next_back().map(|name| Item::Plain(name.to_owned()))
    }

    /// A string without its length, its terminator or the zeros that pad it.
    fn text(&mut self, scalar: &Scalar) -> Option<Vec<u8>> {
        let size = match (&scalar.size, scalar.shape) {
            (Some(size), _) => Some(self.size(size)?),
            (None, Shape::Char) => Some(1),
            (None, _) => None,
        };
        let (mut text, length) = match (scalar.shape, size) {
            (Shape::CountedString(bits), _) => {
                let length = self.take(bits as usize)? as usize;
                (self.bytes(size.unwrap_or(length))?, length)
            }
            (Shape::CString, None) => {
                let mut text = Vec::new();
                while let byte @ 1.. = self.take(8)? {
                    text.push(byte as u8);
                }
                self.evaluator.sources().charge(text.len(), scalar.site).ok()?;
                return Some(text);
            }
            (_, Some(size)) if scalar.notation == Notation::Hex => (self.bytes(size)?, size),
            (_, Some(size)) => {
                let text = self.bytes(size)?;
                let length = text.iter().rposition(|&byte| byte != 0).map_or(0, |last| last + 1);
                (text, length)
            }
            (_, None) => {
                let length = self.string_length()?;
                (self.bytes(length)?, length)
            }
        };
        self.evaluator.sources().charge(text.len(), scalar.site).ok()?;
        text.truncate(length);
        Some(text)
    }

    fn bytes(&mut self, count: usize) -> Option<Vec<u8>> {
        if count > self.bits_left() / 8 {
            return None;
        }
        if !self.offset.is_multiple_of(8) {
            return (0..count).map(|_| Some(self.take(8)? as u8)).collect();
        }
        let start = self.offset / 8;
        self.offset += 8 * count;
        Some(self.data[start..start + count].to_vec())
    }
}
