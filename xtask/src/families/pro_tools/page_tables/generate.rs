//! `pages generate`.

use std::path::{Path, PathBuf};

use plugwright_diagnostics::{Diagnostics, Place};
use plugwright_ids::FourCc;
use plugwright_page_tables::{self as tables, Framework, PluginType};

use super::linter::Plugin;
use super::subject::{Codes, Subject};
use super::update::Refreshed;
use super::{built, describe, stale, values};
use crate::base::faults::OUTPUT_CONFLICT;
use crate::base::report::Report;
use crate::base::{Outcome, input, output};
use crate::model::project::Project;
use crate::model::toolkit::Given;
use crate::model::workspace::no_plug_in;

#[derive(clap::Args)]
pub struct Args {
    /// The XML file to write
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    /// Replace the file even if somebody made it by hand
    #[arg(long)]
    force: bool,
    /// Write nothing, and fail if the file is out of date
    #[arg(long, conflicts_with = "force")]
    check: bool,
    /// Also write a C++ header with short texts for the values of lists and switches
    #[arg(long, value_name = "FILE", conflicts_with = "check")]
    values: Option<PathBuf>,
    #[command(flatten)]
    codes: Codes,
}

/// Generated tables, with what is needed to write them and to say how they are used.
struct Made {
    xml: Vec<u8>,
    /// The product's code that an earlier run with no flags would have guessed.
    guessed: Option<FourCc>,
    framework: Option<Framework>,
    types: Vec<PluginType>,
}

pub fn run(args: &Args, given: &Given, report: &mut Report) -> Outcome {
    let kept = match given {
        Given::Project(project) => Refreshed::of(project, report.levels()),
        _ => None,
    };
    let Made { xml, guessed, framework, types } = match given {
        Given::Project(project) => of_project(project, kept.as_ref(), args, report)?,
        Given::List(list) => of_subject(Subject::of_list(list), &args.codes, report)?,
        Given::Built(asked) => of_subject(built::subject(asked), &args.codes, report)?,
        Given::Framework(_) => return Err(no_plug_in("no parameters were given".into())),
    };
    if args.check {
        let stale = stale::check(&args.output, &xml, Plugin::given(given).known());
        let is_fresh = stale.is_ok();
        report.check(stale.err().unwrap_or_default())?;
        report
            .status(if is_fresh { "Fresh" } else { "Stale" }, input::shown(&args.output).display());
        return Ok(());
    }
    let header = args.values.as_deref().map(|path| values::plan(path, given, args.force));
    let header = header.transpose()?;
    if let Some(kept) = kept.filter(|kept| kept.is_at(&args.output)) {
        values::write(header, report)?;
        return kept.save(report);
    }
    if !args.force {
        spare_hand_made(&args.output, &xml, guessed)?;
    }
    values::write(header, report)?;
    let is_new = output::write_file(&args.output, xml)?;
    report.status(if is_new { "Wrote" } else { "Fresh" }, input::shown(&args.output).display());
    if let Some(framework) = framework.filter(|_| is_new) {
        report.status("Next", format_args!("make {} use the file.", framework.title()));
        let name = args.output.file_name().unwrap_or_default().to_string_lossy();
        framework.setup(&name, &types).lines().for_each(|line| report.status("", line));
    }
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

fn of_project(
    project: &Project,
    kept: Option<&Refreshed>,
    args: &Args,
    report: &mut Report,
) -> Outcome<Made> {
    args.codes.refuse_for_manifest()?;
    let mut findings = Diagnostics::new();
    let xml = match kept {
        Some(kept) => {
            findings = kept.findings(project, &args.output)?;
            kept.xml.clone()
        }
        None => super::xml(project, &mut findings)?,
    };
    report.check(project.manifest.lints.apply(findings, report.levels()))?;
    let types = describe::product_with_types(project).types;
    Ok(Made { xml, guessed: None, framework: project.manifest.framework(), types })
}

fn of_subject(mut subject: Subject, codes: &Codes, report: &mut Report) -> Outcome<Made> {
    let (mut findings, guessed) = (Diagnostics::new(), Some(subject.default_product_id()));
    subject.settle(codes, &mut findings);
    let xml = subject.xml(&mut findings);
    report.check(findings)?;
    Ok(Made { xml, guessed, framework: subject.framework, types: subject.product.types })
}
