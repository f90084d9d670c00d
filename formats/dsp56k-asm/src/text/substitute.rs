//! Puts a macro's arguments into a line of its body, and applies `\`, `?` and `%`.

use crate::assembler::Assembler;
use crate::expr::Scalar;
use crate::fault::Result;
use crate::limits;
use crate::options::Switch;
use crate::text::{Bindings, Cursor, is_name_byte};

/// What to do with the operators in a line.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Operators {
    Apply,
    /// The line is in a nested macro or `dup`, and they belong to its expansion.
    Keep,
}

impl Assembler<'_> {
    pub(crate) fn substitute(
        &mut self,
        line: &str,
        bindings: Bindings,
        operators: Operators,
    ) -> Result<String> {
        let ignore_case = self.switches.has(Switch::IgnoreCase);
        let mut output = String::with_capacity(line.len() + 16);
        let (mut cursor, mut quote) = (Cursor::new(line), 0);
        while !cursor.is_empty() && output.len() <= limits::STATEMENT_BYTES {
            let (start, byte) = (cursor, cursor.peek());
            let applies = operators == Operators::Apply && quote != b'\'';
            cursor.skip(1);
            match byte {
                b';' if quote == 0 => return Ok(output + start.rest()),
                b'\'' | b'"' if quote == 0 || quote == byte => quote ^= byte,
                b'\\'
                    if quote != b'\''
                        && let Some(value) = bindings.numbered(cursor.peek()) =>
                {
                    cursor.skip(1);
                    output += value;
                    continue;
                }
                b'\\' if applies => continue,
                b'?' | b'%' if applies && is_value_operator(byte, cursor.peek(), &output) => {
                    let name = cursor.take_while(is_name_byte);
                    let operand = bindings.get(name, ignore_case).unwrap_or(name);
                    match self.value_text(operand, byte) {
                        Ok(text) => output += &text,
                        // In a message, a question mark may be only that.
                        Err(_) if quote != 0 => output.extend([&start.rest()[..1], operand]),
                        Err(fault) => return Err(fault),
                    }
                    continue;
                }
                _ if is_name_byte(byte) && quote != b'\'' => {
                    cursor.take_while(is_name_byte);
                    let name = cursor.since(start);
                    let is_function = output.ends_with('@');
                    output +=
                        bindings.get(name, ignore_case).filter(|_| !is_function).unwrap_or(name);
                    continue;
                }
                _ => _ = cursor.take_while(|byte| !byte.is_ascii()),
            }
            output += cursor.since(start);
        }
        Ok(output)
    }

    fn value_text(&mut self, operand: &str, operator: u8) -> Result<String> {
        Ok(match self.constant(operand)? {
            Scalar::Integer(value) if operator == b'%' => format!("{value:X}"),
            scalar => scalar.to_string(),
        })
    }
}

/// `%` also starts a binary number, and after a bracket it can only be the remainder.
fn is_value_operator(operator: u8, next: u8, before: &str) -> bool {
    is_name_byte(next) && (operator == b'?' || !next.is_ascii_digit() && !before.ends_with(')'))
}
