use plugwright_diagnostics::Rule;

use crate::base::Outcome;
use crate::base::report::{MessageFormat, Report};
use crate::catalogue::rules;

#[derive(clap::Args)]
pub struct Args {
    /// The name shown in brackets in a finding
    #[arg(value_parser = rules::find)]
    rule: Option<&'static Rule>,
}

pub fn run(args: &Args, report: &mut Report) -> Outcome {
    if report.format() == MessageFormat::Json {
        let chosen = args.rule.map_or_else(rules::all, |rule| vec![rule]);
        return report
            .print(String::from_iter(chosen.into_iter().map(|rule| rules::as_json(rule) + "\n")));
    }
    report.print(args.rule.map_or_else(rules::listing, rules::explanation))
}
