//! Pro Tools page tables: the XML that maps a plug-in's parameters to control surfaces.
//!
//! [`decode`] a file, then [`lint`], [`format`], [`update`] or [`preview`] it; or [`generate`] one from a list of
//! [`Parameter`]s. The rules are those of chapter 6 of the Digidesign Plug-In SDK 7.3 and of Avid's
//! Page Table Guide.

mod edition;
mod encoding;
mod format;
mod framework;
mod generate;
mod lint;
mod list;
mod model;
mod outline;
mod parameter;
mod preview;
mod product;
mod rules;
mod stem;
mod symbols;
mod table_type;
mod update;
mod waivers;
mod words;
mod xml;

pub use edition::{Edition, edition};
pub use encoding::{decode, is_page_table};
pub use format::{first_remark, format};
pub use framework::Framework;
pub use generate::{
    Identifiers, Options, Pin, PinnedSlot, Position, check_values, generate, short_values,
};
pub use lint::{Known, is_for, lint, looks_generated};
pub use list::{decode_parameters, read_parameters};
pub use outline::{Outline, TableOutline, outline};
pub use parameter::{Band, Channel, Kind, Parameter, Role, Section};
pub use preview::preview;
pub use product::{PluginType, Product};
pub use rules::{OPTIONAL_RULES, RULES};
pub use stem::Stem;
pub use update::{Change, Hints, Updated, update};
pub use xml::size::MAX_FILE_BYTES;

/// Whether `text` is a file's revision: four numbers, such as `1.0.0.0`.
fn is_revision(text: &str) -> bool {
    text.split('.').count() == 4 && text.split('.').all(|field| field.parse::<u32>().is_ok())
}
