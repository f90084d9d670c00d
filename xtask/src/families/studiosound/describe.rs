//! From the manifest to what a plug-in says about itself.

use std::time::UNIX_EPOCH;

use plugwright_diagnostics::{Diagnostics, Place, Severity};
use plugwright_studiosound::{
    self as format, Date, Description, Field, MAX_FILE_BYTES, MAX_LEAF_CHARS, MAX_PARAMETERS,
    MAX_VALUE, charset,
};
use plugwright_yaml::{Spanned, UNKNOWN_KEY};

use super::rules::FILE_NAME;
use crate::base::faults::UNSUPPORTED_FORMAT;
use crate::base::output;
use crate::model::format::Format;
use crate::model::manifest::{Kind, Manifest, Parameter};
use crate::model::project::Project;

/// `None` if the manifest cannot be expressed at all.
pub fn description(
    project: &Project,
    date: Date,
    findings: &mut Diagnostics,
) -> Option<Description> {
    let (manifest, section) = (&project.manifest, &project.manifest.studiosound);
    let earlier = findings.len();
    check_shape(manifest, findings);
    let drawfile = section
        .drawfile
        .as_ref()
        .and_then(|path| findings.keep(project.read_file(path, MAX_FILE_BYTES as u64)));
    let is_whole = findings.len() == earlier;

    let given = |key: &Option<Spanned<String>>| key.as_deref().cloned();
    let description = Description {
        effect_type: manifest.effect_type(),
        title: manifest.name.to_string(),
        copyright: (given(&section.copyright).or(given(&manifest.copyright)))
            .unwrap_or(format!("© {}", manifest.vendor.name)),
        version: format!("{} ({date})", given(&section.version).unwrap_or(version_number(project))),
        help: given(&section.help).or(manifest.description.clone()).as_deref().map(one_line),
        parameters: std::array::from_fn(|slot| {
            let usable = manifest.parameters.get(slot).filter(|found| fault_in(found).is_none());
            usable.map(|found| parameter(found, manifest))
        }),
        drawfile,
    };
    findings.extend(check(project, &description));
    is_whole.then_some(description)
}

/// The format's own rules, each pointing at the key to change.
fn check(project: &Project, description: &Description) -> Diagnostics {
    let mut findings = format::check(description, &|field| place_of(field, project));
    for found in findings.iter_mut().filter(|found| found.place.location().is_none()) {
        if *found.rule != format::rules::DRAWFILE {
            found.help.push(
                "the `studiosound` section can give its own `version`, `copyright` and `help`"
                    .into(),
            );
        }
    }
    findings
}

fn place_of(field: Field, project: &Project) -> Place {
    let (manifest, section) = (&project.manifest, &project.manifest.studiosound);
    let at = |key: Option<&Spanned<String>>| key.map(|key| key.at.clone());
    let parameter = |slot: usize| &manifest.parameters[slot];
    let location = match field {
        Field::EffectType => section.effect_type.as_ref().map(|key| key.at.clone()),
        Field::Title => at(Some(&manifest.name)),
        Field::Copyright => at(section.copyright.as_ref().or(manifest.copyright.as_ref())),
        Field::Version => at(section.version.as_ref()),
        Field::Help => at(section.help.as_ref()),
        Field::Drawfile => at(section.drawfile.as_ref()),
        Field::Name(slot) => at(Some(&parameter(slot).name)),
        Field::Unit(slot) => at(parameter(slot).unit.as_ref()),
        Field::Range(slot) => at(Some(&parameter(slot).id)),
        Field::ParameterHelp(slot) => at(help_for(parameter(slot), manifest)),
    };
    location.map_or_else(|| Place::from(&project.source), Place::from)
}

fn check_shape(manifest: &Manifest, findings: &mut Diagnostics) {
    if let Some(entry) = manifest.format_entry(Format::StudioSound)
        && manifest.kind != Kind::Effect
    {
        findings.push(UNSUPPORTED_FORMAT.at(&entry.at, "StudioSound has only audio effects"));
    }
    for (slot, parameter) in manifest.parameters.iter().enumerate() {
        let too_many = || format!("StudioSound has room for only {MAX_PARAMETERS} parameters");
        let cause = (slot == MAX_PARAMETERS).then(too_many).or_else(|| fault_in(parameter));
        findings.extend(cause.map(|cause| format::rules::PARAMETER.at(&parameter.id.at, cause)));
    }
    for (id, _) in &manifest.studiosound.parameter_help.0 {
        if manifest.parameters.iter().all(|parameter| parameter.id.value != id.value) {
            findings.push(UNKNOWN_KEY.at(&id.at, format!("no parameter has the ID `{id}`")));
        }
    }
}

fn fault_in(parameter: &Parameter) -> Option<String> {
    let (id, (min, max)) = (&parameter.id, parameter.range().into_inner());
    if parameter.positions().is_none() {
        Some(format!("StudioSound's values are whole numbers, so `{id}` needs `kind: integer`"))
    } else if min < 0.0 || max > MAX_VALUE.into() {
        Some(format!("`{id}` runs from {min} to {max}, and StudioSound has 0 to {MAX_VALUE}"))
    } else {
        None
    }
}

fn parameter(parameter: &Parameter, manifest: &Manifest) -> format::Parameter {
    format::Parameter {
        name: parameter.name.to_string(),
        unit: parameter.unit.as_deref().cloned().unwrap_or_default(),
        min: *parameter.range().start() as u32,
        max: *parameter.range().end() as u32,
        default: parameter.default_value() as u32,
        help: help_for(parameter, manifest).map(|help| one_line(help)),
    }
}

fn help_for<'a>(parameter: &Parameter, manifest: &'a Manifest) -> Option<&'a Spanned<String>> {
    let mut entries = manifest.studiosound.parameter_help.0.iter();
    entries.find(|(id, _)| id.value == parameter.id.value).map(|(_, help)| help)
}

/// YAML's block styles leave line ends in a text, and to RISC OS those would end it.
fn one_line(text: &str) -> String {
    text.lines().collect::<Vec<_>>().join(" ")
}

/// A version that has no such form is left as it is, for the check to report.
fn version_number(project: &Project) -> String {
    let version = project.version();
    let text = version.to_string();
    let has_two_decimals = text.split_once('.').is_some_and(|(_, decimals)| {
        decimals.len() == 2 && decimals.bytes().all(|byte| byte.is_ascii_digit())
    });
    match version.numbers {
        [major, minor @ ..10, patch @ ..10, _] if !has_two_decimals => {
            format!("{major}.{minor}{patch}")
        }
        _ => text,
    }
}

/// Never today's, so that a build can be repeated.
pub fn date(manifest: &Manifest, findings: &mut Diagnostics) -> Date {
    let given = manifest.studiosound.date.as_ref().map(|date| date.0);
    let from_environment = || {
        let time = findings.keep(output::source_date_epoch())??;
        Date::from_unix(time.duration_since(UNIX_EPOCH).ok()?.as_secs())
    };
    given.or_else(from_environment).unwrap_or_else(|| {
        let at =
            manifest.format_entry(Format::StudioSound).map_or(&manifest.name.at, |entry| &entry.at);
        let message = format!("the version has no date, so it will say {}", Date::UNIX_EPOCH);
        let doubt = format::rules::VERSION.at(at, message).severity(Severity::Warning);
        findings.push(doubt.help("give `studiosound.date`, or set SOURCE_DATE_EPOCH"));
        Date::UNIX_EPOCH
    })
}

pub fn leaf_name(manifest: &Manifest, findings: &mut Diagnostics) -> Option<String> {
    let stem = manifest.file_stem();
    let name = format::leaf_name(stem);
    let finding = |message| FILE_NAME.at(&stem.at, message).help("choose another with `file-name`");
    if name.is_empty() || charset::encode(&name).is_err() {
        findings.push(finding(format!("`{stem}` cannot name a file on RISC OS")));
        return None;
    }
    if name.chars().count() > MAX_LEAF_CHARS {
        let message =
            format!("older RISC OS discs hold only {MAX_LEAF_CHARS} characters of `{name}`");
        findings.push(finding(message).severity(Severity::Note));
    }
    Some(name)
}
