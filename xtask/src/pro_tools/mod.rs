//! Everything around the binary of a Pro Tools plug-in, which the user's own build makes.

pub mod assumed;
pub mod built;
pub mod code;
pub mod header;
pub mod inspect;
pub mod settings;

use plugwright_diagnostics::{Diagnostics, Rule, Severity, quoted_list};
use plugwright_dialogs::DLOG;
use plugwright_fork::Fork;
use plugwright_yaml::INVALID_VALUE;

use crate::manifest::pro_tools::PluginType;
use crate::project::Project;
use crate::resources;

pub static RULES: &[&Rule] =
    &[&assumed::RULE, &built::WRONG_ARCHITECTURE, &code::MISSING, &UNCONFIRMED_TYPE_ID];

pub static UNCONFIRMED_TYPE_ID: Rule = Rule {
    name: "unconfirmed-type-id",
    severity: Severity::Warning,
    waivable: true,
    summary: "A Pro Tools bundle names type IDs that its library may not register.",
    explanation: "\
Pro Tools only uses page tables whose three IDs are those that the library registers. A project from \
`new` takes its type IDs from the manifest; any other has them in its own code. List each type under \
`pro-tools.types`, with that `id`.",
    example: None,
};

/// Checks what the `pro-tools` section names: DSP code, settings files and dialogs.
pub fn check(project: &Project, findings: &mut Diagnostics) {
    let types = project.manifest.plugin_types();
    if types.is_empty() {
        return;
    }
    findings.keep(settings::check(project));
    code::check(project, findings);

    let dialogs: Vec<_> = types.iter().filter_map(|it| it.entry?.dialog.as_ref()).collect();
    // A fork that cannot be built has its own findings.
    if let Some(Ok(fork)) = (!dialogs.is_empty()).then(|| resources::fork(project)) {
        for id in dialogs.into_iter().filter(|id| fork.get(DLOG, id.value).is_none()) {
            let fault = INVALID_VALUE.at(&id.at, format!("no dialog has the ID {id}"));
            findings.push(fault.help("add it to `views.dialogs`"));
        }
    }
}

/// The ID of a type's window, if it has one.
fn dialog_of(plugin_type: &PluginType, fork: &Fork) -> Option<i16> {
    let given = plugin_type.entry.and_then(|entry| entry.dialog.as_deref().copied());
    given.or_else(|| fork.of_kind(DLOG).map(|dialog| dialog.id).min())
}

/// Warns if generated page tables go by IDs that only the manifest knows.
pub fn warn_of_derived_ids(project: &Project, types: &[PluginType], findings: &mut Diagnostics) {
    let is_derived = |it: &&PluginType| it.entry.is_none_or(|entry| entry.id.is_none());
    let derived: Vec<_> = types.iter().filter(is_derived).collect();
    if let Some(first) = derived.first().filter(|_| project.manifest.page_tables.file.is_none()) {
        let ids = quoted_list(derived.iter().map(|it| it.id()), "and");
        let message = format!("the page tables are for {ids}, which the library may not register");
        let help = "list the library's own types under `pro-tools.types`, each with its `id`";
        findings.push(UNCONFIRMED_TYPE_ID.at(first.at, message).help(help));
    }
}
