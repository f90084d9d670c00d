//! VST3, as the loader and the moduleinfo parser of the VST 3.8 SDK expect it.

use plugwright_diagnostics::{Diagnostics, Place};
use plugwright_pe_resources::Resources;
use serde_json::json;

use super::{Format, Packager};
use crate::Outcome;
use crate::binary::{Arch, Binary, System};
use crate::bundle::{Product, macos, windows};
use crate::cargo::Package;
use crate::input::MIB;
use crate::manifest::{Category, Kind, Manifest};
use crate::output::{Folder, Plan};
use crate::project::Project;
use crate::rules::bundles::UNCONFIRMED_CLASS_ID;
use crate::rules::faults::UNSUPPORTED_FORMAT;

pub static PACKAGER: Packager = Packager::Library { exports, plan };

const MANY_INSTANCES: i32 = i32::MAX;
/// Any ten fit the 128 bytes that a library has for them.
const MOST_SUBCATEGORIES: usize = 10;

/// Tells Explorer to show the bundle's folder with its icon.
const DESKTOP_INI: &str = "[.ShellClassInfo]\r\nIconResource=Plugin.ico,0\r\n";

fn exports(system: System) -> Option<&'static [&'static str]> {
    Some(match system {
        System::Linux => &["GetPluginFactory", "ModuleEntry", "ModuleExit"],
        System::MacOs => &["GetPluginFactory", "bundleEntry", "bundleExit"],
        System::Windows => &["GetPluginFactory"],
    })
}

/// The folder in `Contents` where the loader looks. On Linux it starts with what `uname -m` prints.
pub fn library_folder(system: System, arch: Arch) -> Option<String> {
    let name = match (system, arch) {
        (System::MacOs, _) => "MacOS",
        (System::Windows, Arch::X86) => "x86-win",
        (System::Windows, Arch::X86_64) => "x86_64-win",
        (System::Windows, Arch::Arm) => "arm-win",
        (System::Windows, Arch::Arm64) => "arm64-win",
        (System::Windows, Arch::Arm64Ec) => "arm64ec-win",
        (System::Windows, _) => return None,
        (System::Linux, Arch::X86) => "i386-linux",
        (System::Linux, Arch::Arm) => "armv7l-linux",
        (System::Linux, Arch::PowerPc) => "ppc-linux",
        (System::Linux, Arch::PowerPc64) => "ppc64le-linux",
        (System::Linux, arch) => return Some(format!("{arch}-linux")),
    };
    Some(name.into())
}

fn plan(
    product: &Product,
    binary: &Binary,
    plan: &mut Plan,
    findings: &mut Diagnostics,
) -> Outcome {
    let mut files = Folder::new();
    if let Some(project) = product.project.filter(|project| project.manifest.vst3.module_info) {
        warn_of_unconfirmed_id(project, findings);
        files.insert("Contents/Resources/moduleinfo.json".into(), module_info(project).into());
    }
    let folder = library_folder(binary.system, binary.arch()).ok_or_else(|| {
        UNSUPPORTED_FORMAT.at(Place::Nowhere, format!("there is no vst3 for {}", binary.platform()))
    })?;
    let bundle_name = format!("{}.vst3", product.stem);
    match binary.system {
        System::MacOs => {
            let bundle = macos::Bundle {
                files,
                ..macos::Bundle::new("vst3", product.bundle_id(Format::Vst3))
            };
            return bundle.add_to(plan, product, binary, findings);
        }
        System::Linux => {
            files.insert(format!("Contents/{folder}/{}.so", product.stem), binary.contents()?);
        }
        System::Windows => {
            let library = windows::library(product, binary, &bundle_name, Resources::new())?;
            files.insert(format!("Contents/{folder}/{bundle_name}"), library);
            if let Some(project) = product.project
                && let Some(icon) = &project.manifest.windows.icon
            {
                files.insert("Plugin.ico".into(), project.read_file(icon, 64 * MIB)?.into());
                files.insert("desktop.ini".into(), DESKTOP_INI.into());
            }
        }
    }
    plan.folder(bundle_name, files);
    Ok(())
}

/// Only a plug-in on our runtime is sure to take its class ID from the manifest.
fn warn_of_unconfirmed_id(project: &Project, findings: &mut Diagnostics) {
    let manifest = &project.manifest;
    if manifest.ids.vst3.is_none() && !project.package.as_ref().is_some_and(Package::uses_runtime) {
        let message = format!(
            "moduleinfo.json gives the derived class ID {}, which the library may not have",
            manifest.vst3_id()
        );
        let help = "give the library's own as `ids.vst3`, or set `vst3: { module-info: false }`";
        findings.push(UNCONFIRMED_CLASS_ID.at(&manifest.product_id.at, message).help(help));
    }
}

fn module_info(project: &Project) -> String {
    let (manifest, version) = (&project.manifest, project.version().to_string());
    let vendor = &manifest.vendor;
    let info = json!({
        "Name": manifest.name.value,
        "Version": version,
        "Factory Info": {
            "Vendor": vendor.name.value,
            "URL": vendor.url.as_ref().or(manifest.url.as_ref()).map_or("", String::as_str),
            "E-Mail": vendor.email.as_deref().unwrap_or_default(),
            "Flags": { "Unicode": true, "Classes Discardable": false, "Component Non Discardable": false },
        },
        "Classes": [{
            "CID": format!("{:032X}", manifest.vst3_id().to_u128()),
            "Category": "Audio Module Class",
            "Name": manifest.name.value,
            "Vendor": vendor.name.value,
            "Version": version,
            "SDKVersion": "VST 3.8.0",
            "Sub Categories": subcategories(manifest),
            "Class Flags": 0,
            "Cardinality": MANY_INSTANCES,
            "Snapshots": [],
        }],
    });
    format!("{info:#}\n")
}

/// VST3 has no kind for MIDI effects, and hosts only send MIDI to instruments.
pub fn subcategories(manifest: &Manifest) -> Vec<&'static str> {
    let mut names = vec![if manifest.kind == Kind::Effect { "Fx" } else { "Instrument" }];
    for category in &manifest.categories {
        let name = match category {
            Category::Analyzer => "Analyzer",
            Category::Delay => "Delay",
            Category::Distortion | Category::Harmonic => "Distortion",
            Category::Dither | Category::Mastering => "Mastering",
            Category::Drum => "Drum",
            Category::Dynamics => "Dynamics",
            Category::Eq => "EQ",
            Category::Filter => "Filter",
            Category::Generator | Category::HardwareGenerator => "Generator",
            Category::Modulation => "Modulation",
            Category::NoiseReduction => "Restoration",
            Category::PitchShift => "Pitch Shift",
            Category::Reverb => "Reverb",
            Category::Sampler => "Sampler",
            Category::SoundField => "Spatial",
            Category::Synthesizer => "Synth",
            Category::Utility => "Tools",
        };
        if !names.contains(&name) {
            names.push(name);
        }
    }
    names.truncate(MOST_SUBCATEGORIES);
    names
}
