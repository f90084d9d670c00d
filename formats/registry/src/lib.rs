//! The registry keys by which Cakewalk's hosts find MFX, DXi and DirectX plug-ins.
//!
//! A [`Registration`] is their one description. The library's own `DllRegisterServer` is generated
//! from its [`Key`]s, and so are [`reg`] files and [`wix`] fragments.

mod filter_data;
pub mod reg;
mod registration;
mod rules;
mod target;
pub mod wix;

pub use registration::{Data, Key, Registration, Role};
pub use rules::{RULES, check, compare, is_about_plugins, per_user_midi_filter};
pub use target::{Scope, Target, View};
