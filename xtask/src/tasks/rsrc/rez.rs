use std::ffi::OsString;
use std::path::PathBuf;

use plugwright_diagnostics::Diagnostics;
use plugwright_fork::{Fork, Resource};
use plugwright_ids::FourCc;

use super::{Destination, code, write};
use crate::base::Outcome;
use crate::base::report::Report;
use crate::resources::{file, rez};

/// The flags that Apple's tools spell with one dash and a word.
const APPLE_FLAGS: [&str; 12] = [
    "-useDF",
    "-define",
    "-undef",
    "-append",
    "-type",
    "-creator",
    "-only",
    "-skip",
    "-script",
    "-arch",
    "-isysroot",
    "-noResolve",
];

#[derive(clap::Args)]
pub struct Rez {
    /// The sources, which share their macros and templates
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    #[command(flatten)]
    destination: Destination,
    /// Define a macro, as 1 if no value is given
    #[arg(short, long, short_alias = 'D', value_name = "NAME[=VALUE]")]
    define: Vec<String>,
    /// Remove a macro
    #[arg(short, long, short_alias = 'U', value_name = "NAME")]
    undef: Vec<String>,
    /// Search a folder for the files that the sources name
    #[arg(short, long, short_aliases = ['I', 's'], value_name = "DIR")]
    include: Vec<PathBuf>,
    /// Add to the resources that the output already has
    #[arg(short, long)]
    append: bool,
    #[command(flatten)]
    ignored: Ignored,
}

#[derive(clap::Args)]
pub struct Derez {
    /// A resource file, in any container
    file: PathBuf,
    /// The source to write [default: standard output]
    #[arg(short, long)]
    output: Option<PathBuf>,
    /// Print only the resources of a type
    #[arg(long, value_name = "TYPE", value_parser = code)]
    only: Vec<FourCc>,
    /// Leave out the resources of a type
    #[arg(long, value_name = "TYPE", value_parser = code)]
    skip: Vec<FourCc>,
    #[command(flatten)]
    ignored: Ignored,
}

/// What build scripts pass to Apple's tools, and changes nothing here.
#[derive(clap::Args)]
struct Ignored {
    /// Also `-useDF`. Changes nothing: resources are always in the data fork
    #[arg(long = "useDF", overrides_with = "use_data_fork")]
    use_data_fork: bool,
    #[arg(long = "noResolve", hide = true)]
    no_resolve: bool,
    #[arg(long, hide = true, value_parser = ["Roman"], ignore_case = true)]
    script: Vec<String>,
    #[arg(short = 'F', long, alias = "isysroot", hide = true)]
    arch: Vec<String>,
}

/// Gives Apple's flags a second dash, in a call of `rsrc rez` or `rsrc derez`.
pub fn respell(mut args: Vec<OsString>) -> Vec<OsString> {
    let is_call = |pair: &[OsString]| pair[0] == "rsrc" && (pair[1] == "rez" || pair[1] == "derez");
    let start = args.windows(2).position(is_call).unwrap_or(args.len());
    for arg in args[start..].iter_mut().take_while(|arg| *arg != "--") {
        if let Some(flag) = APPLE_FLAGS.iter().find(|flag| arg.eq_ignore_ascii_case(flag)) {
            *arg = format!("-{flag}").into();
        }
    }
    args
}

pub fn rez(args: &Rez, report: &mut Report) -> Outcome {
    let mut options = rez::options()?;
    options.defines.clone_from(&args.define);
    options.undefines.clone_from(&args.undef);
    options.search_paths.clone_from(&args.include);
    let output = &args.destination.output;
    let existing = (args.append && output.exists()).then(|| file::open(output)).transpose()?;
    let mut fork = existing.as_ref().map_or_else(Fork::new, |opened| opened.fork.clone());
    let mut findings = Diagnostics::new();
    rez::compile(&args.files, &options, &mut fork, &mut findings);
    report.check(findings)?;
    match existing {
        Some(mut opened) => {
            args.destination.set_codes(&mut opened.file);
            file::replace_fork(output, opened, &fork, args.destination.force)
        }
        None => args.destination.write_fork(&fork, report),
    }
}

pub fn derez(args: &Derez, report: &mut Report) -> Outcome {
    let fork = file::open(&args.file)?.fork;
    let is_wanted = |found: &&Resource| {
        (args.only.is_empty() || args.only.contains(&found.kind))
            && !args.skip.contains(&found.kind)
    };
    let mut text = Vec::new();
    for resource in fork.resources().iter().filter(is_wanted) {
        plugwright_rez::decompile(resource, &mut text);
        // The text is five times the size of the fork, so it is printed as it is made.
        if args.output.is_none() {
            report.print(&text)?;
            text.clear();
        }
    }
    args.output.as_ref().map_or(Ok(()), |path| write(path, text, report))
}
