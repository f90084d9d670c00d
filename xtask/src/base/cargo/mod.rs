//! Talking to Cargo. Every path comes from what Cargo says, never from a guess.

mod build;
mod flags;
mod metadata;

use std::ffi::OsString;
use std::process::Command;

pub use build::{Artifact, build, standard_library};
pub use flags::BuildFlags;
pub use metadata::{Package, metadata};

pub const HOW_TO_INSTALL: &str = "install Rust with rustup";

/// The Cargo that started us, if one did, so that both use the same toolchain.
pub fn program() -> OsString {
    std::env::var_os("CARGO").unwrap_or("cargo".into())
}

pub fn is_installed() -> bool {
    crate::base::process::output(&mut command("--version"), HOW_TO_INSTALL).is_ok()
}

fn command(subcommand: &str) -> Command {
    let mut command = Command::new(program());
    command.arg(subcommand);
    // `cargo run` describes the xtask in these. Build scripts that watch them would run again on
    // every switch between `cargo build` and `cargo xtask bundle`.
    for (name, _) in std::env::vars_os() {
        let text = name.to_string_lossy();
        if text.starts_with("CARGO_PKG_") || text.starts_with("CARGO_MANIFEST_") {
            command.env_remove(&name);
        }
    }
    command
}
