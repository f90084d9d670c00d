use std::path::PathBuf;

use plugwright_diagnostics::Diagnostics;
use plugwright_dsp56k_cards::Card;
use plugwright_dsp56k_image::{cld, lod};

use crate::base::faults::NOTHING_FOUND;
use crate::base::output::{Existing, Plan};
use crate::base::report::Report;
use crate::base::{Outcome, input};
use crate::families::pro_tools::dsp::{self, Built};
use crate::model::project::{LoadProject, Project};

#[derive(clap::Args)]
pub struct Args {
    /// Where the files go. Default: `out` beside the first source, as in the SDK
    #[arg(long, value_name = "DIR")]
    out_dir: Option<PathBuf>,
}

pub fn run(args: &Args, load: LoadProject, report: &mut Report) -> Outcome {
    let project = load(report)?;
    let (all, findings) = build(&project, true, None, report)?;
    report.check(findings)?;
    let mut plan = Plan::default();
    for built in &all {
        let stem = built.source.file_stem().unwrap_or_default().display();
        let mut name = format!("{stem}.{}", Card::from(built.card).letters());
        let is_twin = |other: &&Built| {
            other.card == built.card && other.source.file_stem() == built.source.file_stem()
        };
        if all.iter().filter(is_twin).count() > 1 {
            name += &format!(".{}", built.resource_id);
        }
        plan.file(format!("{name}.lod"), lod::write(&built.program.image).into_bytes());
        plan.file(format!("{name}.cld"), cld::write(&built.program.image));
        plan.file(format!("{name}.lst"), built.program.listing().into_bytes());
        plan.file(format!("{name}.map"), built.program.map().into_bytes());
    }
    let folder = args.out_dir.clone().or_else(|| Some(all.first()?.source.with_file_name("out")));
    for written in plan.write(&folder.unwrap_or_default(), Existing::Replace)? {
        report.status(
            if written.changed { "Wrote" } else { "Fresh" },
            input::shown(&written.path).display(),
        );
    }
    Ok(())
}

/// The project's code, and the findings on it at the manifest's levels.
pub fn build(
    project: &Project,
    listing: bool,
    only: Option<Card>,
    report: &Report,
) -> Outcome<(Vec<Built>, Diagnostics)> {
    let mut findings = Diagnostics::new();
    let built = dsp::build_with(project, listing, only, &mut findings);
    if built.is_empty() && findings.is_empty() {
        let which = only.map_or(String::new(), |card| format!(" for {card}"));
        let fault =
            NOTHING_FOUND.at(&project.source, format!("the project has no DSP sources{which}"));
        return Err(fault
            .help("list them under `dsp.sources`, or in DSP/makefile_plug.gmk")
            .into());
    }
    Ok((built, project.manifest.lints.apply(findings, report.levels())))
}
