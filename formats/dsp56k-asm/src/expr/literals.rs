//! Numbers and strings.

use crate::assembler::Assembler;
use crate::expr::Scalar;
use crate::fault::{Fault, Result};
use crate::text::{Cursor, is_name_byte};

/// Reads a number. A prefix overrides `radix`.
pub(super) fn number(cursor: &mut Cursor, radix: u32) -> Result<Scalar> {
    let start = *cursor;
    let radix = [(b'$', 16), (b'%', 2), (b'`', 10)]
        .into_iter()
        .find_map(|(prefix, radix)| cursor.eat(prefix).then_some(radix))
        .unwrap_or(radix);
    let first_digit = *cursor;
    let parsed = if skip_float(cursor, radix) {
        cursor.since(first_digit).parse().ok().and_then(|value| Scalar::finite(value).ok())
    } else {
        i64::from_str_radix(cursor.take_while(is_name_byte), radix).ok().map(Scalar::Integer)
    };
    parsed.ok_or_else(|| {
        let text = cursor.since(start);
        Fault::syntax(format!("`{text}` is not a number in base {radix} that fits in 64 bits"))
            .about(text)
    })
}

/// Moves past a floating-point number, if one starts here.
fn skip_float(cursor: &mut Cursor, radix: u32) -> bool {
    let digits = |cursor: &mut Cursor| _ = cursor.take_while(|byte| byte.is_ascii_digit());
    let mut end = *cursor;
    digits(&mut end);
    let has_point = end.eat(b'.');
    digits(&mut end);
    let sign = usize::from(matches!(end.ahead(1), b'+' | b'-'));
    let has_exponent = (has_point || radix == 10)
        && end.peek().eq_ignore_ascii_case(&b'e')
        && end.ahead(1 + sign).is_ascii_digit();
    if has_exponent {
        end.skip(1 + sign);
        digits(&mut end);
    }
    if has_point || has_exponent {
        *cursor = end;
    }
    has_point || has_exponent
}

pub(crate) fn starts_string(cursor: &Cursor) -> bool {
    matches!(cursor.peek(), b'\'' | b'"' | b'[')
}

fn quoted(cursor: &mut Cursor) -> Result<String> {
    let (start, quote) = (*cursor, cursor.peek());
    let mut text = String::new();
    while cursor.eat(quote) {
        text += cursor.take_while(|byte| byte != quote);
        if !cursor.eat(quote) {
            return Err(Fault::syntax("the string has no closing quote").about(start.rest()));
        }
        if cursor.peek() == quote {
            text.push(char::from(quote));
        }
    }
    Ok(text)
}

impl Assembler<'_> {
    /// Reads a string: quoted text or `[string,start,length]`, and any more that `++` joins on.
    pub(crate) fn string(&mut self, cursor: &mut Cursor) -> Result<String> {
        let mut text = String::new();
        loop {
            text += &match cursor.peek() {
                b'\'' | b'"' => quoted(cursor)?,
                b'[' => self.nested(|this| this.substring(cursor))?,
                _ => return Err(cursor.unexpected("a string in quotes")),
            };
            if !cursor.rest().starts_with("++") {
                return Ok(text);
            }
            cursor.skip(2);
        }
    }

    /// The string that `field` is, unless it is something else or only starts with one.
    pub(crate) fn whole_string(&mut self, field: &str) -> Result<Option<String>> {
        let mut cursor = Cursor::new(field);
        if !starts_string(&cursor) {
            return Ok(None);
        }
        Ok(Some(self.string(&mut cursor)?).filter(|_| cursor.is_empty()))
    }

    fn substring(&mut self, cursor: &mut Cursor) -> Result<String> {
        cursor.expect(b'[')?;
        let text = self.string(cursor)?;
        let (start, length) = (self.next_index(cursor)?, self.next_index(cursor)?);
        cursor.expect(b']')?;
        if start.max(length) > text.chars().count() {
            return Err(Fault::value(format!("`{text}` is too short for this substring")));
        }
        Ok(text.chars().skip(start).take(length).collect())
    }

    /// Reads a comma and a place or length in a string.
    pub(super) fn next_index(&mut self, cursor: &mut Cursor) -> Result<usize> {
        cursor.expect(b',')?;
        let term = self.expression(cursor)?;
        let index = self.absolute(&term)?.integer()?;
        usize::try_from(index).map_err(|_| Fault::value(format!("{index} is no place in a string")))
    }
}
