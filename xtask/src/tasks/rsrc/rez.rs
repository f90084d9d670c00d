//! `rsrc rez`, and the same compiler as Apple's `Rez`.

use std::path::{Path, PathBuf};

use plugwright_diagnostics::{Diagnostic, Diagnostics, Place, Severity};
use plugwright_fork::{Container, Fork, Resource};
use plugwright_ids::FourCc;
use plugwright_rez::{Options, REZ_TRUNCATED};

use super::sources::{Reading, Scope, apple_exit_code};
use super::{Destination, code_expression};
use crate::base::faults::WRONG_CALL;
use crate::base::report::Report;
use crate::base::{Outcome, input, output};
use crate::resources::rez::FLAG_IGNORED;
use crate::resources::target::{Codes, Target};
use crate::resources::{file, merge, rez};

#[derive(clap::Args)]
#[command(args_override_self = true)]
pub struct Rez {
    #[command(flatten)]
    destination: Destination,
    #[command(flatten)]
    job: Job,
}

#[derive(clap::Args)]
#[command(args_override_self = true, after_help = super::ONE_DASH)]
pub struct AppleRez {
    /// The file whose resource fork is written. Its data is left as it is
    #[arg(short, long, default_value = "Rez.out")]
    output: PathBuf,
    /// The Finder's file type [default for a new file: APPL]
    #[arg(short = 't', long = "type", value_name = "CODE", value_parser = code_expression)]
    file_type: Option<FourCc>,
    /// The Finder's creator code [default for a new file: ????]
    #[arg(short, long, value_name = "CODE", value_parser = code_expression)]
    creator: Option<FourCc>,
    #[command(flatten)]
    job: Job,
}

#[derive(clap::Args)]
struct Job {
    /// The sources, which share their macros and templates [default: standard input]
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Add to the resources that the output already has
    #[arg(short, long)]
    append: bool,
    /// Let `-append` replace protected resources, as `rsrc rez` always does
    #[arg(long)]
    ov: bool,
    /// Start each resource at a multiple of two or four bytes. Not with `-append`
    #[arg(long, value_name = "UNIT", ignore_case = true)]
    align: Option<Alignment>,
    /// Mark the fork as read-only
    #[arg(long)]
    ro: bool,
    /// Leave the output's time of modification as it was
    #[arg(short, long)]
    modification: bool,
    /// Search a folder for the files of `include` and `read` first
    #[arg(long, value_name = "DIR")]
    search: Vec<PathBuf>,
    #[command(flatten)]
    reading: Reading,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Alignment {
    Word = 2,
    Longword = 4,
}

impl Job {
    /// `fork` with the resources of the sources, and the findings about them.
    fn compile(&self, mut options: Options, mut fork: Fork) -> Outcome<(Fork, Diagnostics)> {
        options.resource_paths.clone_from(&self.search);
        let standard_input = [PathBuf::from(rez::STANDARD_INPUT)];
        let files = if self.files.is_empty() { &standard_input[..] } else { &self.files };
        let mut findings = Diagnostics::new();
        rez::compile_sources(&rez::arguments(files, &options)?, &options, &mut fork, &mut findings);
        if let Some(unit) = self.align.filter(|_| !self.append) {
            fork.align(unit as u8);
        } else if self.align.is_some() {
            let message = "`-align` does nothing with `-append`, as in Apple's Rez";
            findings.push(FLAG_IGNORED.at(Place::Nowhere, message));
        }
        if self.ro {
            fork.set_read_only();
        }
        Ok((fork, findings))
    }

    fn show_progress(&self, fork: &Fork, report: &Report) {
        fork.resources().iter().for_each(|it| self.reading.show_progress("Compiled", it, report));
    }
}

pub fn rez(Rez { destination, job }: &Rez, report: &mut Report) -> Outcome {
    // A pattern that matched no file must not empty the output.
    if job.files.is_empty() && !input::has_standard_input(rez::SOURCE_LIMIT)? {
        return Err(WRONG_CALL.at(Place::Nowhere, "name a source, or pipe one in").into());
    }
    let path = &destination.output;
    let existing = (job.append && path.exists()).then(|| appendable(path, job)).transpose()?;
    let before = existing.as_ref().map_or_else(Fork::new, |opened| opened.fork.clone());
    let (fork, mut findings) = job.compile(job.reading.options()?, before)?;
    let container = existing.as_ref().map_or(Some(destination.container()), |it| it.container);
    if job.reading.use_data_fork && container != Some(Container::Raw) {
        let message = "`-useDF` does nothing here: the resources go into the file's resource fork";
        findings.push(FLAG_IGNORED.at(path.as_path(), message));
    }
    report.check(findings)?;
    job.show_progress(&fork, report);
    let modified = output::modified(path).filter(|_| job.modification);
    match existing {
        Some(mut opened) => {
            destination.set_codes(&mut opened.file, opened.container, report)?;
            file::replace_fork(path, opened, &fork, destination.force)?;
        }
        None => destination.write_fork(&fork, report)?,
    }
    modified.map_or(Ok(()), |time| output::set_modified(path, time))
}

/// The file that `rsrc rez` adds to. One with no fork gets an attached one, or with `-useDF` and no
/// data, a raw one.
fn appendable(path: &Path, job: &Job) -> Outcome<file::Opened> {
    file::open(path).or_else(|faults| {
        let (head, file) = (input::head(path, file::HEAD_BYTES)?, file::attached(path)?);
        if Container::recognise(&head).is_some() || !file.resource_fork.is_empty() {
            return Err(faults);
        }
        let container = (job.reading.use_data_fork && head.is_empty()).then_some(Container::Raw);
        Ok(file::Opened { file, container, fork: Fork::new() })
    })
}

pub fn apple_rez(args: &AppleRez, report: &mut Report) -> Outcome {
    report.set_failure_code(apple_exit_code);
    let (job, path) = (&args.job, args.output.as_path());
    job.reading.check_alias(path, Scope::Output)?;
    let target = Target { path, side: job.reading.side() };
    let before = if job.append { target.fork_to_extend()? } else { Fork::new() };
    let (fork, findings) = job.compile(job.reading.apple_options()?, before.clone())?;
    let soften = |found: Diagnostic| match *found.rule == REZ_TRUNCATED {
        true => found.severity(Severity::Warning),
        false => found,
    };
    let mut findings: Diagnostics = findings.into_iter().map(soften).collect();
    if !job.ov {
        findings.extend(protected_losses(&before, &fork, path));
    }
    report.check(findings)?;
    job.show_progress(&fork, report);

    let modified = output::modified(path).filter(|_| job.modification);
    let codes = Codes { file_type: args.file_type, creator: args.creator, usual_type: *b"APPL" };
    target.write(&fork, codes)?;
    modified.map_or(Ok(()), |time| output::set_modified(path, time))
}

fn protected_losses(before: &Fork, after: &Fork, path: &Path) -> Vec<Diagnostic> {
    let is_lost = |old: &&Resource| {
        old.attributes.is_protected() && after.get(old.kind, old.id) != Some(*old)
    };
    let fault = |old| {
        let message = format!("{old} is protected, and the sources would change it");
        merge::RULE.at(path, message).help("pass `-ov` to change it all the same")
    };
    before.resources().iter().filter(is_lost).map(fault).collect()
}
