//! The crate through its public interface. `roxmltree` reads what it writes.
#![cfg(test)]

mod formatting;
mod frameworks;
mod generating;
mod layouts;
mod linting;
mod lists;
mod naming;
mod properties;
mod quiet;
mod reading;
mod rewriting;
mod support;
mod updating;
