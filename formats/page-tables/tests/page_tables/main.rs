//! The crate through its public interface. `roxmltree` reads what it writes.
#![cfg(test)]

mod formatting;
mod generating;
mod linting;
mod lists;
mod properties;
mod quiet;
mod reading;
mod rewriting;
mod support;
mod updating;
