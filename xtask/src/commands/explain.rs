use plugwright_diagnostics::Rule;

use crate::report::Report;
use crate::{Outcome, rules};

#[derive(clap::Args)]
pub struct Args {
    /// The name shown in brackets in a finding
    #[arg(value_parser = rules::find)]
    rule: Option<&'static Rule>,
}

pub fn run(args: &Args, report: &mut Report) -> Outcome {
    report.print(args.rule.map_or_else(rules::listing, rules::explanation))
}
