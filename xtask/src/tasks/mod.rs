//! What each command does. No task names a format: it asks the table of facts, or the catalogue.

pub mod bundle;
pub mod doctor;
pub mod generate;
pub mod import;
pub mod inspect;
pub mod install;
pub mod lint;
pub mod lock;
pub mod new;
pub mod package;
pub mod render;
pub mod rsrc;
pub mod select;
pub mod validate;
pub mod views;
pub mod winres;
