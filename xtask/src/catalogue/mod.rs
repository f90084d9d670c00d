//! The one list of families, and through it of every rule, check, linter and inspector.

pub mod checks;
pub mod rules;

use crate::families::{Family, cakewalk, clap, pro_tools, studiosound, vst2, vst3};
use crate::model::format::Format;
use crate::model::toolkit::Toolkit;
use crate::{model, platforms, resources};

pub fn family(format: Format) -> &'static Family {
    match format {
        Format::Clap => &clap::FAMILY,
        Format::Vst3 => &vst3::FAMILY,
        Format::Vst2 => &vst2::FAMILY,
        Format::Mfx | Format::Dxi | Format::DirectX => &cakewalk::FAMILY,
        Format::Rtas | Format::AudioSuite | Format::Tdm | Format::MultiShell | Format::Aax => {
            &pro_tools::FAMILY
        }
        Format::StudioSound => &studiosound::FAMILY,
    }
}

/// Every family, in the order of its formats.
pub fn families() -> impl Iterator<Item = &'static Family> {
    families_of(Format::ALL)
}

/// The families of `formats`, each once.
pub fn families_of(formats: &[Format]) -> impl Iterator<Item = &'static Family> + use<> {
    let mut families: Vec<&Family> = Vec::new();
    for family in formats.iter().map(|&format| family(format)) {
        if !families.iter().any(|&other| std::ptr::eq(other, family)) {
            families.push(family);
        }
    }
    families.into_iter()
}

/// The parts that belong to no family, and then each family's.
pub fn toolkits() -> impl Iterator<Item = &'static Toolkit> {
    let general = [&model::rules::TOOLKIT, &platforms::TOOLKIT, &resources::TOOLKIT];
    general.into_iter().chain(families().map(|family| &family.toolkit))
}
