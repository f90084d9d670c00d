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
        let manifest = [("plugin.yaml", pro_tools::aax_manifest(is_instrument(request)?))];
        Ok([&manifest, pro_tools::COMMON, pro_tools::AAX_README].concat())
    },
    blanks: |_| Vec::new(),
    derived: |_| Ok(Vec::new()),
    next_steps: &["plugwright lint", "plugwright bundle --binary FILE"],
};

fn effect_layer(request: &Request) -> Outcome<Vec<Template>> {
    let [tdm, mush] = [Format::Tdm, Format::MultiShell].map(|it| request.formats.contains(&it));
    let own: &[Template] = match (is_instrument(request)?, &request.formats[..]) {
        (true, [Format::Rtas]) => pro_tools::INSTRUMENT,
        (true, _) => {
            let fault =
                WRONG_CALL.at(Place::Nowhere, "the template of an instrument is for RTAS alone");
            return Err(fault.help("pass `--format rtas`").into());
        }
        // What needs no real time usually needs to hear the whole region first.
        (false, [Format::AudioSuite]) => pro_tools::ANALYSIS,
        (false, _) => &[("plugin.yaml", pro_tools::manifest(tdm, mush))],
    };
    let is_replaced = |path: &str| own.iter().any(|(other, _)| *other == path);
    let layer = pro_tools::EFFECT_LAYER.iter().filter(|(path, _)| !is_replaced(path));
    let dsp = if tdm || mush { pro_tools::DSP } else { &[] };
    Ok(own.iter().chain(pro_tools::COMMON).chain(layer).chain(dsp).copied().collect())
}

fn is_instrument(request: &Request) -> Outcome<bool> {
    if request.kind != Some(Kind::MidiEffect) {
        return Ok(request.kind == Some(Kind::Instrument));
    }
    let fault =
        WRONG_CALL.at(Place::Nowhere, "Pro Tools has templates for an effect and an instrument");
    Err(fault.help("start from the instrument, and add an `output` node to `midi-nodes`").into())
}
