//! VST3.

mod built;
mod bundle;
mod descriptor;
mod module_info;

use super::{Adapter, Family, Packager};
use crate::model::toolkit::Toolkit;

pub static FAMILY: Family = Family {
    toolkit: Toolkit {
        rules: &[&[&built::MODULE_INFO, &module_info::UNCONFIRMED_CLASS_ID]],
        built_checks: &[bundle::check, built::check],
        built_identities: &[built::identify],
        bundle_facts: &[module_info::add_facts],
        ..Toolkit::EMPTY
    },
    packager: Packager::Library(bundle::plan),
    extras: None,
    loose_files: |_| Vec::new(),
    adapter: Some(Adapter {
        feature: "vst3",
        former_base: Some("clap"),
        former_cpp_crate: Some("clap-wrapper"),
        shows_editor: true,
        descriptor_fields: descriptor::fields,
        template: |_| None,
    }),
    scaffolds: &[],
    generator: None,
    record: None,
    backend: None,
    programs: &[],
    sdk: |_| None,
};
