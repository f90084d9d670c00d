//! `pages generate`.

use std::path::{Path, PathBuf};

use plugwright_diagnostics::{Diagnostics, Place};
use plugwright_ids::FourCc;
use plugwright_page_tables as tables;

use super::built::{self, Codes};
use crate::base::faults::OUTPUT_CONFLICT;
use crate::base::report::Report;
use crate::base::{Outcome, input, output};
use crate::model::hosted::FromArg;
use crate::model::project::{LoadProject, Project};

#[derive(clap::Args)]
pub struct Args {
    /// The XML file to write
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    /// Replace the file even if somebody made it by hand
    #[arg(long)]
    force: bool,
    #[command(flatten)]
    built: FromArg,
    #[command(flatten)]
    codes: Codes,
}

pub fn run(args: &Args, load: LoadProject, report: &mut Report) -> Outcome {
    let (xml, guessed) = match args.built.load()? {
        Some(asked) => {
            (built::generate(&asked, &args.codes, report)?, Some(built::guessed_product_id(&asked)))
        }
        None => (of_project(&load(report)?, report)?, None),
    };
    if !args.force {
        spare_hand_made(&args.output, &xml, guessed)?;
    }
    let verb = if output::write_file(&args.output, xml)? { "Wrote" } else { "Fresh" };
    report.status(verb, input::shown(&args.output).display());
    Ok(())
}

/// Fails unless the file at `path` could be an earlier output for the same plug-in as `xml`.
///
/// An earlier run on a build may have had to guess its codes. `guessed` is the product's.
fn spare_hand_made(path: &Path, xml: &[u8], guessed: Option<FourCc>) -> Outcome {
    if !path.is_file() {
        return Ok(());
    }
    let (shown, bytes) = (input::shown(path), input::peek(path, super::FILE_LIMIT)?);
    if bytes == xml || bytes.trim_ascii().is_empty() {
        return Ok(());
    }
    // `--force` would be bad advice for an input.
    output::check_destination(path)?;
    let codes = |bytes: &[u8]| {
        let source = tables::decode(&shown, bytes).ok()?.source;
        let types = tables::outline(&source).ok()?.types;
        Some((
            Vec::from_iter(types.into_iter().map(|[vendor, product, _]| (vendor, product))),
            source,
        ))
    };
    let ours = codes(xml).map(|(codes, _)| codes).unwrap_or_default();
    let is_ours = |codes: &(String, String)| match guessed {
        Some(guessed) => codes.1 == guessed.to_string() || ours.iter().any(|it| it.1 == codes.1),
        None => ours.contains(codes),
    };
    let (place, cause): (Place, _) = match codes(&bytes) {
        None => (shown.into(), "it is not a page table"),
        Some((theirs, source)) => match tables::first_remark(&source) {
            Some(remark) => (remark.into(), "it holds this comment by its author"),
            None if theirs == ours || theirs.iter().any(is_ours) => {
                return Ok(());
            }
            None => (shown.into(), "no `Plugin` in it has this plug-in's codes"),
        },
    };
    let fault = OUTPUT_CONFLICT.at(place, format!("the file was not replaced, since {cause}"));
    Err(fault.help("write to another file, or pass `--force`").into())
}

fn of_project(project: &Project, report: &mut Report) -> Outcome<Vec<u8>> {
    let mut findings = Diagnostics::new();
    let xml = super::xml(project, &mut findings)?;
    report.check(project.manifest.lints.apply(findings, report.levels()))?;
    Ok(xml)
}
