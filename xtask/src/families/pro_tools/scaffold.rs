//! Projects for Pro Tools: C++ on the Effect Layer, or the manifest for an AAX library.

use plugwright_diagnostics::Place;
use plugwright_templates::pro_tools;

use super::header;
use crate::base::Outcome;
use crate::base::faults::WRONG_CALL;
use crate::families::scaffold::{Request, Scaffold, Template};
use crate::model::format::Format;
use crate::model::manifest::Kind;

pub static EFFECT_LAYER: Scaffold = Scaffold {
    takes: Format::is_in_dpm,
    templates: effect_layer,
    blanks: |_| Vec::new(),
    // The header is made from the DSP code, which must be on disk first. This keeps its place.
    derived: |_| Ok(vec![(header::PATH.into(), header::HEADING.into())]),
    next_steps: &["plugwright lint", "plugwright bundle  # with the SDK's folder in DIGI_SDK"],
};

pub static AAX: Scaffold = Scaffold {
    takes: |format| format == Format::Aax,
    templates: |request| {
        only_effect(request).map(|()| [pro_tools::COMMON, pro_tools::AAX].concat())
    },
    blanks: |_| Vec::new(),
    derived: |_| Ok(Vec::new()),
    next_steps: &["plugwright lint", "plugwright bundle --binary FILE"],
};

fn effect_layer(request: &Request) -> Outcome<Vec<Template>> {
    only_effect(request)?;
    let [tdm, mush] = [Format::Tdm, Format::MultiShell].map(|it| request.formats.contains(&it));
    let manifest = [("plugin.yaml", pro_tools::manifest(tdm, mush))];
    let dsp = if tdm || mush { pro_tools::DSP } else { &[] };
    Ok([&manifest, pro_tools::COMMON, pro_tools::EFFECT_LAYER, dsp].concat())
}

fn only_effect(request: &Request) -> Outcome {
    if request.kind.is_none_or(|kind| kind == Kind::Effect) {
        return Ok(());
    }
    let fault = WRONG_CALL.at(Place::Nowhere, "the only template for Pro Tools is an effect");
    Err(fault.help("start from it, and set `kind` in plugin.yaml to get MIDI nodes").into())
}
