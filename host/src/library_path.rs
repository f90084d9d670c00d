//! Keeps Cargo's libraries out of a plug-in's reach, since its users will not have them.

use std::env;
use std::path::Path;
use std::process::Command;

/// Where `cargo run` and rustup add their folders.
const VARIABLES: &[&str] = if cfg!(windows) {
    &["PATH"]
} else {
    &["LD_LIBRARY_PATH", "DYLD_LIBRARY_PATH", "DYLD_FALLBACK_LIBRARY_PATH"]
};

/// Takes the folders of Cargo and of the Rust toolchain off the library path of `command`. Those
/// that the user put there stay.
pub fn hide_cargo_libraries(command: &mut Command) {
    for name in VARIABLES {
        let Some(folders) = env::var_os(name) else { continue };
        let kept: Vec<_> = env::split_paths(&folders).filter(|it| !is_from_cargo(it)).collect();
        match env::join_paths(&kept) {
            Ok(path) if !kept.is_empty() => command.env(name, path),
            _ => command.env_remove(name),
        };
    }
}

fn is_from_cargo(folder: &Path) -> bool {
    // Cargo keeps a lock in the folder of each profile, such as `target/debug`.
    let is_built = folder.ancestors().any(|it| it.join(".cargo-lock").exists());
    let is_in_rustlib = folder.components().any(|it| it.as_os_str() == "rustlib");
    let holds_std = folder.join(if cfg!(windows) { "../lib/rustlib" } else { "rustlib" }).is_dir();
    is_built || is_in_rustlib || holds_std
}
