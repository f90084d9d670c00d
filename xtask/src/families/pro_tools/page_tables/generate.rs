//! `pages generate`.

use std::path::PathBuf;

use plugwright_diagnostics::Diagnostics;

use super::built::{self, Codes};
use crate::base::report::Report;
use crate::base::{Outcome, input, output};
use crate::model::hosted::FromArg;
use crate::model::project::{LoadProject, Project};

#[derive(clap::Args)]
pub struct Args {
    /// The XML file to write
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    #[command(flatten)]
    built: FromArg,
    #[command(flatten)]
    codes: Codes,
}

pub fn run(args: &Args, load: LoadProject, report: &mut Report) -> Outcome {
    let xml = match args.built.load()? {
        Some(asked) => built::generate(&asked, &args.codes, report)?,
        None => of_project(&load(report)?, report)?,
    };
    let verb = if output::write_file(&args.output, xml)? { "Wrote" } else { "Fresh" };
    report.status(verb, input::shown(&args.output).display());
    Ok(())
}

fn of_project(project: &Project, report: &mut Report) -> Outcome<Vec<u8>> {
    let mut findings = Diagnostics::new();
    let xml = super::xml(project, &mut findings)?;
    report.check(project.manifest.lints.apply(findings, report.levels()))?;
    Ok(xml)
}
