//! Expressions, after chapter 3 of the assembler's manual.
//!
//! They are evaluated as they are read. Only what depends on an unknown symbol becomes a tree.

mod functions;
mod literals;
mod operators;
mod parse;
mod queries;
mod term;
mod value;

pub(crate) use term::{Resolver, Term};
pub(crate) use value::{Scalar, Value};
