use clap::CommandFactory;

use crate::base::Outcome;
use crate::base::report::Report;

#[derive(clap::Args)]
pub struct Args {
    shell: clap_complete::Shell,
}

pub fn run(args: &Args, report: &mut Report) -> Outcome {
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut super::Cli::command(), "plugwright", &mut script);
    report.print(script)
}
