//! Reads expressions, by precedence climbing.

use plugwright_dsp56k_isa::Register;

use crate::assembler::Assembler;
use crate::expr::functions::Function;
use crate::expr::literals::{number, starts_string};
use crate::expr::operators::{Binary, Unary};
use crate::expr::{Scalar, Term, Value};
use crate::fault::{Fault, Result};
use crate::text::Cursor;
use crate::{limits, rules};

/// The characters of a string that fit in a long word.
const LONG_WORD_BYTES: usize = 6;

impl Assembler<'_> {
    pub(crate) fn expression(&mut self, cursor: &mut Cursor) -> Result<Term> {
        self.operation(cursor, 0)
    }

    /// The expression that is the whole of `field`.
    pub(crate) fn term(&mut self, field: &str) -> Result<Term> {
        let mut cursor = Cursor::new(field);
        let term = self.expression(&mut cursor)?;
        cursor.expect_end().map(|()| term)
    }

    /// The value of `field`, which may be relocatable but must be known by now.
    pub(crate) fn known(&mut self, field: &str) -> Result<Value> {
        match self.term(field)? {
            Term::Ready(value) => Ok(value),
            term => Err(self.not_known(&term)),
        }
    }

    pub(crate) fn constant(&mut self, field: &str) -> Result<Scalar> {
        let term = self.term(field)?;
        self.absolute(&term)
    }

    pub(crate) fn integer(&mut self, field: &str) -> Result<i64> {
        self.constant(field)?.integer().map_err(|fault| fault.about(field))
    }

    pub(crate) fn absolute(&self, term: &Term) -> Result<Scalar> {
        term.absolute().map(|value| value.scalar).ok_or_else(|| self.not_known(term))
    }

    fn not_known(&self, term: &Term) -> Fault {
        let Some(reference) = term.first_unknown() else {
            return Fault::value(
                "the value is needed now, but depends on where the linker puts a section",
            );
        };
        let name = self.symbols.name(reference.name);
        let message = format!("`{name}` must be defined before this line, which needs its value");
        Fault::new(&rules::UNDEFINED_SYMBOL, message).about(name)
    }

    /// Runs `read` one level deeper in an expression.
    pub(super) fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.expression_depth == limits::EXPRESSION_DEPTH {
            let most = limits::EXPRESSION_DEPTH;
            return Err(Fault::limit(format!("the expression nests more than {most} deep")));
        }
        self.expression_depth += 1;
        let result = read(self);
        self.expression_depth -= 1;
        result
    }

    fn operation(&mut self, cursor: &mut Cursor, weakest: u8) -> Result<Term> {
        let mut left = self.operand_term(cursor)?;
        while let Some((operator, length, strength)) =
            Binary::at(cursor).filter(|it| it.2 > weakest)
        {
            cursor.skip(length);
            left = Term::binary(operator, left, self.operation(cursor, strength)?)?;
        }
        Ok(left)
    }

    fn operand_term(&mut self, cursor: &mut Cursor) -> Result<Term> {
        match cursor.peek() {
            b'0'..=b'9' | b'$' | b'%' | b'`' | b'.' => number(cursor, self.radix).map(Term::scalar),
            b'a'..=b'z' | b'A'..=b'Z' | b'_' => self.symbol_term(cursor),
            b'*' => {
                cursor.skip(1);
                Ok(Term::Ready(self.counters.run.into()))
            }
            prefix @ (b'+' | b'-' | b'~' | b'!' | b'^' | b'(' | b'@') => {
                cursor.skip(1);
                self.nested(|this| this.prefixed(prefix, cursor))
            }
            _ if starts_string(cursor) => self.string_term(cursor),
            _ => Err(cursor.unexpected("an expression")),
        }
    }

    fn prefixed(&mut self, prefix: u8, cursor: &mut Cursor) -> Result<Term> {
        match prefix {
            b'-' => Term::unary(Unary::Negate, self.operand_term(cursor)?),
            b'~' => Term::unary(Unary::Complement, self.operand_term(cursor)?),
            b'!' => Term::unary(Unary::Not, self.operand_term(cursor)?),
            b'(' => self.expression(cursor).and_then(|term| cursor.expect(b')').map(|()| term)),
            b'@' => self.function(cursor),
            b'^' => {
                let was = std::mem::replace(&mut self.symbols.outside_macro, true);
                let term = self.operand_term(cursor);
                self.symbols.outside_macro = was;
                term
            }
            _ => self.operand_term(cursor),
        }
    }

    fn symbol_term(&mut self, cursor: &mut Cursor) -> Result<Term> {
        let start = *cursor;
        let name = cursor.name();
        let reference = self.symbols.reference(name);
        if let Some(value) = self.symbols.value(reference) {
            return Ok(Term::Ready(value));
        }
        if self.radix == 16 && name.bytes().all(|byte| byte.is_ascii_hexdigit()) {
            *cursor = start;
            return number(cursor, 16).map(Term::scalar);
        }
        if Register::named(name.as_bytes(), self.options.core).is_some() {
            return Err(Fault::syntax(format!(
                "the register `{name}` cannot be part of an expression"
            ))
            .about(name));
        }
        Ok(Term::Symbol(reference))
    }

    fn string_term(&mut self, cursor: &mut Cursor) -> Result<Term> {
        let text = self.string(cursor)?;
        let bytes = Self::ascii(&text)?;
        if bytes.len() > LONG_WORD_BYTES {
            let message =
                format!("only the first {LONG_WORD_BYTES} characters of `{text}` are used");
            self.report(Fault::new(&rules::IGNORED, message));
        }
        let packed = bytes.iter().take(LONG_WORD_BYTES);
        Ok(Term::scalar(packed.fold(0, |value: i64, &byte| value << 8 | i64::from(byte))))
    }

    /// Beyond ASCII, the words would depend on how the file happened to be saved.
    pub(crate) fn ascii(text: &str) -> Result<&[u8]> {
        match text.chars().find(|character| !character.is_ascii()) {
            None => Ok(text.as_bytes()),
            Some(other) => {
                Err(Fault::value(format!("`{other}` is not ASCII; give its code as a number")))
            }
        }
    }

    fn function(&mut self, cursor: &mut Cursor) -> Result<Term> {
        let written = cursor.name();
        let name = written.to_ascii_lowercase();
        // The manual itself writes `@LST` without brackets.
        let bracketed = cursor.eat(b'(');
        let term = if let Some(function) = Function::named(&name) {
            let mut arguments = vec![self.expression(cursor)?];
            while bracketed && cursor.eat(b',') {
                arguments.push(self.expression(cursor)?);
            }
            Term::call(function, arguments)?
        } else {
            let unknown =
                || Fault::syntax(format!("there is no function `@{written}`")).about(written);
            self.query(&name, cursor)?.ok_or_else(unknown)?
        };
        if bracketed {
            cursor.expect(b')')?;
        }
        Ok(term)
    }
}
