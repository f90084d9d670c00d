use plugwright_diagnostics::Rule;

use crate::base::Outcome;
use crate::base::report::Report;
use crate::catalogue::rules;

#[derive(clap::Args)]
pub struct Args {
    /// The name shown in brackets in a finding
    #[arg(value_parser = rules::find)]
    rule: Option<&'static Rule>,
}

pub fn run(args: &Args, report: &mut Report) -> Outcome {
    report.print(args.rule.map_or_else(rules::listing, rules::explanation))
}
