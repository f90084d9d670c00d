//! What the tool works on: formats, manifests, projects, built plug-ins and the lock.
//!
//! What is only data about a format is in [`format`]. What a format does is its family's.

pub mod binary;
pub mod built;
pub mod format;
pub mod hosted;
pub mod lock;
pub mod manifest;
pub mod pin;
pub mod plist;
pub mod product;
pub mod project;
pub mod render;
pub mod rules;
pub mod toolkit;
pub mod workspace;
