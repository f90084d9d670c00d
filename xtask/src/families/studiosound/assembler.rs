//! Runs GNU's ARM assembler on a project's source.

use std::env;
use std::ffi::OsString;
use std::path::{self, Path, PathBuf};
use std::process::{Command, Stdio};

use plugwright_diagnostics::{Diagnostic, Diagnostics, Place, Severity, Source};
use plugwright_studiosound::link::{self, Fault, Linked};
use plugwright_studiosound::rules::ARMV3;
use plugwright_text::{Charset, Decoded, Encoding};

use super::listing;
use super::rules::{ASSEMBLY, RELOCATION};
use crate::base::faults::BUILD_FAILED;
use crate::base::input::{self, IoContext, MIB};
use crate::base::output::{self, Scratch};
use crate::base::{Outcome, process};
use crate::model::project::Project;

pub const PROGRAM: &str = "arm-none-eabi-as";
pub const HOW_TO_INSTALL: &str = "\
install GNU's ARM assembler: `apt install binutils-arm-none-eabi`, `brew install arm-none-eabi-binutils`, \
or the Arm GNU Toolchain on Windows; to use another build of it, set PLUGWRIGHT_ARM_AS";

const DEFAULT_SOURCE: &str = "src/effect.s";
const SOURCE_LIMIT: u64 = 16 * MIB;
const OBJECT_LIMIT: u64 = 64 * MIB;

/// The assembler that is in use: [`PROGRAM`], unless the user names another.
pub fn program() -> OsString {
    env::var_os("PLUGWRIGHT_ARM_AS").filter(|name| !name.is_empty()).unwrap_or(PROGRAM.into())
}

/// The project's main source and its code, unless that could not run in StudioSound at all.
pub fn assemble(
    project: &Project,
    prelude: &str,
    findings: &mut Diagnostics,
) -> Option<(Source, Linked)> {
    let given = project.manifest.studiosound.source.as_deref();
    let path = project.path(given.map_or(DEFAULT_SOURCE, String::as_str));
    let assembly = findings.keep(Assembly::new(project, &path, prelude))?;
    let outcome = assembly.run(findings);
    findings.keep(outcome).map(|code| (assembly.source, code))
}

struct Assembly {
    source: Source,
    /// Where `.include` and `.incbin` look.
    folders: [PathBuf; 2],
    prelude_file: PathBuf,
    /// The source as the assembler is given it.
    source_file: PathBuf,
    object_file: PathBuf,
    _scratch: Scratch,
}

impl Assembly {
    fn new(project: &Project, path: &Path, prelude: &str) -> Outcome<Self> {
        let Decoded { source, encoding } = read_source(path)?;
        // Absolute, so that no name can be taken for an option.
        let absolute = |path: &Path| path::absolute(path).cannot("read", path);
        let mut source_file = absolute(path)?;
        let folders = [absolute(path.parent().unwrap_or(path))?, absolute(&project.dir)?];

        let mut scratch = Scratch::new(&env::temp_dir())?;
        let prelude_file = scratch.next_path();
        output::write_file(&prelude_file, prelude)?;
        if let Some(plain) = plain_copy(source.text(), encoding) {
            source_file = scratch.next_path();
            output::write_file(&source_file, plain)?;
        }
        let object_file = scratch.next_path();
        Ok(Self { source, folders, prelude_file, source_file, object_file, _scratch: scratch })
    }

    fn run(&self, findings: &mut Diagnostics) -> Outcome<Linked> {
        let mut command = self.command();
        let ran = command.output();
        let ran = ran.map_err(|error| process::not_started(&command, &error, HOW_TO_INSTALL))?;
        let said = String::from_utf8_lossy(&ran.stderr);
        let mut messages: Diagnostics =
            said.lines().filter_map(|line| self.message(line)).collect();
        messages.dedup();
        if !ran.status.success() {
            if !messages.has_errors() {
                let message = format!("the assembler failed ({})\n{said}", ran.status);
                messages.push(BUILD_FAILED.at(&self.source, message.trim_end()));
            }
            return Err(messages);
        }
        findings.extend(messages);

        let code = link::link(&input::bytes(&self.object_file, OBJECT_LIMIT)?)
            .map_err(|error| BUILD_FAILED.at(&self.source, error.to_string()))?;
        let listing = String::from_utf8_lossy(&ran.stdout);
        let faults: Diagnostics = (code.faults.iter())
            .map(|(site, fault)| listing::point_at(*site, &listing, &self.source, finding(fault)))
            .collect();
        if faults.iter().any(|fault| !fault.rule.waivable) {
            return Err(faults);
        }
        findings.extend(faults);
        Ok(code)
    }

    fn command(&self) -> Command {
        let mut command = Command::new(program());
        // `-aln` prints a listing, which ties each word to its line.
        command.args(["-march=armv3", "-EL", "-aln", "-o"]).arg(&self.object_file);
        for folder in &self.folders {
            command.arg("-I").arg(folder);
        }
        command.args([&self.prelude_file, &self.source_file]);
        // The current folder is searched first, so it must be the same for every run.
        command.current_dir(&self.folders[1]).env("LC_ALL", "C").stdin(Stdio::null());
        command
    }

    /// Reads `FILE:LINE: Error: TEXT`, or the same for a warning.
    fn message(&self, line: &str) -> Option<Diagnostic> {
        let kinds = [(": Error: ", Severity::Error), (": Warning: ", Severity::Warning)];
        let ((origin, text), severity) = kinds
            .into_iter()
            .find_map(|(kind, severity)| Some((line.split_once(kind)?, severity)))?;
        let place = self.place(origin).unwrap_or(Place::from(&self.source));
        Some(if text.starts_with("selected processor does not support") {
            let help = "for a later processor, name it with `.arch`, and allow this rule";
            ARMV3.at(place, text.replace("selected processor", "ARMv3")).help(help)
        } else {
            ASSEMBLY.at(place, text).severity(severity)
        })
    }

    fn place(&self, origin: &str) -> Option<Place> {
        let (file, line) = origin.rsplit_once(':')?;
        let source = match self.folders[1].join(file) {
            path if path == self.source_file => self.source.clone(),
            path if path == self.prelude_file => return None,
            path => read_source(&path).ok()?.source,
        };
        Some(listing::statement(&source, line.parse().ok()?).into())
    }
}

/// Sources from RISC OS itself are in Latin-1.
fn read_source(path: &Path) -> Outcome<Decoded> {
    let bytes = input::bytes(path, SOURCE_LIMIT)?;
    plugwright_text::decode(&input::shown(path), &bytes, Some(Charset::Windows1252))
}

/// The source without what editors write and the assembler objects to, if it has any of that: UTF-16,
/// a byte-order mark, lines that end in CR alone, or a last line with no end.
fn plain_copy(text: &str, encoding: Encoding) -> Option<Vec<u8>> {
    let is_utf16 = matches!(encoding.charset, Charset::Utf16Le | Charset::Utf16Be);
    if !is_utf16 && !encoding.marked && text.ends_with('\n') {
        return None;
    }
    let charset = if is_utf16 { Charset::Utf8 } else { encoding.charset };
    charset.encode(&(text.replace("\r\n", "\n").replace('\r', "\n") + "\n")).ok()
}

fn finding(fault: &Fault) -> Diagnostic {
    let (place, message) = (Place::Nowhere, fault.to_string());
    match fault {
        Fault::Address(_) => RELOCATION.at(place, message).help("use `adr`, or store a distance"),
        Fault::Undefined(_) => RELOCATION.at(place, message),
        Fault::Later(_) | Fault::Thumb => ARMV3.at(place, message),
    }
}
