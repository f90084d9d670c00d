//! StudioSound plug-ins: building one from a project, and looking into a finished one.

mod assembler;
mod bundle;
mod describe;
mod file;
mod listing;
mod render;
mod routines;
mod rules;
mod scaffold;
mod trial;

use plugwright_diagnostics::{Diagnostics, Severity};
use plugwright_studiosound::{self as format, Date};

use super::{Family, Packager, Program};
use crate::base::faults::MISSING_TOOL;
use crate::model::format::Format;
use crate::model::project::Project;
use crate::model::toolkit::Toolkit;

pub static FAMILY: Family = Family {
    toolkit: Toolkit {
        rules: &[rules::RULES, plugwright_studiosound::RULES, plugwright_studiosound_host::RULES],
        project_checks: &[check],
        file_identities: &[file::identify],
        linters: &[&file::LINTER],
        inspectors: &[&file::INSPECTOR],
        ..Toolkit::EMPTY
    },
    packager: Packager::Sources(bundle::plan),
    extras: None,
    loose_files: bundle::paths,
    adapter: None,
    scaffolds: &[&scaffold::SCAFFOLD],
    generator: None,
    record: None,
    backend: Some(&render::BACKEND),
    programs: &[Program {
        what: "the ARM assembler",
        name: assembler::program,
        how_to_install: assembler::HOW_TO_INSTALL,
        debian_package: "binutils-arm-none-eabi",
    }],
    sdk: |_| None,
};

/// A plug-in's file.
pub struct Built {
    /// What RISC OS calls it.
    pub leaf_name: String,
    pub date: Date,
    pub bytes: Vec<u8>,
}

/// Builds the plug-in in memory. Beside errors that may be allowed, there is still a result.
pub fn build(project: &Project, findings: &mut Diagnostics) -> Option<Built> {
    let leaf_name = describe::leaf_name(&project.manifest, findings);
    let date = describe::date(&project.manifest, findings);
    let description = describe::description(project, date, findings);
    let slots = routines::choice_slots(&project.manifest, findings);
    let prelude = routines::prelude(&project.manifest, findings);
    let (source, code) = assembler::assemble(project, &prelude, findings)?;
    let entries = routines::entries(&project.manifest, &slots, &source, &code, findings)?;

    match format::write(&description?, &code.bytes, &entries) {
        Ok(bytes) => Some(Built { leaf_name: leaf_name?, date, bytes }),
        Err(error) => {
            // An earlier error has the same cause, and a better place.
            if !findings.has_errors() {
                findings.push(format::rules::FILE.at(&project.source, error.to_string()));
            }
            None
        }
    }
}

/// For `lint`, which is still of use on a machine with no assembler.
fn check(project: &Project, findings: &mut Diagnostics) {
    if project.manifest.format_entry(Format::StudioSound).is_none() {
        return;
    }
    let mut own = Diagnostics::new();
    if let Some(built) = build(project, &mut own).filter(|_| !own.has_errors())
        && let Some(plug_in) =
            format::read(project.source.path(), &built.bytes, &mut Diagnostics::new())
    {
        own.extend(trial::check(&plug_in, &project.source));
    }
    for missing in own.iter_mut().filter(|found| *found.rule == MISSING_TOOL) {
        missing.severity = Severity::Warning;
        missing.message = format!("the ARM code is not checked: {}", missing.message);
    }
    findings.extend(own);
}
