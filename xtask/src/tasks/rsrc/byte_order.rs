use std::path::{Path, PathBuf};

use plugwright_byte_order::{ByteOrder, Layouts};
use plugwright_diagnostics::Diagnostics;
use plugwright_fork::Container;

use super::{write, write_or_print};
use crate::base::report::Report;
use crate::base::{Outcome, output};
use crate::model::project::{MANIFEST_FILE, Project};
use crate::resources::{byte_order, file};
use crate::tasks::select::ProjectArg;

#[derive(clap::Args)]
pub struct Byteswap {
    /// A resource file, in any container
    file: PathBuf,
    /// The order to swap into. The file must be in the other
    #[arg(long, value_name = "ORDER")]
    to: Order,
    /// The raw fork to write. Written over itself, a file keeps its container
    #[arg(short, long)]
    output: PathBuf,
    /// The manifest that describes custom types [default: plugin.yaml here, if there is one]
    #[arg(long, value_name = "FILE")]
    manifest: Option<PathBuf>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Order {
    Big,
    Little,
}

#[derive(clap::Args)]
pub struct Swapper {
    /// The C++ file to write [default: standard output]
    #[arg(short, long)]
    output: Option<PathBuf>,
    #[command(flatten)]
    project: ProjectArg,
}

pub fn byteswap(args: &Byteswap, report: &mut Report) -> Outcome {
    let mut findings = Diagnostics::new();
    let manifest =
        args.manifest.as_deref().or(Some(Path::new(MANIFEST_FILE)).filter(|here| here.exists()));
    let project = manifest.and_then(|path| Project::load(path, &mut findings));
    let layouts = project
        .map_or_else(Layouts::default, |found| byte_order::layouts(&found.manifest, &mut findings));
    let to = match args.to {
        Order::Big => ByteOrder::Big,
        Order::Little => ByteOrder::Little,
    };
    let opened = file::open(&args.file)?;
    let swapped =
        byte_order::swap(&opened.fork, &layouts, to, &args.file.as_path().into(), &mut findings);
    report.check(findings)?;
    if file::is_same(&args.file, &args.output) && opened.container != Some(Container::Raw) {
        file::replace_fork(&args.file, opened, &swapped, false)?;
        report.status("Wrote", args.output.display());
        return Ok(());
    }
    output::allow_edit(&args.file);
    write(
        &args.output,
        swapped.to_bytes().map_err(|error| file::fault(&error, &args.file))?,
        report,
    )
}

pub fn swapper(args: &Swapper, report: &mut Report) -> Outcome {
    let project = args.project.load(report)?;
    let mut findings = Diagnostics::new();
    let layouts = byte_order::layouts(&project.manifest, &mut findings);
    report.check(findings)?;
    write_or_print(args.output.as_deref(), layouts.to_cpp().into(), report)
}
