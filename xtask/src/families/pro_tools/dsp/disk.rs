//! The assembler's way to real files, and the writing of what it makes.

use std::path::{Path, PathBuf};

use plugwright_diagnostics::Source;
use plugwright_dsp56k_asm::Files;
use plugwright_text::Charset;

use crate::base::input::{self, MIB};
use crate::base::report::Report;
use crate::base::{Outcome, output};

pub const FILE_LIMIT: u64 = 64 * MIB;

pub struct Disk;

pub fn bytes(path: &Path) -> Outcome<Vec<u8>> {
    input::bytes(path, FILE_LIMIT)
}

/// Any code page will do: the assembler refuses a word that would depend on it.
pub fn text(path: &Path) -> Outcome<Source> {
    Ok(plugwright_text::decode(path, &bytes(path)?, Some(Charset::Windows1252))?.source)
}

/// The sources that a command line names, each as loosely as `include` may.
pub fn sources(names: &[impl AsRef<Path>]) -> Outcome<Vec<Source>> {
    let mut faults = plugwright_diagnostics::Diagnostics::new();
    let sources = names.iter().filter_map(|name| faults.keep(source(name.as_ref()))).collect();
    if faults.is_empty() { Ok(sources) } else { Err(faults) }
}

fn source(path: &Path) -> Outcome<Source> {
    let loosely =
        if path.is_file() { None } else { Disk.find(Path::new(""), &path.to_string_lossy())? };
    loosely.map_or_else(|| text(path), Ok)
}

/// The file that a batch file means: it may be in another case, or lack `extension`.
pub fn locate(path: &Path, extension: &str) -> PathBuf {
    let folder = path.parent().unwrap_or(Path::new(""));
    let names = Disk.list(folder);
    let spelled = |wanted: PathBuf| {
        let same =
            |name: &&String| wanted.file_name().is_some_and(|it| it.eq_ignore_ascii_case(name));
        if wanted.is_file() {
            Some(wanted)
        } else {
            names.iter().find(same).map(|name| folder.join(name))
        }
    };
    spelled(path.to_owned())
        .or_else(|| spelled(path.with_added_extension(extension)))
        .unwrap_or_else(|| path.to_owned())
}

/// Writes all of the files or none.
pub fn write(files: Vec<(PathBuf, Vec<u8>)>, report: Option<&Report>) -> Outcome {
    files.iter().try_for_each(|(path, bytes)| could_be_read(path, bytes))?;
    let paths: Vec<PathBuf> = files.iter().map(|(path, _)| path.clone()).collect();
    for (path, changed) in paths.into_iter().zip(output::write_files(files)?) {
        let verb = if changed { "Wrote" } else { "Fresh" };
        report.inspect(|report| report.status(verb, input::shown(&path).display()));
    }
    Ok(())
}

/// Listings and maps are for people, and may have any size.
fn could_be_read(path: &Path, bytes: &[u8]) -> Outcome {
    let is_report = path.extension().is_some_and(|it| it == "lst" || it == "map");
    if is_report || bytes.len() as u64 <= FILE_LIMIT {
        return Ok(());
    }
    let message = format!(
        "the file would be larger than the limit of {} MiB for reading it",
        FILE_LIMIT / MIB
    );
    Err(crate::base::faults::FILE_TOO_LARGE.at(path, message).into())
}

impl Files for Disk {
    fn read(&mut self, path: &Path) -> Outcome<Option<Source>> {
        path.is_file().then(|| text(path)).transpose()
    }

    fn list(&mut self, folder: &Path) -> Vec<String> {
        let entries = input::entries(&Path::new(".").join(folder)).unwrap_or_default();
        entries.iter().filter_map(|entry| Some(entry.file_name().to_str()?.to_owned())).collect()
    }
}
