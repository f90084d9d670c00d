//! One folder for each family of formats, with all that the tool knows of it.
//!
//! No family imports another. Tasks reach them through the catalogue, as a [`Family`].

pub mod cakewalk;
pub mod clap;
mod family;
pub mod pro_tools;
pub mod scaffold;
pub mod studiosound;
pub mod vst2;
pub mod vst3;

pub use family::{Adapter, Family, Generator, Packager, Program, Sdk};
