//! The two kinds of identifier that plug-in formats share.

mod class_id;
mod four_cc;

pub use class_id::{ClassId, ClassIdError};
pub use four_cc::{FourCc, FourCcError, is_portable_id_char};
