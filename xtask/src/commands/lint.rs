use std::path::PathBuf;

use crate::page_tables::ParametersArg;
use crate::report::{Report, count};
use crate::{Outcome, lint};

#[derive(clap::Args)]
pub struct Args {
    /// Files, or folders to search [default: the project or workspace here]
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Make the repairs that are safe, and leave every other byte alone
    #[arg(long)]
    fix: bool,
    #[command(flatten)]
    parameters: ParametersArg,
}

pub fn run(args: &Args, report: &mut Report) -> Outcome {
    let context =
        lint::Context { levels: report.levels().clone(), page_tables: args.parameters.load()? };
    let check = || lint::paths(&args.paths, &context);
    let mut linted = check();
    if args.fix {
        linted = lint::fix(linted, check, report)?;
    }
    report.check(linted.findings)?;
    report.status("Checked", count(linted.files, "file"));
    Ok(())
}
