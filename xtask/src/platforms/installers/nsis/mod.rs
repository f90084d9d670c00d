//! A setup program for Windows, which `makensis` compiles from a script.

mod script;

use std::path::{Path, PathBuf};
use std::process::Command;

use plugwright_diagnostics::Place;

use self::script::{Pass, Script};
use super::{About, Target, is_rich_text};
use crate::base::faults::MISSING_TOOL;
use crate::base::output::{Contents, Scratch};
use crate::base::report::Report;
use crate::base::{Outcome, paths, process};
use crate::model::binary::System;
use crate::platforms::signing::windows::Signer;

pub const HOW_TO_INSTALL: &str = "install NSIS 3.08 or later: `apt install nsis`, \
    `brew install makensis`, `choco install nsis` or `winget install NSIS.NSIS`";

const SCRIPT: &str = "setup.nsi";
const SETUP: &str = "setup.exe";
const UNINSTALLER: &str = "Uninstall.exe";
const LICENCE: &str = "licence";
/// Tells `makensis` that a text is in UTF-8.
const BYTE_ORDER_MARK: &str = "\u{FEFF}";

pub fn program() -> Outcome<PathBuf> {
    let missing =
        || MISSING_TOOL.at(Place::Nowhere, "`makensis` was not found").help(HOW_TO_INSTALL);
    Ok(process::find_or_in_program_files("makensis", "NSIS/makensis.exe").ok_or_else(missing)?)
}

pub fn file_name(about: &About, target: &Target) -> String {
    format!("{}-{}-{}-setup.exe", about.stem, about.version, target.platform(System::Windows))
}

pub fn write(
    about: &About,
    target: &Target,
    signer: Option<&Signer>,
    scratch: &mut Scratch,
    report: &mut Report,
) -> Outcome<PathBuf> {
    let Some(signer) = signer else {
        return Ok(compile(about, target, Pass::Whole, scratch)?.join(SETUP));
    };
    // The uninstaller is made inside `makensis`, so a first pass takes it out to be signed.
    let uninstaller = compile(about, target, Pass::Uninstaller, scratch)?.join(UNINSTALLER);
    let uninstaller = signer.signed_copy(&uninstaller, scratch, report)?;
    let folder = compile(about, target, Pass::WithSigned(&uninstaller), scratch)?;
    let name = file_name(about, target);
    let setup = scratch.fill([(name.as_str(), &Contents::DataOf(folder.join(SETUP)))])?;
    signer.signed_copy(&paths::within(&setup, &name), scratch, report)
}

/// Gives the folder that it worked in. Files go there under numbers, since `makensis` reads
/// wildcards and variables in the names of its sources.
fn compile(about: &About, target: &Target, pass: Pass, scratch: &mut Scratch) -> Outcome<PathBuf> {
    let licence = about.page(true).map(|page| match is_rich_text(&page) {
        true => page,
        false => format!("{BYTE_ORDER_MARK}{}", page.replace('\n', "\r\n")),
    });
    let Script { text, sources, .. } = Script::new(about, target, pass, licence.is_some());
    let mut files = Vec::from_iter((0..).map(|number: usize| number.to_string()).zip(sources));
    files.push((SCRIPT.into(), format!("{BYTE_ORDER_MARK}{text}").into()));
    files.extend(licence.map(|text| (LICENCE.into(), text.into())));
    let folder = scratch.fill(files.iter().map(|(name, contents)| (name.as_str(), contents)))?;

    let mut command = Command::new(program()?);
    // With no configuration, nothing on this machine has a say in the result.
    command.args(["-V2", "-NOCONFIG", "-NOCD"]).arg(Path::new(SCRIPT)).current_dir(&folder);
    process::output(&mut command, HOW_TO_INSTALL).map(|_| folder)
}
