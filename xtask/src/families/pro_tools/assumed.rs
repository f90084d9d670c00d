//! Every choice that a `.dpm` needs and that no public source settles. `pro-tools.layouts` overrides
//! them, and a bundle that rests on one says so. The bytes of DSP code are `plugwright_sacd::assumed`'s.

use plugwright_diagnostics::{Diagnostic, Place, Rule, Severity};
use plugwright_dsp56k_image::Image;
use plugwright_sacd::Payload;
use plugwright_tfx::{Control, Value};

use crate::base::Outcome;
use crate::model::manifest::pro_tools::{CodeLayout, SettingsKeys};
use crate::model::manifest::{Manifest, Parameter, ParameterKind};
use crate::resources::views;

pub static RULE: Rule = Rule {
    name: "assumed-layout",
    severity: Severity::Note,
    waivable: true,
    summary: "Part of a `.dpm` follows a layout that is a guess.",
    explanation: "\
Digidesign never published how a resource holds DSP code, which resource holds page tables, or what \
an RTAS settings file calls a control. No Pro Tools has loaded what is written in their place. \
[Pro Tools](pro-tools.md#what-is-assumed) lists each guess, and the key that replaces it.",
    example: None,
};

/// A guess that a bundle can rest on.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Guess {
    CodeLayout,
    ReadyMadeCodeOnMac,
    PageTablesBeside,
    SettingsKeys,
}

impl Guess {
    pub fn announce(self, manifest: &Manifest, place: Place) -> Diagnostic {
        let layouts = &manifest.pro_tools.layouts;
        let (message, help) = match self {
            Self::CodeLayout => (
                format!("the DSP code is stored in the assumed layout `{}`", layouts.dsp_code),
                "to ship what Digidesign's tools built, list it under `pro-tools.ready-made-code`",
            ),
            Self::ReadyMadeCodeOnMac => (
                "a `SACD` resource is assumed to hold the numbers of its `.56k` file, big-endian"
                    .into(),
                "to ship a real `SACD` resource, list its file under `resources.files`",
            ),
            Self::PageTablesBeside => (
                "Pro Tools is assumed to read the page tables beside a `.dpm` with none built in"
                    .into(),
                "if you know the resource that they go in, give it as `pro-tools.layouts.page-tables`",
            ),
            Self::SettingsKeys => (
                format!(
                    "settings files are assumed to know controls by their {}",
                    layouts.settings_keys
                ),
                "to ship files that Pro Tools saved, list them under `pro-tools.settings`",
            ),
        };
        RULE.at(place, message).help(help)
    }
}

/// What a `SACD` or `DSPCODE` resource holds for an assembled program.
pub fn dsp_payload(manifest: &Manifest, image: &Image, place: Place) -> Outcome<Payload> {
    match manifest.pro_tools.layouts.dsp_code {
        CodeLayout::Records => plugwright_sacd::assumed::records(image, place),
        CodeLayout::Words => plugwright_sacd::assumed::words(image, place),
    }
}

/// A control as the Effect Layer is taken to save it: as AAX does, but for its key and percentages.
pub fn dpm_control(manifest: &Manifest, parameter: &Parameter, as_in_aax: Control) -> Control {
    let id = match manifest.pro_tools.layouts.settings_keys {
        SettingsKeys::Codes => views::control_code(parameter).to_string(),
        SettingsKeys::Ids => as_in_aax.id,
        SettingsKeys::Names => parameter.name.to_string(),
    };
    let is_percentage = parameter.kind == ParameterKind::Linear
        && parameter.unit.as_ref().is_some_and(|unit| unit.value == "%");
    let value = match as_in_aax.value {
        Value::Double(percent) if is_percentage => Value::Double(percent / 100.0),
        other => other,
    };
    Control { id, value }
}
