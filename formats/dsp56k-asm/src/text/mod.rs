//! Everything that works on source as text, before any of it has a meaning.

mod cursor;
mod defines;
mod input;
mod statement;
mod substitute;

pub(crate) use cursor::{Cursor, is_name, is_name_byte};
pub(crate) use defines::Defines;
pub(crate) use input::{Bindings, BodyLine, Input};
pub(crate) use statement::{Statement, split_list, unquote};
pub(crate) use substitute::Operators;
