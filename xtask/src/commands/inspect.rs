use std::path::PathBuf;

use crate::base::Outcome;
use crate::base::report::{MessageFormat, Report};
use crate::tasks::inspect;

#[derive(clap::Args)]
pub struct Args {
    /// A bundle, a library, or a resource or settings file
    file: PathBuf,
    /// Print one line of JSON, as `--message-format json` does
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    loading: inspect::Loading,
}

pub fn run(args: &Args, report: &mut Report) -> Outcome {
    let mut facts = inspect::path(&args.file)?;
    args.loading.add_facts(&args.file, &mut facts)?;
    let as_json = args.json || report.format() == MessageFormat::Json;
    report.print(if as_json { format!("{facts}\n") } else { inspect::as_text(&facts) })
}
