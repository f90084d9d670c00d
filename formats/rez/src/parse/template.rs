//! The body of a `type` statement.

use super::Parser;
use crate::Parsed;
use crate::lex::Kind;
use crate::syntax::{Array, Field, FieldKind, Name, Scalar, Shape};

/// These tell DeRez how to print a field, or which case to choose. They change no byte.
const MODIFIERS: [&str; 9] =
    ["unsigned", "signed", "hex", "decimal", "octal", "binary", "literal", "key", "wide"];

const SHAPES: [(&str, Shape); 14] = [
    ("boolean", Shape::Number(1)),
    ("byte", Shape::Number(8)),
    ("integer", Shape::Number(16)),
    ("int", Shape::Number(16)),
    ("longint", Shape::Number(32)),
    ("long", Shape::Number(32)),
    ("bitstring", Shape::Bitstring),
    ("char", Shape::Char),
    ("string", Shape::String),
    ("pstring", Shape::CountedString(8)),
    ("wstring", Shape::CountedString(16)),
    ("cstring", Shape::CString),
    ("point", Shape::Words(2)),
    ("rect", Shape::Words(4)),
];

/// The units of `fill` and `align`, in bits.
const UNITS: [(&str, u32); 5] =
    [("bit", 1), ("nibble", 4), ("byte", 8), ("word", 16), ("long", 32)];

impl Parser<'_, '_> {
    /// Fields in braces.
    pub(crate) fn template(&mut self) -> Parsed<Vec<Field>> {
        self.expect("{")?;
        let fields = self.nested(Self::fields)?;
        self.expect("}")?;
        Ok(fields)
    }

    fn fields(&mut self) -> Parsed<Vec<Field>> {
        let mut fields = Vec::new();
        while !self.is("}") && !self.is("case") {
            if !self.eat(";") {
                let site = self.token.site;
                fields.push(Field { kind: self.field()?, site });
            }
        }
        Ok(fields)
    }

    fn field(&mut self) -> Parsed<FieldKind> {
        let not_a_field = self.unexpected("a field, such as `integer`, `pstring` or `array`");
        let mut word = self.eat_name().unwrap_or_default();
        if !word.is_empty() && self.eat(":") {
            return Ok(FieldKind::Label(word));
        }
        while MODIFIERS.contains(&word.as_str()) {
            word = self.expect_name()?;
        }
        let kind = match word.as_str() {
            "array" => return self.array(),
            "switch" => return self.nested(Self::switch),
            "optional" if self.sources().is_built_in(self.token.site) => {
                return self.template().map(FieldKind::Optional);
            }
            "fill" => FieldKind::Fill(self.unit()?, self.bracketed()?),
            "align" => FieldKind::Align(self.unit()?),
            _ => {
                let shape = SHAPES.iter().find(|(name, _)| *name == word).ok_or(not_a_field)?;
                FieldKind::Scalar(self.scalar(shape.1)?)
            }
        };
        if self.is("}") { Ok(kind) } else { self.expect(";").map(|()| kind) }
    }

    fn unit(&mut self) -> Parsed<u32> {
        let wanted = "`bit`, `nibble`, `byte`, `word` or `long`";
        self.eat_from(&UNITS).ok_or_else(|| self.unexpected(wanted))
    }

    fn scalar(&mut self, shape: Shape) -> Parsed<Scalar> {
        let size = match shape {
            Shape::Number(_) | Shape::Char | Shape::Words(_) => None,
            Shape::Bitstring if !self.is("[") => return Err(self.unexpected("a width in `[]`")),
            _ => self.bracketed()?,
        };
        let mut scalar = Scalar { shape, size, constant: None, symbols: Vec::new() };
        if self.eat("=") {
            scalar.constant = Some(self.expression()?);
        }
        // Old sources define `reserved` and its like as macros, which leaves numbers in the list.
        while scalar.constant.is_none() && matches!(self.token.kind, Kind::Word | Kind::Number) {
            let site = self.advance();
            let name = self.sources().name(site);
            scalar
                .symbols
                .push((name, if self.eat("=") { Some(self.expression()?) } else { None }));
            self.eat(",");
        }
        Ok(scalar)
    }

    fn array(&mut self) -> Parsed<FieldKind> {
        let (name, length) = (self.eat_name(), self.bracketed()?);
        Ok(FieldKind::Array(Array { name, length, fields: self.template()? }))
    }

    fn switch(&mut self) -> Parsed<FieldKind> {
        self.expect("{")?;
        let mut cases: Vec<(Name, Vec<Field>)> = Vec::new();
        while !self.eat("}") {
            self.expect("case")?;
            let name = self.expect_name()?;
            self.expect(":")?;
            cases.push((name, self.fields()?));
        }
        Ok(FieldKind::Switch(cases))
    }
}
