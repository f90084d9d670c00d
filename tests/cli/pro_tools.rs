//! Pro Tools projects and bundles. The C++ is built against a stand-in for the SDK, and run.

mod bundles;
mod effect_layer;
mod rules;

use crate::support::{MANIFEST, Sandbox};

const EXAMPLE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../examples/warmth");

/// The smallest manifest, with `formats` on line 4 and `more` from line 5.
fn project(formats: &str, more: &str) -> Sandbox {
    Sandbox::with(&[("plugin.yaml", &format!("{MANIFEST}formats: [{formats}]\n{more}"))])
}
