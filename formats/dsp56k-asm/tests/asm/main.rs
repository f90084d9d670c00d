//! The assembler, from source text to words. Expected words were worked out from the manuals.
#![cfg(test)]

mod data;
mod expressions;
mod instructions;
mod limits;
mod linking;
mod macros;
mod reports;
mod restrictions;
mod round_trip;
mod scopes;
mod structured;
mod support;
