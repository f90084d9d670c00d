//! Lets clap-wrapper, which is written for Microsoft's compiler, link with MinGW.

use std::path::PathBuf;
use std::{env, fs, io};

/// Linker scripts that the linker finds in place of the libraries that clap-wrapper names.
const STAND_INS: [(&str, &str); 2] = [
    // MinGW spells it in lower case, and keeps Windows's GUIDs apart.
    ("libShell32.dll.a", "INPUT(-l:libshell32.a -luuid)"),
    // No host has MinGW's own DLLs.
    ("libstdc++.dll.a", "INPUT(-l:libstdc++.a)"),
];

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=build.rs");
    let is_mingw = env::var("TARGET").is_ok_and(|target| target.ends_with("-windows-gnu"));
    if !is_mingw || env::var_os("CARGO_FEATURE_VST3").is_none() {
        return Ok(());
    }
    let folder = PathBuf::from(env::var_os("OUT_DIR").ok_or(io::ErrorKind::NotFound)?);
    println!("cargo::rustc-link-search=native={}", folder.display());
    STAND_INS.iter().try_for_each(|(name, script)| fs::write(folder.join(name), script))
}
