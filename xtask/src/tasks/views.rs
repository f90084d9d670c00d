//! Draws windows, and turns their resources back into a manifest's keys.

use std::path::{Path, PathBuf};

use plugwright_diagnostics::{Diagnostics, Place};

use super::rsrc::{project_fork, write};
use super::select::ProjectArg;
use crate::base::output::{Existing, Plan};
use crate::base::report::Report;
use crate::base::{Outcome, input, paths};
use crate::resources::file;
use crate::resources::views::{decompile, editor, preview};

#[derive(clap::Subcommand)]
pub enum Args {
    /// Draw a window as a PNG
    Preview(Preview),
    /// Turn a resource file's dialogs into YAML for the manifest
    Decompile(Decompile),
}

#[derive(clap::Args)]
pub struct Preview {
    /// A resource file [default: the project here]
    #[arg(conflicts_with = "package")]
    file: Option<PathBuf>,
    /// The PNG to write
    #[arg(short, long)]
    output: PathBuf,
    /// The ID of the window [default: the first]
    #[arg(long, value_name = "ID", allow_negative_numbers = true)]
    dialog: Option<i16>,
    /// How many times to enlarge it
    #[arg(long, value_name = "N", default_value = "1", value_parser = clap::value_parser!(u8).range(1..=8))]
    scale: u8,
    /// Draw the live editor, in place of the Pro Tools window
    #[arg(long, conflicts_with = "file")]
    editor: bool,
    /// Set a parameter or a meter of the editor. The others keep their defaults
    #[arg(long = "set", value_name = "NAME=VALUE", requires = "editor", value_parser = setting)]
    settings: Vec<(String, String)>,
    /// Which page of a large editor to draw [default: 1]
    #[arg(long, value_name = "N", requires = "editor", value_parser = clap::value_parser!(u16).range(1..))]
    page: Option<u16>,
    #[command(flatten)]
    project: ProjectArg,
}

#[derive(clap::Args)]
pub struct Decompile {
    /// A resource file
    file: PathBuf,
    /// The YAML file to write, with the pictures in `pictures/` beside it [default: print the YAML]
    #[arg(short, long)]
    output: Option<PathBuf>,
    /// Replace files that are already there
    #[arg(long)]
    force: bool,
}

pub fn run(args: &Args, report: &mut Report) -> Outcome {
    match args {
        Args::Preview(args) if args.editor => preview_editor(args, report),
        Args::Preview(args) => run_preview(args, report),
        Args::Decompile(args) => run_decompile(args, report),
    }
}

fn setting(text: &str) -> Result<(String, String), &'static str> {
    let (name, value) = text.split_once('=').ok_or("it must be NAME=VALUE")?;
    Ok((name.trim().to_owned(), value.trim().to_owned()))
}

fn preview_editor(args: &Preview, report: &mut Report) -> Outcome {
    let project = args.project.load(report)?;
    let request = editor::preview::Request {
        dialog: args.dialog,
        settings: &args.settings,
        page: args.page.map_or(1, usize::from),
        scale: args.scale,
    };
    write(&args.output, editor::preview::png(&project, &request, report)?, report)
}

fn run_preview(args: &Preview, report: &mut Report) -> Outcome {
    let (fork, parameters, place) = match &args.file {
        Some(path) => (file::open(path)?.fork, Vec::new(), Place::from(path.as_path())),
        None => {
            let project = args.project.load(report)?;
            (
                project_fork(&project, report)?,
                project.manifest.parameters,
                Place::from(&project.source),
            )
        }
    };
    write(&args.output, preview::png(&fork, args.dialog, &parameters, args.scale, &place)?, report)
}

fn run_decompile(args: &Decompile, report: &mut Report) -> Outcome {
    let fork = file::open(&args.file)?.fork;
    let mut findings = Diagnostics::new();
    let folder = args.output.as_ref().map(|_| "pictures");
    let decompiled =
        decompile::decompile(&fork, folder, &args.file.as_path().into(), &mut findings);
    report.check(findings)?;
    let Some(output) = &args.output else { return report.print(decompiled.yaml) };

    let mut plan = Plan::default();
    plan.file(paths::to_text(output.file_name().unwrap_or_default()), decompiled.yaml.into_bytes());
    decompiled.files.into_iter().for_each(|(path, bytes)| plan.file(path, bytes));
    let root =
        output.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    for written in
        plan.write(root, if args.force { Existing::Replace } else { Existing::Refuse })?
    {
        report.status("Wrote", input::shown(&written.path).display());
    }
    Ok(())
}
