//! Works out the values of expressions. Numbers have 32 bits and wrap, as they do in Rez.

mod clock;
mod format;
mod functions;

use std::collections::HashMap;

use plugwright_fork::{Error, MAX_FORK_BYTES, Resource};

use crate::encode::Progress;
use crate::lex::Site;
use crate::preprocess::Sources;
use crate::rules::{REZ_LIMIT, REZ_VALUE};
use crate::syntax::{Binary, Expr, ExprKind, Name, Unary};
use crate::{Fault, Options, Parsed};

/// What every expression of a compilation can see.
#[derive(Default)]
pub(crate) struct Globals<'a> {
    /// From `enum` statements.
    pub constants: HashMap<Name, i32>,
    time: u64,
    variables: &'a [(String, String)],
}

#[derive(Clone, Debug)]
pub(crate) enum Value {
    Number(i32),
    Text(Vec<u8>),
}

#[derive(Clone, Copy)]
pub(crate) struct Evaluator<'e> {
    sources: &'e Sources<'e>,
    globals: &'e Globals<'e>,
    /// What `$$ID` and its kin describe.
    resource: Option<&'e Resource>,
    /// The labels and arrays of the resource being written.
    progress: Option<&'e Progress>,
    /// The symbols of the field being written.
    symbols: &'e [(Name, Option<Expr>)],
    /// How many symbols are being worked out, each for the sake of the last.
    symbol_depth: usize,
}

impl<'a> Globals<'a> {
    pub(crate) fn new(options: &'a Options) -> Self {
        Self { constants: HashMap::new(), time: options.time, variables: &options.variables }
    }
}

impl<'e> Evaluator<'e> {
    pub(crate) fn new(sources: &'e Sources<'e>, globals: &'e Globals<'e>) -> Self {
        Self { sources, globals, resource: None, progress: None, symbols: &[], symbol_depth: 0 }
    }

    pub(crate) fn about(self, resource: &'e Resource) -> Self {
        Self { resource: Some(resource), ..self }
    }

    pub(crate) fn within(self, progress: &'e Progress) -> Self {
        Self { progress: Some(progress), ..self }
    }

    pub(crate) fn with_symbols(self, symbols: &'e [(Name, Option<Expr>)]) -> Self {
        Self { symbols, ..self }
    }

    pub(crate) fn sources(&self) -> &'e Sources<'e> {
        self.sources
    }

    pub(crate) fn fault(&self, site: Site, message: impl Into<String>) -> Fault {
        self.sources.fault(&REZ_VALUE, site, message)
    }

    pub(crate) fn number(&self, expression: &Expr) -> Parsed<i32> {
        match self.value(expression)? {
            Value::Number(number) => Ok(number),
            Value::Text(_) => Err(self.fault(expression.site, "expected a number, found a string")),
        }
    }

    pub(crate) fn text(&self, expression: &Expr) -> Parsed<Vec<u8>> {
        match self.value(expression)? {
            Value::Text(text) => Ok(text),
            Value::Number(_) => {
                Err(self.fault(expression.site, "expected a string, found a number"))
            }
        }
    }

    pub(crate) fn value(&self, expression: &Expr) -> Parsed<Value> {
        let site = expression.site;
        self.sources.step(site)?;
        Ok(match &expression.kind {
            ExprKind::Number(number) => Value::Number(*number),
            ExprKind::Text(text) => {
                self.sources.charge(text.len(), site)?;
                Value::Text(text.clone())
            }
            ExprKind::Joined(parts) => Value::Text(self.join(parts)?),
            ExprKind::Name(name, subscripts) => self.name(name, subscripts, site)?,
            ExprKind::Call(name, arguments) => self.call(name, arguments, site)?,
            ExprKind::Unary(operator, operand) => {
                Value::Number(operator.apply(self.number(operand)?))
            }
            ExprKind::Chain(first, rest) => Value::Number(self.chain(first, rest)?),
            ExprKind::Choice(parts) => {
                self.value(&parts[if self.number(&parts[0])? != 0 { 1 } else { 2 }])?
            }
            ExprKind::Group(..) | ExprKind::Case(..) => {
                return Err(self.fault(site, "expected one value, found values in braces"));
            }
        })
    }

    pub(crate) fn join(&self, parts: &[Expr]) -> Parsed<Vec<u8>> {
        let mut text = Vec::new();
        for part in parts {
            text.extend(self.text(part)?);
            if text.len() > MAX_FORK_BYTES {
                return Err(Box::new(
                    Error::TooLarge(text.len()).at(self.sources.locate(part.site)),
                ));
            }
        }
        Ok(text)
    }

    fn chain(&self, first: &Expr, rest: &[(Binary, Expr)]) -> Parsed<i32> {
        rest.iter().try_fold(self.number(first)?, |left, (operator, operand)| match operator {
            Binary::Or if left != 0 => Ok(1),
            Binary::And if left == 0 => Ok(0),
            _ => {
                let result = operator.apply(left, self.number(operand)?);
                result.ok_or_else(|| self.fault(operand.site, "division by zero"))
            }
        })
    }

    fn name(&self, name: &str, subscripts: &[Expr], site: Site) -> Parsed<Value> {
        self.sources.steps(self.symbols.len() / 16, site)?;
        if let Some(index) = self.symbols.iter().position(|(symbol, _)| symbol == name) {
            return self.symbol(index, site);
        }
        if let Some(progress) = self.progress
            && let Some(offset) = progress.label(name, &self.numbers(subscripts)?)
        {
            return Ok(Value::Number(offset));
        }
        let undefined =
            || self.fault(site, format!("`{}` is not defined", self.sources.text(site)));
        self.globals.constants.get(name).copied().map(Value::Number).ok_or_else(undefined)
    }

    /// A symbol's own value, or one more than that of the symbol before it.
    pub(crate) fn symbol(&self, index: usize, site: Site) -> Parsed<Value> {
        const MAX_SYMBOL_DEPTH: usize = 8;
        let valued = self.symbols[..=index].iter().enumerate().rev();
        let mut valued = valued.filter_map(|(base, (_, value))| Some((base, value.as_ref()?)));
        let Some((base, value)) = valued.next() else { return Ok(Value::Number(index as i32)) };
        if self.symbol_depth == MAX_SYMBOL_DEPTH {
            return Err(self.sources.fault(
                &REZ_LIMIT,
                site,
                "symbols refer to symbols too deeply",
            ));
        }
        let earlier =
            Self { symbols: &self.symbols[..base], symbol_depth: self.symbol_depth + 1, ..*self };
        if base == index {
            return earlier.value(value);
        }
        Ok(Value::Number(earlier.number(value)?.wrapping_add((index - base) as i32)))
    }

    fn numbers(&self, expressions: &[Expr]) -> Parsed<Vec<i32>> {
        expressions.iter().map(|expression| self.number(expression)).collect()
    }
}

impl Unary {
    fn apply(self, value: i32) -> i32 {
        match self {
            Self::Negate => value.wrapping_neg(),
            Self::Plus => value,
            Self::Not => (value == 0).into(),
            Self::Complement => !value,
        }
    }
}

impl Binary {
    /// `None` for a division by zero.
    fn apply(self, left: i32, right: i32) -> Option<i32> {
        Some(match self {
            Self::Or => (left != 0 || right != 0).into(),
            Self::And => (left != 0 && right != 0).into(),
            Self::BitOr => left | right,
            Self::BitXor => left ^ right,
            Self::BitAnd => left & right,
            Self::Equal => (left == right).into(),
            Self::NotEqual => (left != right).into(),
            Self::Less => (left < right).into(),
            Self::Greater => (left > right).into(),
            Self::AtMost => (left <= right).into(),
            Self::AtLeast => (left >= right).into(),
            Self::ShiftLeft => left.unbounded_shl(right.cast_unsigned()),
            Self::ShiftRight => left.unbounded_shr(right.cast_unsigned()),
            Self::Add => left.wrapping_add(right),
            Self::Subtract => left.wrapping_sub(right),
            Self::Multiply => left.wrapping_mul(right),
            Self::Divide | Self::Remainder if right == 0 => return None,
            Self::Divide => left.wrapping_div(right),
            Self::Remainder => left.wrapping_rem(right),
        })
    }
}
