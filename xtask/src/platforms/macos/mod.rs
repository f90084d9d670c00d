//! The folder that macOS loads a plug-in from (Apple's Bundle Programming Guide).

mod audio_components;
pub mod built;
mod values;

use plist::{Dictionary, Value};
use plugwright_diagnostics::{Diagnostic, Diagnostics, Place};
use plugwright_ids::FourCc;
use plugwright_yaml::{INVALID_VALUE, Node};

pub use values::INFO_PLIST_VALUE;

use crate::base::Outcome;
use crate::base::faults::{INVALID_RESOURCE, IO_ERROR};
use crate::base::input::MIB;
use crate::base::output::{Body, Folder, Plan};
use crate::model::binary::Binary;
use crate::model::built::rules::INFO_PLIST;
use crate::model::manifest::{MacOsVersion, Version};
use crate::model::product::Product;
use crate::model::project::Project;

const ICON_FILE: &str = "Icon.icns";

/// A bundle before its library and its description are added. Formats fill in what differs.
pub struct Bundle {
    pub extension: &'static str,
    pub identifier: String,
    pub package_type: FourCc,
    pub signature: FourCc,
    /// Keys of the format's own. The manifest's outrank them.
    pub keys: Dictionary,
    /// Files by their paths within the bundle.
    pub files: Folder,
}

impl Bundle {
    pub fn new(extension: &'static str, identifier: String) -> Self {
        let (package_type, signature) = (FourCc(*b"BNDL"), FourCc(*b"????"));
        Self {
            extension,
            identifier,
            package_type,
            signature,
            keys: Dictionary::new(),
            files: Folder::new(),
        }
    }

    pub fn add_to(mut self, plan: &mut Plan, product: &Product, binary: &Binary) -> Outcome {
        let mut info = self.usual_keys(product, binary, &product.version.clone()?);
        if let Some(project) = product.project {
            if let Some(icon) = icon(project)? {
                self.files.insert(format!("Contents/Resources/{ICON_FILE}"), icon.into());
                info.insert("CFBundleIconFile".into(), ICON_FILE.into());
            }
            self.keys.extend(extra_keys(project)?);
        }
        info.extend(self.keys);
        for (key, value) in &mut info {
            if let Some(corrected) = values::fault_in(key, value).and_then(|fault| fault.corrected)
            {
                *value = corrected.into();
            }
        }
        info.sort_keys();
        let mut xml = Vec::new();
        let written = Value::Dictionary(info).to_writer_xml(&mut xml);
        written.map_err(|cause| {
            IO_ERROR.at(Place::Nowhere, format!("cannot write Info.plist: {cause}"))
        })?;
        xml.push(b'\n');

        self.files.extend([
            ("Contents/Info.plist".into(), xml.into()),
            ("Contents/PkgInfo".into(), [self.package_type.0, self.signature.0].concat().into()),
            (format!("Contents/MacOS/{}", product.stem), binary.contents()?),
        ]);
        plan.folder(format!("{}.{}", product.stem, self.extension), self.files);
        Ok(())
    }

    fn usual_keys(&self, product: &Product, binary: &Binary, version: &Version) -> Dictionary {
        let manifest = product.project.map(|project| &project.manifest);
        let given = manifest.and_then(|manifest| manifest.macos.minimum_system.as_ref());
        let built_for = binary.slices.iter().filter_map(|slice| slice.minimum_system).min();
        let minimum = given
            .map(ToString::to_string)
            .or(built_for.map(|[major, minor, patch]| format!("{major}.{minor}.{patch}")));
        let texts = [
            ("CFBundleDevelopmentRegion", Some("English".into())),
            ("CFBundleDisplayName", Some(product.name().into())),
            ("CFBundleExecutable", Some(product.stem.clone())),
            ("CFBundleIdentifier", Some(self.identifier.clone())),
            ("CFBundleInfoDictionaryVersion", Some("6.0".into())),
            ("CFBundleName", Some(product.name().into())),
            ("CFBundlePackageType", Some(self.package_type.to_string())),
            ("CFBundleShortVersionString", Some(version.triple())),
            ("CFBundleSignature", Some(self.signature.to_string())),
            ("CFBundleVersion", Some(version.triple())),
            ("LSMinimumSystemVersion", minimum),
            (
                "NSHumanReadableCopyright",
                manifest.and_then(|manifest| Some(manifest.copyright.as_ref()?.to_string())),
            ),
        ];
        let texts = texts.into_iter().filter_map(|(key, text)| Some((key, Value::String(text?))));
        texts.chain([("NSHighResolutionCapable", true.into())]).collect()
    }
}

/// Whether a planned output is a bundle for macOS.
pub fn is_bundle(body: &Body) -> bool {
    matches!(body, Body::Folder(files) if files.contains_key("Contents/Info.plist"))
}

/// Reports what is wrong with the manifest's `macos` keys, on any system.
pub fn check(project: &Project, findings: &mut Diagnostics) {
    findings.keep(icon(project));
    let manifest = &project.manifest;
    let minimum = manifest.macos.minimum_system.iter();
    let mut given: Vec<_> =
        minimum.map(|it| (values::MINIMUM_SYSTEM, it.to_string().into(), &it.at)).collect();
    for (key, node) in manifest.macos.plist.iter() {
        findings.keep(xml_text(key, &key.at));
        given.extend(findings.keep(value(node)).map(|value| (key.as_str(), value, &node.at)));
    }
    for (key, value, at) in given {
        let stem = manifest.file_stem();
        if key == values::EXECUTABLE && value.as_string() != Some(stem) {
            let fault =
                INFO_PLIST.at(at, format!("`{key}` must be `{stem}`, the name of the library"));
            findings.push(
                fault.help("leave it out; `file-name` names both the bundle and its library"),
            );
        } else if let Some(values::Fault { message, corrected }) = values::fault_in(key, &value) {
            let written = corrected.map(|text| format!("Info.plist gets the string `{text}`"));
            findings
                .push(written.into_iter().fold(INFO_PLIST_VALUE.at(at, message), Diagnostic::help));
        }
    }
}

/// The oldest system that the manifest has Info.plist promise.
pub fn promised_system(project: &Project) -> Option<MacOsVersion> {
    let overridden = extra_keys(project).ok().and_then(|keys| built::promised_system(&keys));
    overridden.or(project.manifest.minimum_systems().macos)
}

fn icon(project: &Project) -> Outcome<Option<Vec<u8>>> {
    let Some(path) = &project.manifest.macos.icon else { return Ok(None) };
    let bytes = project.read_file(path, 64 * MIB)?;
    if !bytes.starts_with(b"icns") {
        return Err(INVALID_RESOURCE.at(&path.at, format!("`{path}` is not an .icns file")).into());
    }
    Ok(Some(bytes))
}

fn extra_keys(project: &Project) -> Outcome<Dictionary> {
    dictionary(&project.manifest.macos.plist)
}

fn dictionary(entries: &[(plugwright_yaml::Spanned<String>, Node)]) -> Outcome<Dictionary> {
    entries.iter().map(|(key, node)| Ok((xml_text(key, &key.at)?, value(node)?))).collect()
}

fn value(node: &Node) -> Outcome<Value> {
    use plugwright_yaml::Value::{List, Map, Scalar};
    Ok(match &node.value {
        Scalar { text, plain: true } if let Ok(truth) = text.parse::<bool>() => truth.into(),
        Scalar { text, plain: true }
            if let Ok(number) = text.parse::<i64>()
                && number.to_string() == *text =>
        {
            number.into()
        }
        Scalar { text, .. } => xml_text(text, &node.at)?.into(),
        List(items) => Value::Array(items.iter().map(value).collect::<Outcome<_>>()?),
        Map(entries) => dictionary(entries)?.into(),
    })
}

/// XML 1.0 has no way to write most control characters.
fn xml_text<'a>(text: &'a str, at: &plugwright_diagnostics::Location) -> Outcome<&'a str> {
    match text
        .chars()
        .find(|&c| (c.is_control() && !"\t\n".contains(c)) || "\u{FFFE}\u{FFFF}".contains(c))
    {
        Some(bad) => Err(INVALID_VALUE
            .at(at, format!("a plist cannot hold the character `{}`", bad.escape_default()))
            .into()),
        None => Ok(text),
    }
}
