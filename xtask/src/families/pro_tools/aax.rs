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

    let xml_name = page_tables_name(project);
    // `lint` has already reported what is wrong with them.
    let xml = page_tables::xml(project, &mut Diagnostics::new())?;
    let mut files = Folder::from([(format!("Contents/Resources/{xml_name}"), xml.into())]);
    for setting in settings::for_library(project, &types, binary, findings)? {
        let path = format!("Contents/Factory Presets/{}/{}", package(manifest)?, setting.file_name);
        files.insert(path, setting.bytes.into());
    }
    Ok(files)
}

/// Reports what would keep the factory presets out of a bundle.
pub fn check(project: &Project, findings: &mut Diagnostics) {
    let manifest = &project.manifest;
    let has_settings = !manifest.presets.is_empty() || !manifest.pro_tools.settings.is_empty();
    if has_settings && manifest.format_entry(Format::Aax).is_some() {
        findings.keep(package(manifest));
    }
    let hand_made = manifest.page_tables.file.as_ref();
    if let Some(file) = hand_made.filter(|_| manifest.format_entry(Format::Aax).is_some())
        && let Some(cause) = file_name::fault_in(&page_tables_name(project))
    {
        findings.push(
            file_name::RULE.at(&file.at, cause).help("it goes into the bundle, so rename it"),
        );
    }
}

/// The library registers this name, so a hand-made file keeps its own.
fn page_tables_name(project: &Project) -> String {
    match page_tables::hand_made_file(project).as_ref().and_then(|path| path.file_name()) {
        Some(name) => name.to_string_lossy().into_owned(),
        None => format!("{}.xml", project.manifest.file_stem()),
    }
}

/// The folder of the factory presets. It has the first of the plug-in's names that a folder can have.
fn package(manifest: &Manifest) -> Outcome<&str> {
    let mut names = manifest.pro_tools_names().into_iter().chain(&manifest.file_name);
    let suits = |name: &str| {
        name.chars().count() <= MAX_PACKAGE_NAME && file_name::fault_in(name).is_none()
    };
    names.find(|name| suits(name)).map(|name| name.as_str()).ok_or_else(|| {
        let message = format!(
            "factory presets need a name of up to {MAX_PACKAGE_NAME} characters that a folder can have"
        );
        let help = "list the package names that the library registers under `pro-tools.short-names`";
        MISSING_KEY.at(&manifest.name.at, message).help(help).into()
    })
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
