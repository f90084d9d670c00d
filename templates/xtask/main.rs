//! `cargo xtask`: finds or builds the Plugwright that `xtask/Cargo.toml` names, and runs it.
#![cfg_attr(rustfmt, rustfmt::skip)] // Each workspace has a style of its own.

use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};
use std::{env, fs};

const NO_SOURCE: &str = "\
Plugwright is not installed, and this project does not say where it comes from
help: set `git` and `rev` in xtask/Cargo.toml, or set PLUGWRIGHT to the program's path";

fn main() -> ExitCode {
    let run = |tool: PathBuf| {
        let status = Command::new(&tool).args(env::args_os().skip(1)).status();
        status.map_err(|error| format!("cannot run `{}`: {error}", tool.display()))
    };
    match tool().and_then(run) {
        Ok(status) => ExitCode::from(status.code().map_or(1, |code| code as u8)),
        Err(message) => {
            eprintln!("error: {message}");
            ExitCode::FAILURE
        }
    }
}

fn tool() -> Result<PathBuf, String> {
    if let Some(chosen) = env::var_os("PLUGWRIGHT").filter(|path| !path.is_empty()) {
        return Ok(chosen.into());
    }
    let (wanted, git) = (setting("version"), setting("git"));
    let maker = own_file("tool-path.txt").trim_end().to_owned();
    let mut other = None;
    for installed in ["plugwright".into(), PathBuf::from(maker)] {
        match version_of(&installed) {
            Some(version) if version == wanted => return Ok(installed),
            Some(version) => other = other.or(Some((installed, version))),
            None => {}
        }
    }
    if !git.is_empty() {
        return build(&git, &setting("rev"));
    }
    let (installed, version) = other.ok_or(NO_SOURCE)?;
    eprintln!("warning: running Plugwright {version}, though xtask/Cargo.toml asks for {wanted}");
    Ok(installed)
}

/// Builds the tool once for each revision, into Cargo's target folder.
fn build(git: &str, rev: &str) -> Result<PathBuf, String> {
    if rev.len() < 40 || !rev.bytes().all(|byte| byte.is_ascii_hexdigit()) {
        return Err("`rev` in xtask/Cargo.toml must be the whole ID of a commit".into());
    }
    let own = env::current_exe().map_err(|error| error.to_string())?;
    let target = own.ancestors().nth(2).ok_or("run this program with `cargo xtask`")?;
    let root = target.join("plugwright").join(&rev[..12]);
    let tool = root.join(format!("bin/plugwright{}", env::consts::EXE_SUFFIX));
    if !tool.is_file() {
        eprintln!("Building Plugwright from {git}. This happens once.");
        let mut cargo = Command::new(env::var_os("CARGO").unwrap_or("cargo".into()));
        cargo.args(["install", "--quiet", "--locked", "--debug", "--git", git, "--rev", rev]);
        // With the folder on its PATH, Cargo does not advise putting it there.
        let path = env::var_os("PATH").unwrap_or_default();
        let path = env::join_paths(env::split_paths(&path).chain([root.join("bin")]));
        cargo.envs(path.map(|path| ("PATH", path)));
        if !cargo.arg("--root").arg(root).arg("plugwright").status().is_ok_and(|it| it.success()) {
            return Err("cannot build the Plugwright that xtask/Cargo.toml names".into());
        }
    }
    Ok(tool)
}

fn version_of(tool: &Path) -> Option<String> {
    let said = Command::new(tool).arg("--version").output().ok()?.stdout;
    Some(String::from_utf8(said).ok()?.strip_prefix("plugwright ")?.trim().to_owned())
}

/// A value from `[package.metadata.plugwright]`, or nothing.
fn setting(key: &str) -> String {
    let manifest = own_file("Cargo.toml");
    let mut lines = manifest.lines().skip_while(|it| it.trim() != "[package.metadata.plugwright]");
    let value = lines.find_map(|line| line.split_once('=').filter(|(name, _)| name.trim() == key));
    value.and_then(|(_, value)| value.split(['"', '\'']).nth(1)).unwrap_or_default().to_owned()
}

/// Read at each run, since projects that share a target folder also share this program.
fn own_file(name: &str) -> String {
    let folder = PathBuf::from(env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default());
    fs::read_to_string(folder.join(name)).unwrap_or_default()
}
