//! The bundle, as the loader of the VST 3.8 SDK expects it.

use plugwright_diagnostics::{Diagnostics, Place, Severity};
use plugwright_pe_resources::Resources;

use super::module_info;
use crate::base::Outcome;
use crate::base::faults::UNSUPPORTED_FORMAT;
use crate::base::input::MIB;
use crate::base::output::{Folder, Plan};
use crate::model::binary::{Arch, Binary, System};
use crate::model::built::check::check_place;
use crate::model::built::rules::BUNDLE_LAYOUT;
use crate::model::built::{self, Built};
use crate::model::format::Format;
use crate::model::product::Product;
use crate::platforms::{macos, windows};

/// Tells Explorer to show the bundle's folder with its icon.
const DESKTOP_INI: &str = "[.ShellClassInfo]\r\nIconResource=Plugin.ico,0\r\n";

/// The folder in `Contents` where the loader looks. On Linux it starts with what `uname -m` prints.
fn library_folder(library: &Binary) -> Option<String> {
    let is_arm64x = || library.linkage().is_ok_and(|slices| slices[0].is_arm64x);
    let name = match (library.system, library.arch()) {
        (System::MacOs, _) => "MacOS",
        (System::Windows, Arch::X86) => "x86-win",
        (System::Windows, Arch::X86_64) => "x86_64-win",
        (System::Windows, Arch::Arm) => "arm-win",
        (System::Windows, Arch::Arm64) if is_arm64x() => "arm64x-win",
        (System::Windows, Arch::Arm64) => "arm64-win",
        (System::Windows, Arch::Arm64Ec) => "arm64ec-win",
        (System::Windows, _) => return None,
        (System::Linux, Arch::X86) => "i686-linux",
        (System::Linux, Arch::Arm) => "armv7l-linux",
        (System::Linux, Arch::PowerPc) => "ppc-linux",
        (System::Linux, Arch::PowerPc64) => "ppc64le-linux",
        (System::Linux, arch) => return Some(format!("{arch}-linux")),
    };
    Some(name.into())
}

pub fn plan(
    format: Format,
    product: &Product,
    binary: &Binary,
    plan: &mut Plan,
    findings: &mut Diagnostics,
) -> Outcome {
    let mut files = Folder::new();
    if let Some(project) = product.project.filter(|project| project.manifest.vst3.module_info) {
        files.insert(module_info::PATH.into(), module_info::write(project, findings).into());
    }
    let folder = library_folder(binary).ok_or_else(|| {
        UNSUPPORTED_FORMAT.at(Place::Nowhere, format!("there is no vst3 for {}", binary.platform()))
    })?;
    let bundle_name = format!("{}.vst3", product.stem);
    match binary.system {
        System::MacOs => {
            let bundle =
                macos::Bundle { files, ..macos::Bundle::new("vst3", product.bundle_id(format)) };
            return bundle.add_to(plan, product, binary);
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

/// Checks that each library of a finished bundle is where the loader looks.
pub fn check(built: &Built, findings: &mut Diagnostics) {
    if built::format_of(&built.path) != Some(Format::Vst3) {
        return;
    }
    for library in built.main_libraries() {
        let name = match library.system {
            System::Linux => format!("{}.so", built.stem()),
            System::Windows => format!("{}.vst3", built.stem()),
            System::MacOs => continue,
        };
        let folders = folders_for(library);
        let is_in = |folder: &&str| library.path.ends_with(format!("Contents/{folder}/{name}"));
        if let (Some(folder), Some(usual)) =
            (folder_for_some(library).filter(is_in), folders.first())
        {
            let message = format!("only some hosts on {} look in `{folder}`", library.platform());
            let fault = BUNDLE_LAYOUT.at(library.path.clone(), message).severity(Severity::Warning);
            let has_both = built.files.contains(&format!("Contents/{usual}/{name}"));
            findings
                .extend((!has_both).then(|| fault.help(format!("put it in `Contents/{usual}`"))));
        } else {
            check_place(built, library, &folders, &name, findings);
        }
    }
}

/// The usual folder, then any other that a loader takes for the same machine.
fn folders_for(library: &Binary) -> Vec<String> {
    let others: &[&str] = match (library.system, library.arch()) {
        (System::Linux, Arch::Arm) => &["armv6l-linux", "armv8l-linux"],
        (System::Linux, Arch::PowerPc64) => &["ppc64-linux"],
        (System::Windows, Arch::Arm64) => &["arm64x-win"],
        _ => &[],
    };
    library_folder(library).into_iter().chain(others.iter().map(|&name| name.into())).collect()
}

/// A folder where only some hosts find the library.
fn folder_for_some(library: &Binary) -> Option<&'static str> {
    match (library.system, library.arch()) {
        // Steinberg's example has it, though its loader asks `uname`.
        (System::Linux, Arch::X86) => Some("i386-linux"),
        (System::Windows, Arch::X86_64) => Some("arm64ec-win"),
        // An Arm64X library serves Arm64EC hosts too, which do not look here.
        (System::Windows, Arch::Arm64) if library_folder(library)? == "arm64x-win" => {
            Some("arm64-win")
        }
        _ => None,
    }
}
