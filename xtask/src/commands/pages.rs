use std::path::{Path, PathBuf};

use plugwright_diagnostics::{Diagnostics, Place, Severity, Source};
use plugwright_page_tables as tables;

use crate::page_tables::built::{Codes, FromArg};
use crate::page_tables::{self, ParametersArg};
use crate::report::{Report, count};
use crate::rules::faults::{IO_ERROR, WRONG_CALL};
use crate::rules::unformatted_page_table;
use crate::workspace::ProjectArg;
use crate::{Outcome, input, output};

#[derive(clap::Args)]
pub struct Args {
    #[command(subcommand)]
    action: Action,
}

#[derive(clap::Subcommand)]
enum Action {
    /// Lay out the plug-in's parameters for every control surface
    Generate {
        /// The XML file to write
        #[arg(short, long, value_name = "FILE")]
        output: PathBuf,
        #[command(flatten)]
        project: ProjectArg,
        #[command(flatten)]
        built: FromArg,
        #[command(flatten)]
        codes: Codes,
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
        Action::Generate { output, project, built, codes } => {
            let xml = match built.load()? {
                Some(built) => built.generate(codes, report)?,
                None => generate(project, report)?,
            };
            let verb = if output::write_file(output, xml)? { "Wrote" } else { "Fresh" };
            report.status(verb, input::shown(output).display());
            Ok(())
        }
        Action::Fmt { check, files } => {
            let faults = files.iter().filter_map(|file| format(file, *check, report).err());
            report.check(faults.flatten().collect::<Diagnostics>())
        }
        Action::Preview { file, output, parameters } => preview(file, output, parameters, report),
    }
}

fn generate(project: &ProjectArg, report: &mut Report) -> Outcome<Vec<u8>> {
    let project = project.load(report)?;
    let mut findings = Diagnostics::new();
    let xml = page_tables::xml(&project, &mut findings)?;
    report.check(project.manifest.lints.apply(findings, report.levels()))?;
    Ok(xml)
}

fn format(path: &Path, check: bool, report: &Report) -> Outcome {
    let file = page_tables::read(path)?;
    let text = tables::format(&file)?;
    if text == file.source.text() {
        return Ok(());
    }
    if check {
        return Err(unformatted(&file.source, &text));
    }
    let bytes = file
        .encoding
        .encode(&text)
        .map_err(|cause| IO_ERROR.at(path, format!("cannot write the file: {cause}")))?;
    output::write_file(path, bytes)?;
    report.status("Formatted", input::shown(path).display());
    Ok(())
}

fn unformatted(source: &Source, formatted: &str) -> Diagnostics {
    let same = source.text().bytes().zip(formatted.bytes()).take_while(|(a, b)| a == b).count();
    let fault = unformatted_page_table::RULE
        .at(source.at(same..same + 1), "from here, the file is not in the editor's style");
    fault.help("run `pages fmt` without `--check`").into()
}

/// Faults are what the page is for, so they do not fail the command.
fn preview(path: &Path, output: &Path, parameters: &ParametersArg, report: &Report) -> Outcome {
    if output.canonicalize().is_ok_and(|output| path.canonicalize().is_ok_and(|it| it == output)) {
        return Err(WRONG_CALL
            .at(Place::Nowhere, "the preview would overwrite the page table")
            .into());
    }
    let file = page_tables::read(path)?;
    let plugin = parameters.load()?.plugin_for(&file);
    let findings = report.levels().apply(plugin.lint(&file, report.levels()));
    let Some(html) = tables::preview(&file.source, plugin.known(), &findings) else {
        return Err(findings);
    };
    output::write_file(output, html)?;
    let [errors, warnings] =
        [Severity::Error, Severity::Warning].map(|it| count(findings.count(it), &it.to_string()));
    report.status(
        "Wrote",
        format_args!("{}, with {errors} and {warnings} marked", input::shown(output).display()),
    );
    Ok(())
}
