use std::path::PathBuf;

use crate::base::Outcome;
use crate::base::report::Report;
use crate::families::pro_tools::page_tables::{fmt, generate, preview, update};
use crate::tasks::select::{ParametersArg, ProjectArg};

#[derive(clap::Args)]
pub struct Args {
    #[command(subcommand)]
    action: Action,
}

#[derive(clap::Subcommand)]
enum Action {
    /// Lay out the plug-in's parameters for every control surface
    Generate {
        #[command(flatten)]
        parameters: ParametersArg,
        #[command(flatten)]
        project: ProjectArg,
        #[command(flatten)]
        args: generate::Args,
    },
    /// Add, rename and remove parameters in a hand-kept table, and keep its layout and comments
    Update {
        #[command(flatten)]
        args: update::Args,
        #[command(flatten)]
        parameters: ParametersArg,
        #[command(flatten)]
        project: ProjectArg,
    },
    /// Rewrite page tables in the style of Avid's editor
    Fmt {
        /// Change nothing, and fail if a file would change
        #[arg(long)]
        check: bool,
        /// The XML files
        #[arg(value_name = "FILE", required = true)]
        files: Vec<PathBuf>,
    },
    /// Draw every surface's pages in one HTML file, with faults marked
    Preview {
        /// The XML file
        file: PathBuf,
        /// The HTML file to write
        #[arg(short, long, value_name = "FILE")]
        output: PathBuf,
        #[command(flatten)]
        parameters: ParametersArg,
    },
}

pub fn run(args: &Args, report: &mut Report) -> Outcome {
    match &args.action {
        Action::Generate { parameters, project, args } => {
            generate::run(args, &parameters.load_or(project, report)?, report)
        }
        Action::Update { args, parameters, project } => {
            update::run(args, &parameters.load_or(project, report)?, report)
        }
        Action::Fmt { check, files } => fmt::run(files, *check, report),
        Action::Preview { file, output, parameters } => {
            preview::run(file, output, parameters.load(report)?.as_ref(), report)
        }
    }
}
