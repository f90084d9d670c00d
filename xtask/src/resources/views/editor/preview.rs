//! Draws the live window with the runtime's own code.

use plugwright_diagnostics::{Diagnostic, Diagnostics, closest};
use plugwright_runtime::editor::design::Design;
use plugwright_runtime::{self as runtime, Descriptor, Preset, Scale};
use plugwright_yaml::Spanned;

use super::check::{FILE_LIMIT, check_window};
use super::{describe, leak, meter_info, window_of};
use crate::base::Outcome;
use crate::base::faults::{NOTHING_FOUND, WRONG_CALL};
use crate::base::report::{Report, count};
use crate::model::manifest::editor::Editor;
use crate::model::manifest::{Manifest, Parameter, ParameterKind};
use crate::model::project::Project;

pub struct Request<'a> {
    pub dialog: Option<i16>,
    /// The name or ID of a parameter or a meter, and a value for it.
    pub settings: &'a [(String, String)],
    /// From 1.
    pub page: usize,
    pub scale: u8,
}

type Values = Vec<(usize, f64)>;

/// A manifest with no `editor` is shown as it would be with one.
pub fn png(project: &Project, request: &Request, report: &mut Report) -> Outcome<Vec<u8>> {
    let (manifest, plain) = (&project.manifest, Editor::PLAIN);
    let editor = manifest.editor().unwrap_or(&plain);
    if let Some(id) = request.dialog {
        let missing = || NOTHING_FOUND.at(&project.source, format!("there is no dialog {id}"));
        window_of(manifest, editor, request.dialog).ok_or_else(missing)?;
    }
    let mut findings = Diagnostics::new();
    check_window(project, editor, request.dialog, &mut findings);
    if !manifest.views.is_empty() {
        crate::resources::checked_fork(project, &mut findings);
    }
    report.check(findings)?;

    let (values, readings) = settings(project, request.settings)?;
    let described = describe(manifest, editor, request.dialog);
    let read = |file: &Spanned<String>| Ok(&*project.read_file(file, FILE_LIMIT)?.leak());
    let design = Design {
        pictures: described.pictures.into_iter().map(read).collect::<Outcome<Vec<_>>>()?.leak(),
        font: described.font.map(read).transpose()?,
        ..described.design
    };
    for class in design.classes {
        report.status(
            "Note",
            format!("`{class}` is drawn by the plug-in's code, so it is a box here"),
        );
    }
    let meters = &*Vec::from_iter(manifest.meters.iter().map(meter_info)).leak();
    let window =
        (&*Box::leak(Box::new(descriptor(manifest))), meters, &*Box::leak(Box::new(design)));
    let drawn = runtime::editor::preview(
        window,
        [&values, &readings],
        request.page - 1,
        request.scale.into(),
    );
    drawn.map(|screenshot| screenshot.to_png()).map_err(|pages| {
        let message = match pages {
            Some(pages) => {
                format!("there is no page {}: it has {}", request.page, count(pages, "page"))
            }
            None => format!("at `--scale {}` a side would be over 8,192 pixels", request.scale),
        };
        WRONG_CALL.at(&project.source, message).into()
    })
}

/// The values of parameters, and those of meters.
fn settings(project: &Project, settings: &[(String, String)]) -> Outcome<(Values, Values)> {
    let Manifest { parameters, meters, .. } = &project.manifest;
    let names = parameters.iter().map(|found| [&found.id, &found.name]);
    let names = Vec::from_iter(names.chain(meters.iter().map(|found| [&found.id, &found.name])));
    let wrong = |message: String| WRONG_CALL.at(&project.source, message);
    let (mut values, mut readings) = (Vec::new(), Vec::new());
    for (name, text) in settings {
        let by_id = names.iter().position(|[id, _]| id.value == *name);
        let by_name = || names.iter().position(|[_, own]| own.eq_ignore_ascii_case(name));
        let index = by_id.or_else(by_name).ok_or_else(|| {
            let fault = wrong(format!("there is no parameter or meter `{name}`"));
            match closest(name, names.iter().flatten().map(|name| name.as_str())) {
                Some(meant) => fault.help(format!("did you mean `{meant}`?")),
                None => fault,
            }
        })?;
        let bare = |unit: &str| text.strip_suffix(unit).unwrap_or(text).trim();
        if let Some(parameter) = parameters.get(index) {
            let unit = parameter.unit.as_deref().map_or("", String::as_str);
            let value = parameter.value_of(text).or_else(|_| parameter.value_of(bare(unit)));
            values.push((index, value.map_err(wrong)?));
        } else {
            let index = index - parameters.len();
            let no_number =
                || -> Diagnostic { wrong(format!("`{name}` takes a number, not `{text}`")) };
            readings.push((
                index,
                plugwright_yaml::number(bare(meters[index].unit())).ok_or_else(no_number)?,
            ));
        }
    }
    Ok((values, readings))
}

/// As much of the generated descriptor as a window shows.
fn descriptor(manifest: &Manifest) -> Descriptor {
    let presets = manifest.presets.iter();
    let presets = presets.map(|preset| Preset {
        name: leak(&preset.name),
        values: manifest.values_of(preset).leak(),
    });
    Descriptor {
        name: leak(&manifest.name),
        vendor: leak(&manifest.vendor.name),
        parameters: Vec::from_iter(manifest.parameters.iter().map(parameter)).leak(),
        presets: Vec::from_iter(presets).leak(),
        ..Descriptor::EMPTY
    }
}

fn parameter(parameter: &Parameter) -> runtime::Parameter {
    let (min, max) = parameter.range().into_inner();
    let labels = &*Vec::from_iter(parameter.values.iter().map(|label| leak(label))).leak();
    let text = |text: &Option<Spanned<String>>| text.as_ref().map_or("", |text| leak(text));
    runtime::Parameter {
        id: parameter.number(),
        name: leak(&parameter.name),
        unit: text(&parameter.unit).trim(),
        group: text(&parameter.group),
        scale: match (parameter.kind, labels) {
            (ParameterKind::Linear, _) => Scale::Linear(min, max),
            (ParameterKind::Log, _) => Scale::Log(min, max),
            (ParameterKind::Integer, _) => Scale::Integer(min as i32, max as i32),
            (ParameterKind::List, _) => Scale::List(labels),
            (ParameterKind::Toggle, [off, on]) => Scale::Toggle(off, on),
            (ParameterKind::Toggle, _) => Scale::Toggle("Off", "On"),
        },
        default: parameter.default_value(),
        decimals: parameter.decimals,
        bypass: parameter.bypass,
        ..runtime::Parameter::EMPTY
    }
}
