//! `rsrc derez`, and the same decompiler as Apple's `DeRez`.

use std::path::PathBuf;

use plugwright_diagnostics::Diagnostics;
use plugwright_fork::{Fork, Resource};
use plugwright_rez::{Characters, Decompiler, Options, Selection, Style};

use super::sources::{Reading, Scope, apple_exit_code};
use super::write;
use crate::base::Outcome;
use crate::base::report::Report;
use crate::resources::target::Target;
use crate::resources::{file, rez};

#[derive(clap::Args)]
#[command(args_override_self = true)]
pub struct Derez {
    #[command(flatten)]
    job: Job,
    /// The source to write [default: standard output]
    #[arg(short, long)]
    output: Option<PathBuf>,
}

#[derive(clap::Args)]
#[command(args_override_self = true, after_help = super::ONE_DASH)]
pub struct AppleDerez {
    #[command(flatten)]
    job: Job,
}

#[derive(clap::Args)]
struct Job {
    /// A resource file, in any container
    file: PathBuf,
    /// Sources whose `type` statements describe the resources, such as the built-in `Carbon.r`
    #[arg(value_name = "TEMPLATES")]
    templates: Vec<PathBuf>,
    /// Print only these resources: a type, or such as "'MENU'(1:9)"
    #[arg(long, value_name = "WHICH")]
    only: Vec<Selection>,
    /// Leave out these resources
    #[arg(long, value_name = "WHICH")]
    skip: Vec<Selection>,
    /// Print more bytes as characters, and fewer as escapes
    #[arg(short, long)]
    escape: bool,
    /// How much of a string goes on a line
    #[arg(short, long, value_name = "N", default_value = "40")]
    #[arg(value_parser = clap::value_parser!(u8).range(2..=120))]
    maxstringsize: u8,
    /// Print only `data` statements, which every version of Rez reads
    #[arg(short, long)]
    compatible: bool,
    #[command(flatten)]
    reading: Reading,
}

impl Job {
    fn wants(&self, resource: &Resource) -> bool {
        let is_in = |list: &[Selection]| list.iter().any(|it| it.matches(resource));
        (self.only.is_empty() || is_in(&self.only)) && !is_in(&self.skip)
    }

    /// The text, or none of it if it `is_printed`: it is five times the size of the fork, so that
    /// happens as it is made.
    fn run(
        &self,
        fork: &Fork,
        options: &Options,
        characters: Characters,
        is_printed: bool,
        report: &mut Report,
    ) -> Outcome<Vec<u8>> {
        let mut style = Style::default();
        (style.characters, style.string_width) = (characters, self.maxstringsize);
        let templates = if self.compatible { &[][..] } else { &self.templates };
        let (sources, mut findings) = (rez::arguments(templates, options)?, Diagnostics::new());
        let mut decompiler = Decompiler::new(&sources, options, &rez::Disk, style, &mut findings);
        report.check(findings)?;
        let mut text = Vec::new();
        for resource in fork.resources().iter().filter(|it| self.wants(it)) {
            let how = if decompiler.print(resource, &mut text) { "resource" } else { "data" };
            self.reading.show_progress("Printed", format_args!("{resource} as `{how}`"), report);
            if is_printed {
                report.print(&text)?;
                text.clear();
            }
        }
        Ok(text)
    }
}

pub fn derez(Derez { job, output }: &Derez, report: &mut Report) -> Outcome {
    let (fork, options) = (file::open(&job.file)?.fork, job.reading.options()?);
    let characters = if job.escape { Characters::Unicode } else { Characters::Ascii };
    let text = job.run(&fork, &options, characters, output.is_none(), report)?;
    output.as_ref().map_or(Ok(()), |path| write(path, text, report))
}

pub fn apple_derez(AppleDerez { job }: &AppleDerez, report: &mut Report) -> Outcome {
    report.set_failure_code(apple_exit_code);
    job.reading.check_alias(&job.file, Scope::Include)?;
    let fork = Target { path: &job.file, side: job.reading.side() }.fork()?;
    let characters = if job.escape { Characters::AllBytes } else { Characters::Bytes };
    job.run(&fork, &job.reading.apple_options()?, characters, true, report).map(drop)
}
