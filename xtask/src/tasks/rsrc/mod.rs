//! `rsrc`: resource forks and Rez.

mod build;
mod byte_order;
mod convert;
mod derez;
mod links;
mod read;
mod res_merger;
mod rez;
mod sources;

use std::path::{Path, PathBuf};

pub use build::project_fork;
pub use derez::{AppleDerez, apple_derez};
use plugwright_diagnostics::Severity;
use plugwright_fork::{Container, Fork, MacFile};
use plugwright_ids::{FourCc, FourCcError};
use plugwright_rez::Selection;
pub use res_merger::{ResMerger, run as res_merger};
pub use rez::{AppleRez, apple_rez};

use crate::base::report::Report;
use crate::base::{Outcome, output};
use crate::resources::file::{self, FORK_LOST, fault};
use crate::resources::rez::FLAG_IGNORED;

/// The names under which the program stands in for Apple's tools.
pub const APPLE_NAMES: [&str; 3] = ["Rez", "DeRez", "ResMerger"];

const ONE_DASH: &str = "As with Apple's tool, a flag needs only one dash, and its case is ignored.";

#[derive(clap::Subcommand)]
pub enum Args {
    /// List a file's resources
    List(read::List),
    /// Print one resource's bytes, or a picture as a PNG
    Extract(read::Extract),
    /// Put a file into another container
    Convert(convert::Convert),
    /// Move a file's resources between its data fork and its resource fork
    Swap(convert::Swap),
    /// Join the resources of several files
    Merge(build::Merge),
    /// Compile Rez sources
    Rez(Box<rez::Rez>),
    /// Print a file's resources as Rez source
    Derez(Box<derez::Derez>),
    /// Put this program in a folder as Rez, DeRez and ResMerger
    Links(links::Links),
    /// Write the plug-in's whole resource fork
    Build(build::Build),
    /// Swap the byte order inside a file's resources
    Byteswap(byte_order::Byteswap),
    /// Write the C++ that swaps the plug-in's own resource types on Windows
    Swapper(byte_order::Swapper),
}

pub fn run(args: &Args, report: &mut Report) -> Outcome {
    match args {
        Args::List(args) => read::list(args, report),
        Args::Extract(args) => read::extract(args, report),
        Args::Convert(args) => convert::convert(args, report),
        Args::Swap(args) => convert::swap(args, report),
        Args::Merge(args) => build::merge(args, report),
        Args::Rez(args) => rez::rez(args, report),
        Args::Derez(args) => derez::derez(args, report),
        Args::Links(args) => links::run(args, report),
        Args::Build(args) => build::build(args, report),
        Args::Byteswap(args) => byte_order::byteswap(args, report),
        Args::Swapper(args) => byte_order::swapper(args, report),
    }
}

#[derive(Clone, Copy, clap::ValueEnum)]
#[value(rename_all = "lower")]
enum ContainerName {
    Raw,
    AppleSingle,
    AppleDouble,
    MacBinary,
    BinHex,
}

/// Where a command writes its resources.
#[derive(clap::Args)]
struct Destination {
    /// The file to write
    #[arg(short, long)]
    output: PathBuf,
    /// The container to write
    #[arg(long, value_name = "CONTAINER", default_value = "raw")]
    to: ContainerName,
    /// The Finder's file type, in a container that has one
    #[arg(short = 't', long = "type", value_name = "CODE", value_parser = code)]
    file_type: Option<FourCc>,
    /// The Finder's creator code, in a container that has one
    #[arg(short, long, value_name = "CODE", value_parser = code)]
    creator: Option<FourCc>,
    /// Write even if a data fork, or another part of a container, is lost by it
    #[arg(long)]
    force: bool,
}

impl Destination {
    fn container(&self) -> Container {
        match self.to {
            ContainerName::Raw => Container::Raw,
            ContainerName::AppleSingle => Container::AppleSingle,
            ContainerName::AppleDouble => Container::AppleDouble,
            ContainerName::MacBinary => Container::MacBinary,
            ContainerName::BinHex => Container::BinHex,
        }
    }

    fn write_fork(&self, fork: &Fork, report: &mut Report) -> Outcome {
        if let Some(size) = file::data_fork_size(&self.output).filter(|_| !self.force) {
            let message = format!("the file has a data fork of {size} bytes, which would be lost");
            let help = "to add to it, name it among the files of `rsrc merge`; to replace it, pass `--force`";
            return Err(FORK_LOST.at(self.output.as_path(), message).help(help).into());
        }
        self.spare_other_data()?;
        let raw = fork.to_bytes().map_err(|error| fault(&error, &self.output))?;
        let mut file = MacFile::from_resource_fork(raw);
        file.name = self.output.file_stem().unwrap_or_default().to_string_lossy().into();
        self.write_file(file, report)
    }

    /// Writes `file`, which came from `source`. What the container has no room for is an error if
    /// the source is replaced, and else a warning.
    fn write_whole(&self, file: MacFile, source: &Path, report: &mut Report) -> Outcome {
        if let Some(lost) = file::loss(&file, self.container(), source).filter(|_| !self.force) {
            if self.is_also(source) {
                return Err(lost.help("write to another file, or pass `--force`").into());
            }
            report.check(lost.severity(Severity::Warning))?;
        }
        if !self.is_also(source) {
            self.spare_other_data()?;
        }
        self.write_file(file, report)
    }

    /// Fails if the output is a program, a text or any other file that holds no resources.
    fn spare_other_data(&self) -> Outcome {
        // That it is an input says more.
        output::check_destination(&self.output)?;
        if self.force || !file::holds_other_data(&self.output) {
            return Ok(());
        }
        let message = "this is no resource file, and its data would be lost";
        let help = "to give it a resource fork, use `rsrc rez --append` or `Rez`; to replace it, pass `--force`";
        Err(FORK_LOST.at(self.output.as_path(), message).help(help).into())
    }

    fn is_also(&self, source: &Path) -> bool {
        file::is_same(&self.output, source)
    }

    /// `container` is the one that `file` is going into, or `None` if its fork is to be attached.
    fn set_codes(
        &self,
        file: &mut MacFile,
        container: Option<Container>,
        report: &mut Report,
    ) -> Outcome {
        self.file_type.into_iter().for_each(|code| file.set_file_type(code));
        self.creator.into_iter().for_each(|code| file.set_creator(code));
        if container != Some(Container::Raw) || self.file_type.or(self.creator).is_none() {
            return Ok(());
        }
        let message = "a raw fork has no room for a type or a creator";
        report.check(
            FLAG_IGNORED.at(self.output.as_path(), message).help("name a container with `--to`"),
        )
    }

    fn write_file(&self, mut file: MacFile, report: &mut Report) -> Outcome {
        self.set_codes(&mut file, Some(self.container()), report)?;
        let bytes = file.to_bytes(self.container()).map_err(|error| fault(&error, &self.output))?;
        write(&self.output, bytes, report)
    }
}

/// A four-character code, perhaps in Rez's quotes, and without the spaces that fill it up.
fn code(text: &str) -> Result<FourCc, FourCcError> {
    let unquoted = text.strip_prefix('\'').and_then(|rest| rest.strip_suffix('\''));
    format!("{:4}", unquoted.filter(|_| text.chars().count() != 4).unwrap_or(text)).parse()
}

/// Like [`code`], or any expression of Rez, as Apple's tools take it.
fn code_expression(text: &str) -> Result<FourCc, String> {
    text.parse::<Selection>()?.whole_kind().ok_or_else(|| "expected a type alone".to_owned())
}

pub fn write(path: &Path, bytes: Vec<u8>, report: &Report) -> Outcome {
    let verb = if output::write_file(path, bytes)? { "Wrote" } else { "Fresh" };
    report.status(verb, path.display());
    Ok(())
}

/// To the file that `-o` names, or else to standard output.
fn write_or_print(path: Option<&Path>, bytes: Vec<u8>, report: &Report) -> Outcome {
    match path {
        Some(path) => write(path, bytes, report),
        None => report.print(bytes),
    }
}
