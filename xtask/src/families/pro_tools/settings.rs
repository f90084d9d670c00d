//! The `.tfx` files that ship with a plug-in: one for each preset, and the ready-made ones.

use std::path::Path;

use plugwright_diagnostics::{Diagnostic, Diagnostics, Location, Place, Rule, Severity};
use plugwright_tfx::{Chunk, Control, Owner, SETTINGS_FILE, Value};
use plugwright_yaml::Spanned;

use super::assumed;
use crate::base::input::{self, MIB};
use crate::base::{Outcome, repeats};
use crate::model::binary::Binary;
use crate::model::manifest::pro_tools::PluginType;
use crate::model::manifest::{Manifest, Parameter, Preset};
use crate::model::project::Project;
use crate::model::rules::file_name;
use crate::model::toolkit::Linter;

/// Samplers keep whole instruments in their settings.
const FILE_LIMIT: u64 = 256 * MIB;

pub static LINTER: Linter = Linter {
    recognises: plugwright_tfx::looks_like_settings,
    extensions: &["tfx"],
    start: |_| Ok(Box::new(|path, findings| drop(findings.keep(open(path))))),
};

pub static IGNORED_SETTINGS: Rule = Rule {
    name: "ignored-settings",
    severity: Severity::Warning,
    waivable: true,
    summary: "A `.tfx` file has the SDK's chunk, and the plug-in is built with JUCE, which ignores it.",
    explanation: "\
JUCE keeps a plug-in's state in a chunk of its own, whose contents only that plug-in knows. So `bundle` \
makes no `.tfx` from `presets` for it. Save each preset in Pro Tools, and list the files under \
`pro-tools.settings`. JUCE is told by its type IDs, which start with `jc` or `jy`, or by its name in the \
library.",
    example: None,
};

/// JUCE adds the numbers of its channel layouts to `jcaa`, or for AudioSuite to `jyaa`.
pub fn is_juce_type(id: &str) -> bool {
    id.starts_with("jc") || id.starts_with("jy")
}

/// JUCE puts its version in every library.
fn is_juce_library(library: &Binary) -> bool {
    const MARK: &[u8] = b"JUCE v";
    let has_mark = |bytes: Vec<u8>| bytes.windows(MARK.len()).any(|text| text == MARK);
    input::bytes(&library.path, input::HELD_LIBRARY_LIMIT).is_ok_and(has_mark)
}

pub fn ignored(place: impl Into<Place>, result: &str) -> Diagnostic {
    let fault =
        IGNORED_SETTINGS.at(place, format!("{result}, since JUCE only reads its own chunk"));
    fault.help("save each preset in Pro Tools, and ship those files")
}

/// The settings that ship with `library`.
pub fn for_library(
    project: &Project,
    types: &[PluginType],
    library: &Binary,
    findings: &mut Diagnostics,
) -> Outcome<Vec<Setting>> {
    let mut settings = all(project, types)?;
    let presets = &project.manifest.presets;
    if let Some(first) = presets.first()
        && (types.iter().any(|it| is_juce_type(&it.id().to_string())) || is_juce_library(library))
    {
        findings.push(ignored(&first.name.at, "Pro Tools gets no settings for the presets"));
        settings.drain(..presets.len().min(settings.len()));
    }
    Ok(settings)
}

pub struct Setting {
    /// With its extension. Pro Tools' menus show the rest.
    pub file_name: String,
    pub bytes: Vec<u8>,
    at: Location,
}

/// The chunks of a file, each with its controls if it holds those.
pub type Chunks = Vec<(Chunk, Option<Vec<Control>>)>;

/// The settings for the library that holds `types`, those of the presets first.
fn all(project: &Project, types: &[PluginType]) -> Outcome<Vec<Setting>> {
    let manifest = &project.manifest;
    let is_main = |it: &&PluginType| it.product_id() == manifest.product_id.four_cc();
    let Some(owner) = types.iter().find(is_main).or(types.first()) else { return Ok(Vec::new()) };
    let made = manifest.presets.iter().map(|preset| of_preset(manifest, preset, owner));
    let copied = manifest.pro_tools.settings.iter().map(|file| ready_made(project, file));
    let mut faults = Diagnostics::new();
    let settings: Vec<_> = made.chain(copied).filter_map(|setting| faults.keep(setting)).collect();
    // macOS and Windows ignore case in file names.
    for (first, again) in repeats(&settings, |setting| setting.file_name.to_lowercase()) {
        let message = format!("two settings would both be the file `{}`", again.file_name);
        faults.push(SETTINGS_FILE.at(&again.at, message).related(first.at.clone(), "the other"));
    }
    if faults.is_empty() { Ok(settings) } else { Err(faults) }
}

pub fn check(project: &Project) -> Outcome {
    all(project, &project.manifest.plugin_types()).map(drop)
}

pub fn open(path: &Path) -> Outcome<Chunks> {
    parse(&input::bytes(path, FILE_LIMIT)?, input::shown(path).into())
}

fn parse(bytes: &[u8], place: Place) -> Outcome<Chunks> {
    let with_controls = |chunk: Chunk| chunk.controls().map(|controls| (chunk, controls));
    let chunks =
        plugwright_tfx::read(bytes).and_then(|it| it.into_iter().map(with_controls).collect());
    Ok(chunks
        .map_err(|cause| SETTINGS_FILE.at(place, format!("the settings are damaged: {cause}")))?)
}

fn of_preset(manifest: &Manifest, preset: &Preset, owner: &PluginType) -> Outcome<Setting> {
    let name = &preset.name;
    if let Some(cause) = file_name::fault_in(name) {
        let help = "Pro Tools knows a setting by the name of its file, so rename the preset";
        return Err(file_name::RULE.at(&name.at, cause).help(help).into());
    }
    let given = manifest.values_of(preset);
    let control = |parameter: &Parameter| {
        let found = given.iter().find(|(number, _)| *number == parameter.number());
        let value = found.map_or_else(|| parameter.default_value(), |&(_, value)| value);
        let is_discrete = parameter.positions().is_some();
        let value = if is_discrete { Value::Long(value as i32) } else { Value::Double(value) };
        let control = Control { id: parameter.id.to_string(), value };
        match owner.platform.is_aax() {
            true => control,
            false => assumed::dpm_control(manifest, parameter, control),
        }
    };
    // Pro Tools keeps the bypass out of settings.
    let controls: Vec<_> =
        manifest.parameters.iter().filter(|it| !it.bypass).map(control).collect();
    let ids = Owner {
        manufacturer: manifest.vendor.code(),
        product: owner.product_id(),
        plugin_type: owner.id(),
    };
    let bytes =
        Chunk::of_controls(ids, &controls).and_then(|chunk| plugwright_tfx::write(&[chunk]));
    let bytes = bytes.map_err(|cause| SETTINGS_FILE.at(&name.at, cause.to_string()))?;
    Ok(Setting { file_name: format!("{name}.tfx"), bytes, at: name.at.clone() })
}

fn ready_made(project: &Project, file: &Spanned<String>) -> Outcome<Setting> {
    let manifest = &project.manifest;
    let bytes = project.read_file(file, FILE_LIMIT)?;
    let types = manifest.plugin_types();
    let is_ours = |owner: &Owner| {
        owner.manufacturer == manifest.vendor.code()
            && types.iter().any(|it| it.product_id() == owner.product)
    };
    let mut owners = parse(&bytes, (&file.at).into())?.into_iter().map(|(chunk, _)| chunk.owner);
    if let Some(Owner { manufacturer, product, .. }) = owners.find(|it| !is_ours(it)) {
        let message = format!("`{file}` is for the product `{product}` of `{manufacturer}`");
        return Err(SETTINGS_FILE.at(&file.at, message).into());
    }
    let file_name = project.path(file).with_extension("tfx");
    let file_name = file_name.file_name().unwrap_or_default().to_string_lossy().into_owned();
    if let Some(cause) = file_name::fault_in(&file_name) {
        let help = "it goes into the bundle, so rename it";
        return Err(file_name::RULE.at(&file.at, cause).help(help).into());
    }
    Ok(Setting { file_name, bytes, at: file.at.clone() })
}
