//! An expression's value, or the part of it that must wait for the linker.

use plugwright_dsp56k_isa::Space;

use crate::expr::functions::Function;
use crate::expr::operators::{Binary, Unary};
use crate::expr::{Scalar, Value};
use crate::fault::{Fault, Result};
use crate::symbols::Reference;

#[derive(Debug)]
pub(crate) enum Term {
    Ready(Value),
    Symbol(Reference),
    Compound(Box<Compound>),
}

#[derive(Debug)]
pub(crate) enum Compound {
    Unary(Unary, Term),
    /// Worked from left to right. A list, so that a long sum does not make a deep tree.
    Chain(Term, Vec<(Binary, Term)>),
    Call(&'static Function, Vec<Term>),
    InSpace(Option<Space>, Term),
}

/// What the linker knows. Both methods give absolute values.
pub(crate) trait Resolver {
    fn symbol(&self, reference: Reference) -> Result<Value>;
    fn relocate(&self, value: Value) -> Value;
}

impl Term {
    pub(crate) fn scalar(scalar: impl Into<Scalar>) -> Self {
        Self::Ready(scalar.into().into())
    }

    /// The value, if the linker will not change it.
    pub(crate) fn absolute(&self) -> Option<Value> {
        match self {
            Self::Ready(value) if value.base.is_none() => Some(*value),
            _ => None,
        }
    }

    pub(super) fn unary(operator: Unary, operand: Self) -> Result<Self> {
        Ok(match operand.absolute() {
            Some(value) => Self::Ready(operator.apply(value)?),
            None => Self::Compound(Box::new(Compound::Unary(operator, operand))),
        })
    }

    pub(super) fn binary(operator: Binary, mut left: Self, right: Self) -> Result<Self> {
        if let (Self::Ready(a), Self::Ready(b)) = (&left, &right)
            && let Some(value) = operator.apply(*a, *b)?
        {
            return Ok(Self::Ready(value));
        }
        if let Self::Compound(compound) = &mut left
            && let Compound::Chain(_, rest) = &mut **compound
        {
            rest.push((operator, right));
            return Ok(left);
        }
        Ok(Self::Compound(Box::new(Compound::Chain(left, vec![(operator, right)]))))
    }

    pub(super) fn call(function: &'static Function, arguments: Vec<Self>) -> Result<Self> {
        let known: Option<Vec<Scalar>> =
            arguments.iter().map(|it| Some(it.absolute()?.scalar)).collect();
        Ok(match known {
            Some(scalars) => Self::scalar(function.apply(&scalars)?),
            None => Self::Compound(Box::new(Compound::Call(function, arguments))),
        })
    }

    pub(super) fn in_space(self, space: Option<Space>) -> Self {
        match self {
            Self::Ready(value) => Self::Ready(Value { space, ..value }),
            term => Self::Compound(Box::new(Compound::InSpace(space, term))),
        }
    }

    /// A symbol that keeps the value from being known.
    pub(crate) fn first_unknown(&self) -> Option<Reference> {
        match self {
            Self::Ready(_) => None,
            Self::Symbol(reference) => Some(*reference),
            Self::Compound(compound) => match &**compound {
                Compound::Unary(_, term) | Compound::InSpace(_, term) => term.first_unknown(),
                Compound::Chain(first, rest) => first
                    .first_unknown()
                    .or_else(|| rest.iter().find_map(|(_, term)| term.first_unknown())),
                Compound::Call(_, terms) => terms.iter().find_map(Self::first_unknown),
            },
        }
    }

    pub(crate) fn resolve(&self, resolver: &dyn Resolver) -> Result<Value> {
        match self {
            Self::Ready(value) => Ok(resolver.relocate(*value)),
            Self::Symbol(reference) => resolver.symbol(*reference),
            Self::Compound(compound) => compound.resolve(resolver),
        }
    }
}

impl Compound {
    fn resolve(&self, resolver: &dyn Resolver) -> Result<Value> {
        match self {
            Self::Unary(operator, term) => operator.apply(term.resolve(resolver)?),
            Self::Chain(first, rest) => {
                rest.iter().try_fold(first.resolve(resolver)?, |left, (operator, right)| {
                    let value = operator.apply(left, right.resolve(resolver)?)?;
                    value.ok_or_else(|| Fault::value("the expression has no absolute value"))
                })
            }
            Self::Call(function, terms) => {
                let scalars = terms.iter().map(|term| Ok(term.resolve(resolver)?.scalar));
                Ok(function.apply(&scalars.collect::<Result<Vec<_>>>()?)?.into())
            }
            Self::InSpace(space, term) => Ok(Value { space: *space, ..term.resolve(resolver)? }),
        }
    }
}
