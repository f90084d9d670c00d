//! StudioSound plug-ins: building one from a project, and looking into a finished one.

pub mod assembler;
pub mod describe;
pub mod file;
mod listing;
mod routines;
mod rules;

use plugwright_diagnostics::{Diagnostics, Severity};
use plugwright_studiosound::{self as format, Date};
pub use rules::RULES;

use crate::bundle::Format;
use crate::project::Project;
use crate::rules::faults::MISSING_TOOL;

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
pub fn check(project: &Project, findings: &mut Diagnostics) {
    if project.manifest.format_entry(Format::StudioSound).is_none() {
        return;
    }
    let mut own = Diagnostics::new();
    build(project, &mut own);
    for missing in own.iter_mut().filter(|found| *found.rule == MISSING_TOOL) {
        missing.severity = Severity::Warning;
        missing.message = format!("the ARM code is not checked: {}", missing.message);
    }
    findings.extend(own);
}
