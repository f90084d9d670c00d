//! `dup` in its four forms. Each reads its body first, so that a fault in the heading does not
//! leave the body to be assembled.

use crate::assembler::Assembler;
use crate::directive::macros::Body;
use crate::fault::{Fault, Result};
use crate::limits;
use crate::symbols::Expansion;
use crate::text::{Bindings, Input, Statement, is_name, unquote};

impl Assembler<'_> {
    pub(super) fn dup(&mut self, statement: &Statement, input: &mut Input) -> Result<()> {
        let body = self.read_body(input)?;
        let count = self.integer(statement.only_field()?)?.max(0).cast_unsigned();
        self.repeat(&body, None, count, |_| String::new())
    }

    pub(super) fn dup_arguments(&mut self, statement: &Statement, input: &mut Input) -> Result<()> {
        let body = self.read_body(input)?;
        let (name, values) = heading(statement)?;
        self.repeat(&body, Some(name), values.len() as u64, |round| unquote(values[round as usize]))
    }

    pub(super) fn dup_characters(
        &mut self,
        statement: &Statement,
        input: &mut Input,
    ) -> Result<()> {
        let body = self.read_body(input)?;
        let (name, values) = heading(statement)?;
        let [text] = values[..] else {
            return Err(Fault::syntax("expected a name and one string"));
        };
        let characters: Vec<char> =
            self.whole_string(text)?.as_deref().unwrap_or(text).chars().collect();
        self.repeat(&body, Some(name), characters.len() as u64, |round| {
            characters[round as usize].into()
        })
    }

    pub(super) fn dup_range(&mut self, statement: &Statement, input: &mut Input) -> Result<()> {
        let body = self.read_body(input)?;
        let (name, values) = heading(statement)?;
        let (start, end, step) = match values[..] {
            [end] => ("", end, ""),
            [start, end] => (start, end, ""),
            [start, end, step] => (start, end, step),
            _ => return Err(Fault::syntax("expected a name, a start, an end and perhaps a step")),
        };
        let mut or_one = |field: &str| {
            if field.is_empty() { Ok(1) } else { self.integer(field).map(i128::from) }
        };
        let (start, step) = (or_one(start)?, or_one(step)?);
        if step == 0 {
            return Err(Fault::value("the step cannot be 0"));
        }
        let count =
            ((i128::from(self.integer(end)?) - start + step) / step).clamp(0, u64::MAX.into());
        // The index is read again as a number, whatever the radix.
        let prefix = if self.radix == 10 { "" } else { "`" };
        self.repeat(&body, Some(name), count as u64, |round| {
            let index = start + step * i128::from(round);
            format!("{}{prefix}{}", if index < 0 { "-" } else { "" }, index.abs())
        })
    }

    fn repeat(
        &mut self,
        body: &Body,
        name: Option<&str>,
        count: u64,
        value: impl Fn(u64) -> String,
    ) -> Result<()> {
        let lines = count.saturating_mul(body.lines.len().max(1) as u64);
        if lines > limits::EXPANDED_LINES {
            self.charge(lines, 0)?;
        }
        let names: Vec<String> = name.into_iter().map(str::to_owned).collect();
        let expansion = self.origins.begin_expansion(self.origin);
        for round in 0..count {
            let bindings = Bindings { names: &names, values: &[value(round)] };
            if !self.expand(body, bindings, Expansion::Repetition, expansion)? {
                break;
            }
        }
        Ok(())
    }
}

/// The dummy argument's name, and the items after it.
fn heading<'a>(statement: &Statement<'a>) -> Result<(&'a str, Vec<&'a str>)> {
    let mut items = statement.items()?;
    let name = items.next().filter(|name| is_name(name));
    Ok((
        name.ok_or_else(|| Fault::syntax("expected the name of a dummy argument"))?,
        items.collect(),
    ))
}
