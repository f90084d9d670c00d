//! The part of the header that the first release's `effect-layer/` does not read, and so does not
//! get: what control surfaces ask of each control, the views in use, and the DSP's words.

use std::collections::{BTreeMap, BTreeSet};

use plugwright_dialogs::{Class, DITL, Item};
use plugwright_fork::Fork;
use plugwright_page_tables::{Band, Role};
use plugwright_templates::pro_tools::DETAILS;

use super::literal::fields;
use crate::base::input;
use crate::families::pro_tools::code::Code;
use crate::model::manifest::{Category, Manifest, Parameter, ParameterKind};
use crate::model::project::Project;

/// Defined by this part, and asked for by the `Sdk.h` of an Effect Layer that needs it.
const MARK: &[u8] = b"MANIFEST_HAS_DETAILS";
const USUAL_STEPS: u32 = 480;
const LIMIT: u64 = 16 * input::MIB;

/// A project that keeps its Effect Layer elsewhere goes on as its header is.
pub fn are_read_by(project: &Project) -> bool {
    let files = ["effect-layer/Sdk.h", super::PATH].into_iter();
    let text = files.filter_map(|path| input::peek(&project.path(path), LIMIT).ok()).next();
    text.is_some_and(|text| text.windows(MARK.len()).any(|it| it == MARK))
}

pub fn render(manifest: &Manifest, code: &[Code], fork: &Fork) -> String {
    let rows: String =
        manifest.parameters.iter().map(|it| format!("    {},\n", control(it, manifest))).collect();
    let named = code.iter().filter_map(|code| code.words.as_ref()).flat_map(|words| &words.named);
    let words: BTreeMap<_, _> = named.map(|(name, index)| (name, index)).collect();
    let words: String =
        words.iter().map(|(name, index)| format!("const int k{name} = {index};\n")).collect();
    let views: String =
        views(fork).iter().map(|name| format!("#define MANIFEST_VIEW_{name} 1\n")).collect();
    format!(
        "{DETAILS}\n// For each control, and then an end.\nconst Surface kSurfaces[] = {{\n{rows}    {{0, false, 0, 0, \"\", kNoSwitch}},\n}};\n\n\
         // The words of a channel on the DSP.\nnamespace word {{\n{words}}}  // namespace word\n\n\
         }}  // namespace manifest\n\n// The classes of view that the dialogs use.\n{views}"
    )
}

fn control(parameter: &Parameter, manifest: &Manifest) -> String {
    let bypassed = manifest
        .pro_tools
        .category_bypasses
        .iter()
        .filter(|(_, id)| id.value == parameter.id.value);
    let bypassed =
        bypassed.filter_map(|(name, _)| Category::ALL.iter().find(|it| it.name() == name.value));
    let band = band_of(parameter, manifest);
    let selector =
        band.iter().find(|(_, it)| role(it) == Some(Role::Type) && !it.values.is_empty());
    let shapes: String = match selector {
        _ if band.is_empty() => String::new(),
        Some((_, selector)) => selector.values.iter().map(|label| shape(label, &band)).collect(),
        None => shape("", &band).into(),
    };
    let switch = match role(parameter) {
        Some(Role::Enable) if parameter.name.to_lowercase().contains("byp") => "kBypasses",
        Some(Role::Enable) => "kEnables",
        _ => "kNoSwitch",
    };
    let (min, max) = parameter.range().into_inner();
    fields![
        steps(parameter),
        role(parameter).map_or(min == -max, |role| role == Role::Gain),
        super::category_names(bypassed.fold(0, |bits, it| bits | it.pro_tools_bit())),
        selector.map_or(0, |(index, _)| index + 1),
        format!("\"{shapes}\""),
        switch,
    ]
}

fn role(parameter: &Parameter) -> Option<Role> {
    parameter.role.map(|it| it.0)
}

fn steps(parameter: &Parameter) -> u32 {
    let (min, max) = parameter.range().into_inner();
    let decimals = parameter.decimals.filter(|_| parameter.kind == ParameterKind::Linear);
    let shown =
        decimals.map(|decimals| ((max - min) * 10_f64.powi(decimals.into())).round() as u32);
    parameter.steps.map(u32::from).or(shown).unwrap_or(USUAL_STEPS).clamp(1, u16::MAX.into())
}

/// The controls of the filter band that `parameter` is in, each with its index from 0.
fn band_of<'a>(parameter: &Parameter, manifest: &'a Manifest) -> Vec<(usize, &'a Parameter)> {
    use Role::{Enable, Frequency, Gain, Q, Slope, Type};
    let key = |it: &Parameter| {
        let group =
            it.group.as_ref().filter(|_| it.band.is_none()).map(|group| group.value.clone());
        matches!(role(it), Some(Enable | Type | Q | Slope | Frequency | Gain))
            .then(|| (it.band.map(|it| it.0), group))
    };
    let own = key(parameter);
    let band: Vec<_> = manifest
        .parameters
        .iter()
        .enumerate()
        .filter(|(_, it)| own.is_some() && key(it) == own)
        .collect();
    // A compressor's switch has the role `enable` too.
    if band.iter().any(|(_, it)| role(it) == Some(Frequency)) { band } else { Vec::new() }
}

/// The digit of an `EEQ_Band_Types`, by the label of a band's type, or else by its place and controls.
fn shape(label: &str, band: &[(usize, &Parameter)]) -> char {
    let [high_pass, low_shelf, parametric, high_shelf, low_pass, notch] =
        ['0', '1', '2', '3', '4', '5'];
    let label = label.to_lowercase().replace([' ', '-'], "");
    let says = |words: &[&str]| words.iter().any(|word| label.contains(word));
    let has_q = band.iter().any(|(_, it)| role(it) == Some(Role::Q));
    match band.first().and_then(|(_, it)| it.band).map(|it| it.0) {
        _ if says(&["notch"]) => notch,
        _ if says(&["highpass", "hipass", "hpf", "lowcut"]) => high_pass,
        _ if says(&["lowpass", "lopass", "lpf", "highcut"]) => low_pass,
        _ if says(&["peak", "bell", "param"]) => parametric,
        _ if says(&["shel"]) && says(&["hi"]) => high_shelf,
        Some(Band::High | Band::HighMid) if says(&["shel"]) => high_shelf,
        _ if says(&["shel"]) => low_shelf,
        Some(Band::HighPass | Band::KeyHighPass) => high_pass,
        Some(Band::LowPass | Band::KeyLowPass) => low_pass,
        Some(Band::Low) if !has_q => low_shelf,
        Some(Band::High) if !has_q => high_shelf,
        _ => parametric,
    }
}

/// The names of the library's classes, as the dialogs spell them.
fn views(fork: &Fork) -> BTreeSet<String> {
    let items = fork.of_kind(DITL).filter_map(|list| Item::read_list(&list.data).ok()).flatten();
    let names = items.filter_map(|item| Some(item.view()?.ok()?.class));
    names.filter(|name| Class::named(name).is_some()).collect()
}
