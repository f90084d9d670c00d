//! The flags that say how Rez sources are read, which `rez` and `derez` share under either name.

use std::path::{Path, PathBuf};

use plugwright_diagnostics::{Diagnostics, Rule};
use plugwright_rez::{Options, REZ_MISSING_FILE, Script};

use crate::base::Outcome;
use crate::base::faults::{FILE_TOO_LARGE, IO_ERROR, OUTPUT_CONFLICT, WRONG_CALL};
use crate::base::report::Report;
use crate::resources::file::FORK_LOST;
use crate::resources::swap::Side;
use crate::resources::{rez, target};

#[derive(clap::Args)]
pub struct Reading {
    /// Define a macro
    #[arg(short, long, short_alias = 'D', value_name = "NAME[=VALUE]")]
    define: Vec<String>,
    /// Remove a macro
    #[arg(short, long, short_alias = 'U', value_name = "NAME")]
    undef: Vec<String>,
    /// Define the macro of an architecture, such as `__arm64__`
    #[arg(long, value_name = "NAME", value_parser = architecture)]
    arch: Vec<String>,
    /// Search a folder for the files that the sources name
    #[arg(short, long, short_aliases = ['I', 's'], value_name = "DIR")]
    include: Vec<PathBuf>,
    /// Search a folder of frameworks for headers
    #[arg(short = 'F', long, value_name = "DIR")]
    frameworks: Vec<PathBuf>,
    /// Search an SDK for headers
    #[arg(long, value_name = "DIR")]
    isysroot: Option<PathBuf>,
    /// The writing system of strings. With any but Roman, they keep their bytes
    #[arg(long, value_name = "NAME", ignore_case = true, default_value = "Roman")]
    script: ScriptName,
    /// Resources are in the data fork of a file, and not in its resource fork
    #[arg(long = "useDF")]
    pub use_data_fork: bool,
    /// Take a Finder alias for a plain file: the output, included files, or both
    #[arg(long = "noResolve", value_name = "WHICH", ignore_case = true)]
    #[arg(num_args = 0..=1, require_equals = true, default_missing_value = "both")]
    no_resolve: Vec<Scope>,
    /// Undo `-noResolve`
    #[arg(long, value_name = "WHICH", ignore_case = true)]
    #[arg(num_args = 0..=1, require_equals = true, default_missing_value = "both")]
    resolve: Vec<Scope>,
    /// Name each resource on standard error
    #[arg(short, long)]
    progress: bool,
    /// Changes nothing: a type may always be declared again without a warning
    #[arg(long)]
    rd: bool,
}

#[derive(Clone, Copy, clap::ValueEnum)]
#[value(rename_all = "verbatim")]
enum ScriptName {
    Roman,
    Japanese,
    Korean,
    SimpChinese,
    TradChinese,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Scope {
    Output,
    Include,
    Both,
}

fn architecture(name: &str) -> Result<String, &'static str> {
    let is_name =
        !name.is_empty() && name.chars().all(|it| it.is_ascii_alphanumeric() || it == '_');
    is_name.then(|| name.to_owned()).ok_or("give one name to each `-arch`, such as `x86_64`")
}

impl Reading {
    /// The options under our own names.
    pub fn options(&self) -> Outcome<Options> {
        let mut options = rez::options()?;
        options.defines = self.arch.iter().map(|name| format!("__{name}__=1")).collect();
        options.defines.extend(self.define.iter().cloned());
        options.undefines.clone_from(&self.undef);
        options.search_paths.clone_from(&self.include);
        options.framework_paths.clone_from(&self.frameworks);
        options.sdk.clone_from(&self.isysroot);
        options.script = match self.script {
            ScriptName::Roman => Script::Roman,
            ScriptName::Japanese => Script::Japanese,
            ScriptName::Korean => Script::Korean,
            ScriptName::SimpChinese => Script::SimplifiedChinese,
            ScriptName::TradChinese => Script::TraditionalChinese,
        };
        Ok(options)
    }

    /// The options under Apple's names.
    pub fn apple_options(&self) -> Outcome<Options> {
        let mut options = self.options()?;
        if self.arch.is_empty() {
            // After Effects' headers stop without one, and builds that name none do work on a Mac.
            let native = if cfg!(target_arch = "aarch64") { "__arm64__=1" } else { "__x86_64__=1" };
            options.defines.insert(0, native.to_owned());
        }
        options.defines.iter_mut().filter(|it| !it.contains('=')).for_each(|it| it.push('='));
        let standard = std::env::var_os("RIncludes").filter(|folder| !folder.is_empty());
        options.search_paths.extend(standard.map(PathBuf::from));
        options.keeps_bytes = true;
        options.prefers_attached_forks = !self.use_data_fork;
        Ok(options)
    }

    pub fn side(&self) -> Side {
        if self.use_data_fork { Side::Data } else { Side::Resource }
    }

    /// Fails on a Finder alias that Apple's tool would follow, since we cannot.
    pub fn check_alias(&self, path: &Path, scope: Scope) -> Outcome {
        let covers = |list: &[Scope]| list.contains(&scope) || list.contains(&Scope::Both);
        if covers(&self.no_resolve) && !covers(&self.resolve) || !target::is_alias(path) {
            return Ok(());
        }
        let fault = IO_ERROR.at(path, "this is a Finder alias, which only a Mac can follow");
        Err(fault.help("name the original, or pass `-noResolve` to use the alias itself").into())
    }

    pub fn show_progress(&self, verb: &str, what: impl std::fmt::Display, report: &Report) {
        if self.progress {
            report.status(verb, what);
        }
    }
}

/// Apple's exit codes: 1 for the command line, 2 for a source, and 3 for a file.
pub fn apple_exit_code(findings: &Diagnostics) -> u8 {
    let files = [&IO_ERROR, &FILE_TOO_LARGE, &OUTPUT_CONFLICT, &FORK_LOST, &REZ_MISSING_FILE];
    let has = |rule: &Rule| findings.iter().any(|it| *it.rule == *rule);
    if has(&WRONG_CALL) {
        1
    } else if files.into_iter().chain(plugwright_fork::RULES.iter().copied()).any(has) {
        3
    } else {
        2
    }
}
