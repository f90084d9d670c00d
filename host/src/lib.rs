//! A plug-in host that no plug-in can bring down.
//!
//! A [`Loader`] opens a library in a child process, and each of its plug-ins is driven through the
//! [`Plugin`] trait, whatever its format. The child names every call before it makes it, so a crash
//! or a hang comes back as a [`Fault`] that says where. The child is the running program, started
//! again, so that program must begin with [`serve_if_child`].
//!
//! This guards against accidents, not malice: a plug-in runs with all of the user's rights.

mod child;
mod details;
mod fault;
mod library_path;
mod model;
#[allow(unsafe_code)]
mod native;
mod plugin;
mod printed;
mod remote;
mod server;
mod wire;

pub use details::{Change, Details, Habit, Interface, ParameterDetails, Violation};
pub use fault::{Breach, Fault};
pub use library_path::hide_cargo_libraries;
pub use model::{Description, Entry, Format, Midi, Parameter, Setup, Stretch};
pub use native::own_state;
pub use plugin::Plugin;
pub use remote::{Library, Loader, Remote};
pub use server::serve_if_child;
