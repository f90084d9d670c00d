use std::path::PathBuf;

use plugwright_diagnostics::quoted_list;
use plugwright_dialogs::PICT;
use plugwright_fork::{Fork, Resource};
use plugwright_ids::FourCc;
use plugwright_pict::{PICTURE_FORMAT, PICTURE_INCOMPLETE};

use super::{code, write_or_print};
use crate::base::Outcome;
use crate::base::faults::NOTHING_FOUND;
use crate::base::report::{MessageFormat, Report, count};
use crate::resources::{file, inspect};

#[derive(clap::Args)]
pub struct List {
    /// A resource file, in any container
    file: PathBuf,
    /// Print a line of JSON for each resource, as `--message-format json` does
    #[arg(long)]
    json: bool,
}

#[derive(clap::Args)]
pub struct Extract {
    /// A resource file, in any container
    file: PathBuf,
    /// The resource's type. Spaces at its end may be left out
    #[arg(value_name = "TYPE", value_parser = code)]
    kind: FourCc,
    /// The resource's ID
    #[arg(allow_negative_numbers = true)]
    id: i16,
    /// Give a PICT as a PNG
    #[arg(long)]
    png: bool,
    /// The file to write [default: standard output]
    #[arg(short, long)]
    output: Option<PathBuf>,
}

pub fn list(args: &List, report: &mut Report) -> Outcome {
    let opened = file::open(&args.file)?;
    let as_json = args.json || report.format() == MessageFormat::Json;
    let line = |resource| {
        if as_json { inspect::facts(resource).to_string() } else { inspect::line(resource) }
    };
    report.print(
        inspect::sorted(&opened.fork)
            .into_iter()
            .map(|found| line(found) + "\n")
            .collect::<String>(),
    )?;
    let container = opened.container.map_or("attached".to_owned(), |found| found.to_string());
    report.status(
        "Listed",
        format!("{} ({container})", count(opened.fork.resources().len(), "resource")),
    );
    Ok(())
}

pub fn extract(args: &Extract, report: &mut Report) -> Outcome {
    let fork = file::open(&args.file)?.fork;
    let resource = find(&fork, args)?;
    let bytes = if args.png { png(resource, args, report)? } else { resource.data.clone() };
    write_or_print(args.output.as_deref(), bytes, report)
}

fn find<'a>(fork: &'a Fork, args: &Extract) -> Outcome<&'a Resource> {
    const MOST_LISTED: usize = 20;
    let Extract { file, kind, id, .. } = args;
    fork.get(*kind, *id).ok_or_else(|| {
        let ids: Vec<i16> = fork.of_kind(*kind).map(|resource| resource.id).collect();
        let help = match ids.len() {
            1..=MOST_LISTED => format!("of that type, it has {}", quoted_list(ids, "and")),
            _ => "`rsrc list` shows what it has".to_owned(),
        };
        NOTHING_FOUND
            .at(file.as_path(), format!("the file has no {kind:?} ({id})"))
            .help(help)
            .into()
    })
}

fn png(resource: &Resource, args: &Extract, report: &mut Report) -> Outcome<Vec<u8>> {
    let path = args.file.as_path();
    if resource.kind != PICT || resource.is_compressed() {
        let message = format!("{resource} is not an uncompressed 'PICT', so it has no PNG");
        return Err(PICTURE_FORMAT.at(path, message).into());
    }
    let picture =
        plugwright_pict::decode(&resource.data).map_err(|error| error.at(path, resource))?;
    // Findings in other formats go to standard output, where they would spoil the PNG.
    if picture.omitted > 0 && (args.output.is_some() || report.is_for_people()) {
        let message =
            format!("{resource} also has {}, left out here", count(picture.omitted, "drawn shape"));
        report.check(PICTURE_INCOMPLETE.at(path, message))?;
    }
    Ok(picture.image.to_png().map_err(|error| error.at(path, resource))?)
}
