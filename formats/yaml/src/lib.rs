//! Typed YAML for files that people write by hand.
//!
//! Declare a type with [`record!`] or [`choice!`], and it gets a reader and a JSON Schema from the
//! one definition. Unlike a serde deserializer, the reader goes on after a fault, so that one run
//! reports them all, and it takes a scalar's meaning from the type that is wanted: `1234`, `0x10`
//! and `true` are text where text is expected. Text comes with its accents composed, however it was
//! typed. What is valid YAML but seldom meant gives a warning.

mod collections;
mod macros;
mod node;
mod parse;
mod record;
mod rules;
mod scalars;
mod schema;
mod slips;

pub use collections::{Entries, Spanned};
pub use node::{Node, Value};
pub use parse::{MAX_DEPTH, MAX_NODES, parse};
pub use plugwright_diagnostics::Diagnostics;
use plugwright_diagnostics::Source;
pub use record::{Fields, read_choice};
pub use rules::{INVALID_VALUE, MISSING_KEY, RULES, UNKNOWN_KEY};
pub use scalars::{Verbatim, number, why_no_number};
pub use schema::{Property, Schema, Schemas};

/// A type that can be read from YAML.
pub trait FromYaml: Sized {
    /// Reads `node`, adding each fault to `faults`.
    ///
    /// A value may come back beside faults, without the parts that could not be read, so that
    /// later checks can still run. `None` always comes with a fault.
    fn read(node: &Node, faults: &mut Diagnostics) -> Option<Self>;

    /// What [`read`](Self::read) accepts.
    fn schema(schemas: &mut Schemas) -> Schema;

    /// The value of a key that is left out. `None` makes the key required.
    fn absent() -> Option<Self> {
        None
    }
}

/// Parses `source` and reads it as a `T`. See [`FromYaml::read`] for what comes back.
pub fn read<T: FromYaml>(source: &Source, faults: &mut Diagnostics) -> Option<T> {
    T::read(&parse(source, faults)?, faults)
}
