//! Cakewalk's formats: MFX, DXi and DirectX.

mod bundle;
mod descriptor;
mod lint;
pub mod registry;
mod rule;

use plugwright_templates::rust;

use super::scaffold::{Request, Template};
use super::{Adapter, Family, Packager};
use crate::model::format::Format;
use crate::model::manifest::Kind;
use crate::model::toolkit::Toolkit;

pub static FAMILY: Family = Family {
    toolkit: Toolkit {
        manifest_rules: &[(&rule::RULE, rule::check)],
        rules: &[plugwright_registry::RULES],
        derived_files: &[lint::DERIVED],
        linters: &[&lint::LINTER],
        ..Toolkit::EMPTY
    },
    packager: Packager::Library(bundle::plan),
    extras: None,
    loose_files: |_| Vec::new(),
    adapter: Some(Adapter {
        feature: "cakewalk",
        former_base: None,
        former_cpp_crate: None,
        shows_editor: false,
        descriptor_fields: descriptor::fields,
        template,
    }),
    scaffolds: &[],
    generator: None,
    record: None,
    backend: None,
    programs: &[],
    sdk: |_| None,
};

/// An MFX effect and a DXi each imply a kind of plug-in.
fn template(request: &Request) -> Option<&'static [Template]> {
    let has = |format| request.formats.contains(&format);
    if has(Format::Mfx) && request.kind.is_none_or(|kind| kind == Kind::MidiEffect) {
        Some(rust::MIDI_ECHO)
    } else {
        (has(Format::Dxi) && request.kind.is_none()).then_some(rust::INSTRUMENT)
    }
}
