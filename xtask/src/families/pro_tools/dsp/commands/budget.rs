use std::path::{Path, PathBuf};

use plugwright_diagnostics::{Diagnostics, Place};
use plugwright_dsp56k_asm::{Layout, Origin, Program};
use plugwright_dsp56k_cards::{self as cards, Budget, Card, Cycles, Fit, Rate};
use serde_json::{Value, json};

use super::chip::{Chip, SourceFlags};
use crate::base::Outcome;
use crate::base::report::{MessageFormat, Report};
use crate::families::pro_tools::dsp;
use crate::families::pro_tools::dsp::disk::{self};
use crate::model::manifest::dsp::DspSpace;
use crate::model::project::LoadProject;

#[derive(clap::Args)]
pub struct Args {
    /// The sources of one program. Default: each of the manifest's
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    /// The cards to count for; a family stands for its cards. Default for files: 56300
    #[arg(long = "chip", value_name = "CHIP", value_delimiter = ',')]
    chips: Vec<Chip>,
    /// The label of the routine that runs once a sample
    #[arg(long, value_name = "LABEL", requires = "files")]
    entry: Option<String>,
    /// A label at the `do`, or at the end, of a loop that goes round once for each instance
    #[arg(long = "instance-loop", value_name = "LABEL", requires = "files")]
    instance_loops: Vec<String>,
    /// The only spaces in which a pointer of unknown value reaches the external bus
    #[arg(long, value_name = "SPACE", value_delimiter = ',', requires = "files")]
    external: Vec<DspSpace>,
    /// Print one JSON object a line
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    source: SourceFlags,
}

impl Args {
    fn names(&self, card: Card) -> bool {
        self.chips
            .iter()
            .any(|chip| chip.card().map_or(chip.core() == card.core(), |named| named == card))
    }

    /// Findings for a script take standard output, so the table leaves it to them.
    fn show(&self, source: &Path, program: &Program, budget: &Budget, report: &Report) -> Outcome {
        match (self.json, report.format()) {
            (true, _) => report.print(format!("{}\n", as_json(source, program, budget))),
            (false, MessageFormat::Human | MessageFormat::Short) => {
                report.print(as_text(source, program, budget))
            }
            (false, _) => Ok(()),
        }
    }
}

pub fn run(args: &Args, load: LoadProject, report: &mut Report) -> Outcome {
    let findings = if args.files.is_empty() {
        of_project(args, load, report)?
    } else {
        of_files(args, report)?
    };
    report.check(findings)
}

fn of_project(args: &Args, load: LoadProject, report: &mut Report) -> Outcome<Diagnostics> {
    args.source.refuse_without_files()?;
    let (all, findings) = super::build::build(&load(report)?, false, None, report)?;
    for built in all.iter().filter(|built| args.chips.is_empty() || args.names(built.budget.card)) {
        args.show(&built.source, &built.program, &built.budget, report)?;
    }
    Ok(findings)
}

fn of_files(args: &Args, report: &Report) -> Outcome<Diagnostics> {
    let mut findings = Diagnostics::new();
    let sources = disk::sources(&args.files)?;
    let is_wanted = |&card: &Card| args.names(card) || args.chips.is_empty() && card != Card::Merle;
    for card in Card::ALL.into_iter().filter(is_wanted) {
        let options = args.source.options(card.core(), Some(card), sources.len());
        let program = dsp::assemble(&sources, &options, &Layout::default(), &mut findings);
        let (Some(program), Some(mut target)) =
            (program, args.source.target(Some(card), &args.external)?)
        else {
            continue;
        };
        target.entry = args
            .entry
            .as_ref()
            .map(|label| dsp::label_address(&program, label, Place::Nowhere))
            .transpose()?;
        for label in &args.instance_loops {
            target.instance_loops.push(dsp::loop_address(&program, label, Place::Nowhere)?);
        }
        cards::check(&program, &target, &mut findings);
        args.show(
            &args.files[0],
            &program,
            &cards::budget(&program, &target, &mut findings),
            report,
        )?;
    }
    Ok(dsp::distinct(findings))
}

fn places(program: &Program, origins: &[Origin]) -> Vec<String> {
    let places = origins.iter().map(|&origin| program.locate(origin));
    places
        .map(|place| format!("{}:{}", place.source.path().display(), place.start().line))
        .collect()
}

pub fn row(name: &str, cycles: Cycles) -> String {
    let (Cycles { base, stalls, waits }, total) = (cycles, cycles.total());
    format!(
        "  {name:<13}{total:>6} cycles ({base} base, {stalls} in stalls, {waits} in wait states)\n"
    )
}

pub fn cycles_as_json(it: Cycles) -> Value {
    json!({ "total": it.total(), "base": it.base, "stalls": it.stalls, "waits": it.waits })
}

fn as_text(source: &Path, program: &Program, budget: &Budget) -> String {
    let [a, b, c] = budget.abc;
    let mut text = format!("{} on {}: a = {a}, b = {b}, c = {c}\n", source.display(), budget.card);
    text += &(row("fixed", budget.fixed) + &row("per instance", budget.per_instance));
    for place in places(program, &budget.instance_loops) {
        text += &format!("  the loop at {place} is taken to go round once for each instance\n");
    }
    for place in places(program, &budget.unknown_pointers) {
        text += &format!(
            "  the pointer at {place} is not known, so its wait states are the most it can meet\n"
        );
    }
    let hedge = if budget.is_bounded { "" } else { "no more than " };
    for rate in Rate::ALL {
        let fits = match (budget.fit(rate), budget.card.cycles(rate)) {
            (Some(Fit::Instances(count)), Some(cycles)) => {
                format!("{hedge}{count} in {cycles} cycles")
            }
            (_, Some(cycles)) if budget.is_bounded => {
                format!("within {cycles} cycles, and no loop counts them")
            }
            (_, Some(cycles)) => format!("an unknown number in {cycles} cycles"),
            (_, None) => "none: the card does not run at this rate".to_owned(),
        };
        text += &format!("  instances at {:>3} kHz: {fits}\n", rate.kilohertz());
    }
    text + "\n"
}

fn as_json(source: &Path, program: &Program, budget: &Budget) -> Value {
    let rates = Rate::ALL.into_iter().filter_map(|rate| {
        let instances = if let Fit::Instances(count) = budget.fit(rate)? { Some(count) } else { None };
        Some(json!({ "kilohertz": rate.kilohertz(), "cycles": budget.card.cycles(rate), "instances": instances }))
    });
    let [a, b, c] = budget.abc;
    json!({
        "source": source.display().to_string(),
        "chip": budget.card.to_string(),
        "a": a, "b": b, "c": c,
        "fixed": cycles_as_json(budget.fixed),
        "per_instance": cycles_as_json(budget.per_instance),
        "instance_loops": places(program, &budget.instance_loops),
        "unknown_pointers": places(program, &budget.unknown_pointers),
        "bounded": budget.is_bounded,
        "rates": rates.collect::<Value>(),
    })
}
