//! Puts a built plug-in into the page-table crate's terms.

use std::path::Path;

use plugwright_diagnostics::Diagnostics;
use plugwright_host as host;
use plugwright_ids::{ClassId, FourCc};
use plugwright_page_tables::{self as tables, Framework, Kind, Known, Parameter, Section, Stem};

use super::describe;
use super::subject::Subject;
use crate::model::hosted::Asked;
use crate::model::manifest::{Category, Version};
use crate::model::toolkit::Loaded;

/// VST3's `kIsList`, which iPlug2 sets for an enumeration and not for an integer.
const IS_LIST: u32 = 1 << 3;

pub fn parameters(asked: &Asked) -> Vec<Parameter> {
    let Asked { path, description, details, origin } = asked;
    let marks_lists =
        origin.framework == Some(Framework::Iplug2) && description.id.parse::<ClassId>().is_ok();
    let each = |(built, details): (&host::Parameter, &host::ParameterDetails)| {
        let mut parameter = parameter(built, path);
        parameter.integer =
            marks_lists && parameter.kind == Some(Kind::Stepped) && details.flags & IS_LIST == 0;
        parameter
    };
    description.parameters.iter().zip(&details.parameters).map(each).collect()
}

pub fn subject(asked: &Asked) -> Subject {
    let (built, origin) = (&asked.description, asked.origin);
    let mut subject = Subject::named(&built.name, &built.vendor, &asked.path, origin.framework);
    subject.parameters = parameters(asked);
    let vst2_id = built.unique_id.map(|id| FourCc(id.to_be_bytes()));
    let vst2_id = vst2_id.filter(|id| id.0.iter().all(u8::is_ascii_graphic));
    subject.vendor_id = origin.codes.map(|[vendor, _]| vendor);
    subject.product_id = origin.codes.map(|[_, product]| product).or(vst2_id);
    let stem = |buses: &[usize]| Stem::with_channels(buses.first().map_or(0, |&it| it as u32));
    subject.layouts = match [stem(&built.inputs), stem(&built.outputs)] {
        [Some(input), Some(output)] => describe::layouts_like([input, output]),
        _ => Stem::USUAL_LAYOUTS.into(),
    };
    subject.product.sections = sections(&asked.details);
    // VST2's one number could be packed in any way.
    if let (None, Ok(version)) = (built.unique_id, built.version.parse::<Version>()) {
        subject.options.revision = version.numbers.map(Into::into);
    }
    subject
}

/// `None` leaves it to the names. A channel strip often files itself under only one of its parts.
fn sections(details: &host::Details) -> Option<Vec<Section>> {
    if details.is_instrument {
        return Some(vec![Section::Generator]);
    }
    let is_listed = |name: &str| {
        details.categories.iter().any(|it| it.replace(' ', "-").eq_ignore_ascii_case(name))
    };
    let names = ["eq", "equalizer", "dynamics", "compressor", "expander", "gate", "limiter"];
    let listed = Category::ALL.iter().filter(|it| is_listed(it.name()));
    let sections: Vec<_> =
        listed.filter_map(|it| Section::of_category(it.pro_tools_bit())).collect();
    (!sections.is_empty() && !names.into_iter().any(is_listed)).then_some(sections)
}

/// Lints the page tables that go with a loaded plug-in against it, and what its manifest adds to that.
pub fn check(loaded: &Loaded, findings: &mut Diagnostics) {
    let Loaded { bundle, description: built, project, pages } = *loaded;
    let Some(file) = pages.map(Path::to_owned).or_else(|| super::hand_made_file(project?)) else {
        return;
    };
    let manifest = project.map(|project| &project.manifest);
    let as_given = |built: &host::Parameter| {
        let given = manifest?.parameters.iter().find(|it| *it.name == built.name)?;
        let mut parameter = describe::parameter(given, manifest?);
        parameter.meter |= built.is_read_only;
        Some(parameter)
    };
    let parameters: Vec<Parameter> = (built.parameters.iter())
        .map(|it| as_given(it).unwrap_or_else(|| parameter(it, bundle)))
        .collect();
    let of_class = || Some(Framework::of_class_id(built.id.parse::<ClassId>().ok()?.to_u128())?.0);
    let framework = manifest.and_then(|it| it.framework()).or_else(of_class);
    let product = manifest.map(describe::product);
    let known = Known::new(Some(&parameters), product.as_ref()).built_with(framework);
    findings
        .extend(super::read(&file).map_or_else(|faults| faults, |file| tables::lint(&file, known)));
}

fn parameter(built: &host::Parameter, bundle: &Path) -> Parameter {
    let kind = match built.positions {
        Some(..=2) => Some(Kind::Toggle),
        Some(_) => Some(Kind::Stepped),
        // A VST2 plug-in need not say that a parameter has steps, and most never do.
        None => built.id.map(|_| Kind::Continuous),
    };
    // A CLAP ID that reads as four characters is most likely the ID in other formats too.
    let id = built.id.map(u32::to_be_bytes).filter(|id| id.iter().all(u8::is_ascii_alphanumeric));
    let id: String = id.into_iter().flatten().map(char::from).collect();
    let name = built.name.to_lowercase();

    let mut parameter = Parameter::new(id, &built.name, kind);
    parameter.number = built.id;
    parameter.bypass =
        built.is_bypass || (built.id.is_none() && ["bypass", "master bypass"].contains(&&*name));
    parameter.kind = parameter.kind.or(parameter.bypass.then_some(Kind::Toggle));
    // VST2 has no flag for a meter, but hosts cannot automate one.
    let is_named_meter = built.id.is_none()
        && !built.is_automatable
        && ["meter", "reduction", "level"].iter().any(|word| name.contains(word));
    parameter.meter =
        !parameter.bypass && (built.is_read_only || built.is_hidden || is_named_meter);
    parameter.automatable = built.is_automatable && !parameter.meter;
    parameter.group = Some(built.group.trim_matches('/').to_owned()).filter(|it| !it.is_empty());
    parameter.short.extend(Some(built.short_name.clone()).filter(|it| is_label(it, &built.name)));
    parameter.place = bundle.into();
    parameter
}

/// Whether a plug-in's own short name was written for people. Many give a symbol from their code,
/// or the name cut off, and the generator does better than either.
fn is_label(short: &str, name: &str) -> bool {
    let numbers = |text: &str| {
        let runs = text.split(|it: char| !it.is_ascii_digit()).filter(|it| !it.is_empty());
        Vec::from_iter(runs.map(str::to_owned))
    };
    short.starts_with(char::is_uppercase)
        && short.len() > 2
        && !short.contains('_')
        && !name.starts_with(short)
        && numbers(short) == numbers(name)
}

#[test]
fn only_a_short_name_for_people_is_kept() {
    assert!(is_label("Thrsh 2", "Threshold 2"));
    for short in ["al", "thr_2", "Thresho", "Thr 1", ""] {
        assert!(!is_label(short, "Threshold 2"), "{short}");
    }
}
