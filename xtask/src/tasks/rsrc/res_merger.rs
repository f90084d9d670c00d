//! Apple's `ResMerger`.

use std::path::PathBuf;

use plugwright_diagnostics::{Diagnostics, Severity};
use plugwright_fork::Fork;
use plugwright_ids::FourCc;

use super::code_expression;
use crate::base::report::Report;
use crate::base::{Outcome, output};
use crate::resources::merge::{Merge, OnClash};
use crate::resources::swap::Side;
use crate::resources::target::{Codes, Target};

#[derive(clap::Args)]
#[command(args_override_self = true, after_help = super::ONE_DASH)]
pub struct ResMerger {
    /// The resource files. Of two resources with one type and ID, the later is kept
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// The file to write, which may be one of the others
    #[arg(short, long)]
    output: PathBuf,
    /// Add to the resources that the output already has
    #[arg(short, long)]
    append: bool,
    /// The fork to read. A file that has no resources there is read from its other
    #[arg(long = "srcIs", value_name = "FORK", ignore_case = true, default_value = "DF")]
    source: ForkName,
    /// The fork to write
    #[arg(long = "dstIs", value_name = "FORK", ignore_case = true, default_value = "DF")]
    destination: ForkName,
    /// Leave out the resources of a type
    #[arg(long, value_name = "TYPE", value_parser = code_expression)]
    skip: Vec<FourCc>,
    /// The Finder's file type [default for a new file: ????]
    #[arg(long = "fileType", value_name = "CODE", value_parser = code_expression)]
    file_type: Option<FourCc>,
    /// The Finder's creator code [default for a new file: ????]
    #[arg(long = "fileCreator", value_name = "CODE", value_parser = code_expression)]
    creator: Option<FourCc>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum ForkName {
    #[value(name = "DF")]
    Data,
    #[value(name = "RSRC")]
    Resource,
}

impl From<ForkName> for Side {
    fn from(name: ForkName) -> Self {
        match name {
            ForkName::Data => Self::Data,
            ForkName::Resource => Self::Resource,
        }
    }
}

pub fn run(args: &ResMerger, report: &mut Report) -> Outcome {
    let (mut merge, mut findings) = (Merge::new(OnClash::Last), Diagnostics::new());
    let mut clashes = Diagnostics::new();
    for path in &args.files {
        output::allow_edit(path);
        if let Some(mut fork) = findings.keep(Target { path, side: args.source.into() }.fork()) {
            fork.remove_where(|resource| args.skip.contains(&resource.kind));
            merge.add_fork(fork, path, &mut clashes);
        }
    }
    findings.extend(clashes.into_iter().map(|clash| clash.severity(Severity::Warning)));
    report.check(findings)?;

    let target = Target { path: &args.output, side: args.destination.into() };
    let mut fork = if args.append { target.fork_to_extend()? } else { Fork::new() };
    for resource in merge.finish().into_resources() {
        fork.insert(resource);
    }
    let codes = Codes { file_type: args.file_type, creator: args.creator, usual_type: *b"????" };
    target.write(&fork, codes)
}
