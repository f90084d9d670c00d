//! The command line: each command's name, and the one call that runs it.

mod apple;
mod completions;
mod dsp;
mod explain;
mod inspect;
mod install;
mod levels;
mod new;
mod pages;
mod validate;

use std::ffi::OsString;
use std::process::ExitCode;

use clap::{Parser, Subcommand};

use crate::base::Outcome;
use crate::base::report::{self, Report};
use crate::families::cakewalk::registry;
use crate::tasks::select::WithProject;
use crate::tasks::{
    bundle, doctor, generate, import, lint, lock, package, render, rsrc, views, winres,
};

/// The build toolchain for audio plug-ins.
#[derive(Parser)]
#[command(name = "plugwright", version)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    #[command(flatten, next_help_heading = "Reporting")]
    report: report::Options,
    #[command(flatten, next_help_heading = "Reporting")]
    levels: levels::Args,
}

#[derive(Subcommand)]
enum Command {
    /// Start a plug-in project
    New(new::Args),
    /// Write the manifest of a plug-in that is already built
    Import(import::Args),
    /// Turn plugin.yaml into the Rust that the plug-in's code uses
    Generate(generate::Args),
    /// Build plug-ins and lay them out as hosts expect
    Bundle(Box<bundle::Request>),
    /// Bundle for macOS on both Intel and Apple silicon
    BundleUniversal(Box<bundle::Request>),
    /// List the packages that have a plugin.yaml or are in bundler.toml
    KnownPackages,
    /// Check projects and files against the rules
    Lint(lint::Args),
    /// Say what a rule is for, or list all rules
    Explain(explain::Args),
    /// Show what a bundle or file holds
    Inspect(inspect::Args),
    /// Load built plug-ins, and check what they do
    Validate(validate::Args),
    /// Put a WAV file through a plug-in
    Render(render::Args),
    /// Record what has shipped, so that a change that breaks saved projects fails
    Lock(lock::Args),
    /// Copy plug-ins to where hosts look: a project's, bundled for release, or finished ones
    Install(Box<install::Args>),
    /// Remove what `install` put in place
    Uninstall(install::UninstallArgs),
    /// Make zip archives and installers, of new release builds or of finished bundles
    Package(Box<package::Args>),
    /// Generate, format and preview Pro Tools page tables
    Pages(pages::Args),
    /// Assemble, disassemble and budget 56k DSP code
    Dsp(dsp::Args),
    /// Read, write and compile Mac resources
    #[command(subcommand)]
    Rsrc(rsrc::Args),
    /// Compile resources, with the flags of Apple's Rez
    #[command(name = "Rez")]
    Rez(Box<rsrc::AppleRez>),
    /// Decompile resources, with the flags of Apple's DeRez
    #[command(name = "DeRez")]
    DeRez(Box<rsrc::AppleDerez>),
    /// Join resource files, with the flags of Apple's ResMerger
    #[command(name = "ResMerger")]
    ResMerger(rsrc::ResMerger),
    /// Draw and decompile Pro Tools windows
    #[command(subcommand)]
    Views(views::Args),
    /// Write the version, icon and other Windows resources, for your own linker
    Winres(winres::Args),
    /// Write the registry keys of an MFX, DXi or DirectX plug-in
    Registry(WithProject<registry::Args>),
    /// Say what is missing for the project's targets, and how to get it
    Doctor(doctor::Args),
    /// Print a shell's completion script
    Completions(completions::Args),
}

impl Command {
    fn run(self, report: &mut Report) -> Outcome {
        match self {
            Self::New(args) => new::run(&args, report),
            Self::Import(args) => import::run(&args, report),
            Self::Generate(args) => generate::run(&args, report),
            Self::Bundle(args) => bundle::run(&args, report).map(drop),
            Self::BundleUniversal(args) => bundle::run_universal(&args, report),
            Self::KnownPackages => bundle::known_packages(report),
            Self::Lint(args) => lint::run(&args, report),
            Self::Explain(args) => explain::run(&args, report),
            Self::Inspect(args) => inspect::run(&args, report),
            Self::Validate(args) => validate::run(&args, report),
            Self::Render(args) => render::run(&args, report),
            Self::Lock(args) => lock::run(&args, report),
            Self::Install(args) => install::run(&args, report),
            Self::Uninstall(args) => install::uninstall(&args, report),
            Self::Package(args) => package::run(&args, report),
            Self::Pages(args) => pages::run(&args, report),
            Self::Dsp(args) => dsp::run(&args, report),
            Self::Rsrc(args) => rsrc::run(&args, report),
            Self::Rez(args) => rsrc::apple_rez(&args, report),
            Self::DeRez(args) => rsrc::apple_derez(&args, report),
            Self::ResMerger(args) => rsrc::res_merger(&args, report),
            Self::Views(args) => views::run(&args, report),
            Self::Winres(args) => winres::run(&args, report),
            Self::Registry(args) => args.run(registry::run, report),
            Self::Doctor(args) => doctor::run(&args, report),
            Self::Completions(args) => completions::run(&args, report),
        }
    }
}

pub fn dispatch(args: Vec<OsString>) -> ExitCode {
    let args = apple::expand_link_name(dsp::expand_link_name(args));
    let wrong_call_code = apple::wrong_call_code(&args);
    let cli = match apple::respell(args).and_then(Cli::try_parse_from) {
        Ok(cli) => cli,
        Err(wrong_call) => {
            // With the terminal gone there is nobody left to tell.
            let _ = wrong_call.print();
            return ExitCode::from(if wrong_call.use_stderr() { wrong_call_code } else { 0 });
        }
    };
    let mut report = Report::new(cli.report, cli.levels.into());
    let outcome = cli.command.run(&mut report);
    report.finish(outcome)
}

#[cfg(test)]
mod tests {
    use clap::CommandFactory;

    #[test]
    fn no_two_arguments_clash() {
        super::Cli::command().debug_assert();
    }
}
