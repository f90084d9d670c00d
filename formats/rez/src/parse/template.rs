//! The body of a `type` statement.

use super::Parser;
use crate::Parsed;
use crate::lex::Kind;
use crate::syntax::{Array, Case, Field, FieldKind, Notation, Scalar, Shape};

/// These tell DeRez how to print a field. They change no byte.
#[derive(Clone, Copy, Default)]
struct Modifiers {
    notation: Notation,
    is_unsigned: bool,
    is_wide: bool,
}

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

impl Modifiers {
    /// Notes `word`, and says whether it is a modifier.
    fn take(&mut self, word: &str) -> bool {
        match word {
            "decimal" => self.notation = Notation::Decimal,
            "hex" => self.notation = Notation::Hex,
            "octal" => self.notation = Notation::Octal,
            "binary" => self.notation = Notation::Binary,
            "literal" => self.notation = Notation::Literal,
            "unsigned" | "signed" => self.is_unsigned = word == "unsigned",
            "wide" => self.is_wide = true,
            // A case is told by all of its constants, and not by its key alone.
            "key" => {}
            _ => return false,
        }
        true
    }
}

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
        let mut modifiers = Modifiers::default();
        while modifiers.take(&word) {
            word = self.expect_name()?;
        }
        let kind = match word.as_str() {
            "array" => return self.array(modifiers.is_wide),
            "switch" => return self.nested(Self::switch),
            "optional" if self.sources().is_built_in(self.token.site) => {
                return self.template().map(FieldKind::Optional);
            }
            "grouped" if self.sources().is_built_in(self.token.site) => {
                return self.template().map(FieldKind::Grouped);
            }
            "fill" => FieldKind::Fill(self.unit()?, self.bracketed()?),
            "align" => FieldKind::Align(self.unit()?),
            _ => {
                let shape = SHAPES.iter().find(|(name, _)| *name == word).ok_or(not_a_field)?;
                FieldKind::Scalar(self.scalar(shape.1, modifiers)?)
            }
        };
        if self.is("}") { Ok(kind) } else { self.expect(";").map(|()| kind) }
    }

    fn unit(&mut self) -> Parsed<u32> {
        let wanted = "`bit`, `nibble`, `byte`, `word` or `long`";
        self.eat_from(&UNITS).ok_or_else(|| self.unexpected(wanted))
    }

    fn scalar(&mut self, shape: Shape, modifiers: Modifiers) -> Parsed<Scalar> {
        let size = match shape {
            Shape::Number(_) | Shape::Char | Shape::Words(_) => None,
            Shape::Bitstring if !self.is("[") => return Err(self.unexpected("a width in `[]`")),
            _ => self.bracketed()?,
        };
        let mut scalar = Scalar {
            shape,
            size,
            constant: None,
            symbols: Vec::new(),
            symbol_sites: Vec::new(),
            notation: modifiers.notation,
            is_unsigned: modifiers.is_unsigned,
            site: self.token.site,
        };
        if self.eat("=") {
            scalar.constant = Some(self.expression()?);
        }
        // Old sources define `reserved` and its like as macros, which leaves numbers in the list.
        while scalar.constant.is_none() && matches!(self.token.kind, Kind::Word | Kind::Number) {
            let site = self.advance();
            let name = self.sources().name(site);
            scalar.symbol_sites.push(site);
            scalar
                .symbols
                .push((name, if self.eat("=") { Some(self.expression()?) } else { None }));
            self.eat(",");
        }
        Ok(scalar)
    }

    fn array(&mut self, is_wide: bool) -> Parsed<FieldKind> {
        let site = self.token.site;
        let (name, length) = (self.eat_name(), self.bracketed()?);
        let name_site = name.is_some().then_some(site);
        Ok(FieldKind::Array(Array { name, name_site, is_wide, length, fields: self.template()? }))
    }

    fn switch(&mut self) -> Parsed<FieldKind> {
        self.expect("{")?;
        let mut cases = Vec::new();
        while !self.eat("}") {
            self.expect("case")?;
            let site = self.token.site;
            let name = self.expect_name()?;
            self.expect(":")?;
            cases.push(Case { name, site, fields: self.fields()? });
        }
        Ok(FieldKind::Switch(cases))
    }
}
