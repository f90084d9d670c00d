//! The one way that Plugwright says something is wrong.
//!
//! A [`Diagnostic`] names the [`Rule`] that was broken and the [`Place`] where. Readers and checks
//! push them into a [`Diagnostics`] list and carry on, so that one run reports every fault.
//! [`render`] turns the list into text for people, scripts or CI.

mod diagnostic;
mod edits;
mod list;
pub mod render;
mod rule;
mod source;
mod suggest;

pub use diagnostic::{Diagnostic, Edit, Fix, Place, Related};
pub use edits::apply_fixes;
pub use list::Diagnostics;
pub use rule::{Example, Rule, Severity};
pub use source::{Location, Position, Source, Span};
pub use suggest::{closest, quoted_list};
