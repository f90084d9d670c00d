//! The `@` functions that take names or strings, or that ask about the assembly so far.

use plugwright_dsp56k_isa::Space;

use crate::assembler::Assembler;
use crate::counters::Side;
use crate::expr::literals::starts_string;
use crate::expr::{Scalar, Term};
use crate::fault::{Fault, Result};
use crate::rules;
use crate::text::{Cursor, is_name};

impl Assembler<'_> {
    /// Reads the arguments of `@name` and gives its value, unless there is no such function.
    pub(super) fn query(&mut self, name: &str, cursor: &mut Cursor) -> Result<Option<Term>> {
        let scalar = match name {
            "cvs" => return self.with_space(cursor).map(Some),
            "lcv" => return self.counter_value(cursor).map(Some),
            "arg" => self.has_argument(cursor)?.into(),
            "ccc" => self.cycles.cast_signed().into(),
            "chk" => i64::from(self.checksum).into(),
            "cnt" => (self.current_call().map_or(0, |call| call.arguments.len()) as i64).into(),
            "ctr" => i64::from(self.counters.number(side(cursor)?)).into(),
            "def" => self.is_defined(cursor)?.into(),
            "exp" => self.is_valid(argument(cursor)).into(),
            "int" => matches!(self.known(argument(cursor))?.scalar, Scalar::Integer(_)).into(),
            "len" => (self.string(cursor)?.chars().count() as i64).into(),
            "lst" => self.listing.level.into(),
            "mac" => self.find_macro(argument(cursor).trim_matches(['\'', '"'])).is_some().into(),
            "msp" => space_number(self.known(argument(cursor))?.space).into(),
            "mxp" => (!self.calls.is_empty()).into(),
            "pos" => self.position(cursor)?.into(),
            "rel" => self.options.relocatable.into(),
            "rnd" => Scalar::Float(self.random()),
            "scp" => self.two_strings(cursor).map(|(a, b)| a == b)?.into(),
            _ => return Ok(None),
        };
        Ok(Some(Term::scalar(scalar)))
    }

    fn with_space(&mut self, cursor: &mut Cursor) -> Result<Term> {
        let space = Space::from_letter(cursor.peek());
        if space.is_none() && !cursor.peek().eq_ignore_ascii_case(&b'n') {
            return Err(cursor.unexpected("a memory space: X, Y, L, P or N"));
        }
        cursor.skip(1);
        cursor.expect(b',')?;
        Ok(self.expression(cursor)?.in_space(space))
    }

    fn counter_value(&mut self, cursor: &mut Cursor) -> Result<Term> {
        let side = side(cursor)?;
        let number = match cursor.eat(b',').then(|| argument(cursor)) {
            None => self.counters.number(side),
            Some("l" | "L") => 1,
            Some("h" | "H") => 2,
            Some(number) => self.counter_number(number)?,
        };
        Ok(Term::Ready(self.counters.value(side, number).into()))
    }

    fn current_call(&mut self) -> Option<&crate::directive::Call> {
        if self.calls.is_empty() {
            self.report(Fault::new(
                &rules::IGNORED,
                "no macro is being expanded, so the result is 0",
            ));
        }
        self.calls.last()
    }

    fn has_argument(&mut self, cursor: &mut Cursor) -> Result<bool> {
        let index = if starts_string(cursor) {
            let name = self.string(cursor)?;
            let Some(call) = self.current_call() else { return Ok(false) };
            let found = call.definition.parameters.iter().position(|known| *known == name);
            Some(found.ok_or_else(|| Fault::value(format!("the macro has no argument `{name}`")))?)
        } else {
            usize::try_from(self.integer(argument(cursor))?).ok().and_then(|it| it.checked_sub(1))
        };
        let given = self.current_call().and_then(|call| call.arguments.get(index?));
        Ok(given.is_some_and(|text| !text.is_empty()))
    }

    fn is_defined(&mut self, cursor: &mut Cursor) -> Result<bool> {
        if starts_string(cursor) {
            let name = self.string(cursor)?;
            return Ok(self.defines.get(&name, self.symbols.open_sections()).is_some());
        }
        let name = argument(cursor);
        if !is_name(name) {
            // A `define` or a macro's argument has already put a value in the name's place.
            return Ok(self.is_valid(name));
        }
        let reference = self.symbols.reference(name);
        Ok(self.symbols.find(reference).is_some())
    }

    fn is_valid(&mut self, expression: &str) -> bool {
        self.known(expression).is_ok()
    }

    fn two_strings(&mut self, cursor: &mut Cursor) -> Result<(String, String)> {
        let first = self.string(cursor)?;
        cursor.expect(b',')?;
        Ok((first, self.string(cursor)?))
    }

    /// The length of the text stands for "not found".
    fn position(&mut self, cursor: &mut Cursor) -> Result<i64> {
        let (text, wanted) = self.two_strings(cursor)?;
        let start = if cursor.peek() == b',' { self.next_index(cursor)? } else { 0 };
        let rest = text
            .get(start..)
            .ok_or_else(|| Fault::value(format!("`{text}` has no place {start}")))?;
        Ok(rest.find(&wanted).map_or(text.len(), |found| start + found) as i64)
    }

    /// The same sequence in every build, so that builds repeat.
    fn random(&mut self) -> f64 {
        self.seed = self
            .seed
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1_442_695_040_888_963_407);
        (self.seed >> 11) as f64 / (1_u64 << 53) as f64
    }
}

/// The text up to the bracket that closes the function.
fn argument<'a>(cursor: &mut Cursor<'a>) -> &'a str {
    let (start, mut depth) = (*cursor, 0);
    while !cursor.is_empty() && (depth > 0 || cursor.peek() != b')') {
        depth += i32::from(cursor.peek() == b'(') - i32::from(cursor.peek() == b')');
        cursor.skip(1);
    }
    cursor.since(start)
}

fn side(cursor: &mut Cursor) -> Result<Side> {
    let side = match cursor.peek().to_ascii_lowercase() {
        b'r' => Side::Run,
        b'l' => Side::Load,
        _ => return Err(cursor.unexpected("`R` or `L`")),
    };
    cursor.skip(1);
    Ok(side)
}

fn space_number(space: Option<Space>) -> i64 {
    match space {
        None => 0,
        Some(Space::P) => 4,
        Some(data) => data as i64,
    }
}
