//! Everything around the binary of a Pro Tools plug-in, which the user's own build makes.

mod aax;
mod assumed;
mod built;
mod code;
mod contents;
mod dpm;
pub mod dsp;
mod header;
mod inspect;
pub mod page_tables;
mod rules;
mod scaffold;
mod settings;
mod stored;

use plugwright_diagnostics::{Diagnostics, Rule, Severity, quoted_list};
use plugwright_dialogs::DLOG;
use plugwright_fork::Fork;
use plugwright_yaml::INVALID_VALUE;

use super::{Family, Generator, Packager, Sdk};
use crate::base::Outcome;
use crate::base::output::Plan;
use crate::model::binary::Binary;
use crate::model::format::Format;
use crate::model::manifest::pro_tools::PluginType;
use crate::model::product::Product;
use crate::model::project::Project;
use crate::model::rules::constant_clash;
use crate::model::toolkit::Toolkit;
use crate::resources;

pub static FAMILY: Family = Family {
    toolkit: TOOLKIT,
    packager: Packager::Library(plan),
    extras: None,
    loose_files: |stem| vec![dpm::settings_folder(stem)],
    adapter: None,
    scaffolds: &[&scaffold::EFFECT_LAYER, &scaffold::AAX],
    generator: Some(Generator { is_used_by: header::is_used_by, files: header::files }),
    record: Some(stored::record),
    backend: None,
    programs: &[],
    sdk: |project| header::is_used_by(project).then_some(&SDK),
};

static SDK: Sdk =
    Sdk { what: "the Digidesign Plug-In SDK", variable: "DIGI_SDK", holds: "AlturaPorts" };

const TOOLKIT: Toolkit = Toolkit {
    manifest_rules: &[
        (&dsp::rules::card_memory::RULE, dsp::rules::card_memory::check),
        (&rules::aux_outputs::RULE, rules::aux_outputs::check),
        (&rules::card_sample_rate::RULE, rules::card_sample_rate::check),
        (&rules::category_bypass::RULE, rules::category_bypass::check),
        (&rules::dsp_description::RULE, rules::dsp_description::check),
        (&rules::duplicate_chunk_id::RULE, rules::duplicate_chunk_id::check),
        (&rules::duplicate_type_id::RULE, rules::duplicate_type_id::check),
        (&rules::gestalt_dependency::RULE, rules::gestalt_dependency::check),
        (&rules::menu_characters::RULE, rules::menu_characters::check),
        (&rules::midi_node::RULE, rules::midi_node::check),
        (&rules::missing_bypass::RULE, rules::missing_bypass::check),
        (&rules::name_order::RULE, rules::name_order::check),
        (&rules::pro_tools_name::RULE, rules::pro_tools_name::check),
        (&rules::relation_id::RULE, rules::relation_id::check),
        (&rules::stem_format::RULE, rules::stem_format::check),
        (&rules::unused_pro_tools_key::RULE, rules::unused_pro_tools_key::check),
    ],
    rules: &[
        &[&assumed::RULE, &built::WRONG_ARCHITECTURE, &code::MISSING, &UNCONFIRMED_TYPE_ID],
        &[&contents::MISSING_PAGE_TABLE, &settings::IGNORED_SETTINGS],
        &[&dsp::rules::channels::RULE, &dsp::rules::empty::RULE, &dsp::rules::resource_id::RULE],
        &[&dsp::rules::shell::RULE, &dsp::rules::unused_script::RULE],
        &[&page_tables::GUESSED_CODE, &page_tables::fmt::RULE, &page_tables::stale::RULE],
        plugwright_dsp56k_asm::RULES,
        plugwright_dsp56k_cards::RULES,
        plugwright_dsp56k_image::RULES,
        plugwright_page_tables::RULES,
        plugwright_sacd::RULES,
        plugwright_tfx::RULES,
    ],
    optional_rules: plugwright_page_tables::OPTIONAL_RULES,
    project_checks: &[dsp::check, page_tables::check, aax::check, check],
    built_checks: &[built::check],
    built_identities: &[contents::identify],
    derived_files: &[page_tables::stale::DERIVED],
    shipped_files: &[page_tables::hand_made_file],
    loaded_checks: &[page_tables::built::check],
    linters: &[&page_tables::LINTER, &settings::LINTER],
    inspectors: &[
        &inspect::RESOURCES,
        &dsp::load_file::INSPECTOR,
        &inspect::PAGE_TABLES,
        &inspect::SETTINGS,
    ],
    ..Toolkit::EMPTY
};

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

fn plan(
    format: Format,
    product: &Product,
    binary: &Binary,
    plan: &mut Plan,
    findings: &mut Diagnostics,
) -> Outcome {
    let packager = if format.is_in_dpm() { dpm::plan } else { aax::plan };
    packager(product, binary, plan, findings)
}

/// Checks what the `pro-tools` section names: DSP code, settings files and dialogs.
fn check(project: &Project, findings: &mut Diagnostics) {
    let types = project.manifest.plugin_types();
    if types.is_empty() {
        return;
    }
    findings.keep(settings::check(project));
    if header::is_used_by(project) {
        constant_clash::check_cpp(project, findings);
    }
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
fn warn_of_derived_ids(project: &Project, types: &[PluginType], findings: &mut Diagnostics) {
    let is_derived = |it: &&PluginType| it.entry.is_none_or(|entry| entry.id.is_none());
    let derived: Vec<_> = types.iter().filter(is_derived).collect();
    if let Some(first) = derived.first().filter(|_| page_tables::have_derived_ids(project)) {
        let ids = quoted_list(derived.iter().map(|it| it.id()), "and");
        let message = format!("the page tables are for {ids}, which the library may not register");
        let help = "list the library's own types under `pro-tools.types`, each with its `id`";
        findings.push(UNCONFIRMED_TYPE_ID.at(first.at, message).help(help));
    }
}
