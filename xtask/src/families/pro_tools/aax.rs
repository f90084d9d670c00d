//! AAX, as the guides of the AAX SDK lay it out.

use plugwright_diagnostics::Diagnostics;
use plugwright_ids::FourCc;
use plugwright_pe_resources::Resources;
use plugwright_yaml::MISSING_KEY;

use super::built::windows_folder;
use super::{page_tables, settings};
use crate::base::Outcome;
use crate::base::faults::UNSUPPORTED_FORMAT;
use crate::base::input::MIB;
use crate::base::output::{Folder, Plan};
use crate::model::binary::{Binary, System};
use crate::model::format::Format;
use crate::model::manifest::Manifest;
use crate::model::product::Product;
use crate::model::project::Project;
use crate::model::rules::file_name;
use crate::platforms::{macos, windows};

const MAX_PACKAGE_NAME: usize = 16;

/// Tells Explorer to show the bundle's folder with its icon.
const DESKTOP_INI: &str =
    "[.ShellClassInfo]\r\nIconResource=PlugIn.ico,0\r\nIconFile=PlugIn.ico\r\nIconIndex=0\r\n";

pub fn plan(
    product: &Product,
    binary: &Binary,
    plan: &mut Plan,
    findings: &mut Diagnostics,
) -> Outcome {
    let project = project_of(product)?;
    super::built::check_library(Format::Aax, binary, findings);
    let mut files = shared_files(project, binary, findings)?;
    if binary.system == System::MacOs {
        let bundle = mac_bundle("aaxplugin", product.bundle_id(Format::Aax), false);
        return macos::Bundle { files, ..bundle }.add_to(plan, product, binary);
    }
    let name = format!("{}.aaxplugin", product.stem);
    let folder = windows_folder(binary);
    let library = windows::library(product, binary, &name, Resources::new())?;
    files.insert(format!("Contents/{folder}/{name}"), library);
    if let Some(icon) = &project.manifest.windows.icon {
        files.insert("PlugIn.ico".into(), project.read_file(icon, 64 * MIB)?.into());
        files.insert("desktop.ini".into(), DESKTOP_INI.into());
    }
    plan.folder(name, files);
    Ok(())
}

/// The page tables and the factory presets.
fn shared_files(project: &Project, binary: &Binary, findings: &mut Diagnostics) -> Outcome<Folder> {
    let manifest = &project.manifest;
    let mut types = manifest.plugin_types();
    types.retain(|it| it.platform.is_aax());
    super::warn_of_derived_ids(project, &types, findings);

    // The library registers this name, so a hand-made file keeps its own.
    let hand_made = page_tables::hand_made_file(project);
    let xml_name = match hand_made.as_ref().and_then(|path| path.file_name()) {
        Some(name) => name.to_string_lossy().into_owned(),
        None => format!("{}.xml", manifest.file_stem()),
    };
    // `lint` has already reported what is wrong with them.
    let xml = page_tables::xml(project, &mut Diagnostics::new())?;
    let mut files = Folder::from([(format!("Contents/Resources/{xml_name}"), xml.into())]);
    for setting in settings::for_library(project, &types, binary, findings)? {
        let path = format!("Contents/Factory Presets/{}/{}", package(manifest)?, setting.file_name);
        files.insert(path, setting.bytes.into());
    }
    Ok(files)
}

/// The folder of the factory presets, which is named after the plug-in.
fn package(manifest: &Manifest) -> Outcome<&str> {
    let names = manifest.pro_tools_names();
    let Some(name) = names.into_iter().find(|name| name.chars().count() <= MAX_PACKAGE_NAME) else {
        let message = format!("factory presets need a name of up to {MAX_PACKAGE_NAME} characters");
        let help =
            "list the package names that the library registers under `pro-tools.short-names`";
        return Err(MISSING_KEY.at(&manifest.name.at, message).help(help).into());
    };
    file_name::fault_in(name)
        .map_or(Ok(name), |cause| Err(file_name::RULE.at(&name.at, cause).into()))
}

/// A bundle with the codes and keys that Pro Tools' own have, in either era.
pub(super) fn mac_bundle(
    extension: &'static str,
    identifier: String,
    is_carbon: bool,
) -> macos::Bundle {
    let keys = [("CSResourcesFileMapped", true), ("LSPrefersCarbon", is_carbon)];
    macos::Bundle {
        package_type: FourCc(*b"TDMw"),
        signature: FourCc(*b"PTul"),
        keys: keys.into_iter().collect(),
        ..macos::Bundle::new(extension, identifier)
    }
}

pub(super) fn project_of<'a>(product: &Product<'a>) -> Outcome<&'a Project> {
    let fault = || UNSUPPORTED_FORMAT.at(product.place(), "a Pro Tools bundle needs a plugin.yaml");
    Ok(product.project.ok_or_else(fault)?)
}
