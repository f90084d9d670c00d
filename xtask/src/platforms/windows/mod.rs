//! The resources that a manifest gives a Windows DLL.

pub mod built;

use std::path::Path;

use plugwright_diagnostics::Diagnostics;
use plugwright_pe_resources::{Error, Id, Key, Resources, VersionInfo, icon, image};

use crate::base::faults::{INVALID_BINARY, INVALID_RESOURCE};
use crate::base::input::{self, MIB};
use crate::base::output::Contents;
use crate::base::{Outcome, repeats};
use crate::model::binary::Binary;
use crate::model::product::Product;
use crate::model::project::Project;

const RESOURCE_LIMIT: u64 = 512 * MIB;

/// The DLL as it ships under `file_name`, with the manifest's resources and the format's `own`.
/// One with no manifest ships as it was built.
pub fn library(
    product: &Product,
    binary: &Binary,
    file_name: &str,
    own: Resources,
) -> Outcome<Contents> {
    let Some(project) = product.project else { return binary.contents() };
    let mut all = resources(project, file_name)?;
    all.extend(own);
    with_resources(&binary.path, &all).and_then(Contents::executable)
}

pub fn with_resources(dll: &Path, resources: &Resources) -> Outcome<Vec<u8>> {
    image::add(input::bytes(dll, input::HELD_LIBRARY_LIMIT)?, resources).map_err(|cause| {
        let path = input::shown(dll);
        let fault = INVALID_BINARY
            .at(path.clone(), format!("cannot add resources to `{}`: {cause}", path.display()));
        if matches!(cause, Error::Signed) {
            fault.help("bundle the unsigned DLL, and sign the result")
        } else {
            fault
        }
        .into()
    })
}

/// The version resource, the icon and the manifest's own resources.
pub fn resources(project: &Project, file_name: &str) -> Outcome<Resources> {
    let windows = &project.manifest.windows;
    let mut faults = Diagnostics::new();
    let mut all = Resources::new();
    all.extend(
        faults
            .keep(version_info(project, file_name))
            .map(|info| (Key::new(Id::VERSION, Id::Number(1)), info)),
    );
    if let Some(path) = &windows.icon
        && let Some(ico) = faults.keep(project.read_file(path, RESOURCE_LIMIT))
    {
        let unreadable = |cause| {
            INVALID_RESOURCE.at(&path.at, format!("cannot use `{path}` as the icon: {cause}"))
        };
        all.extend(faults.keep(icon::resources(&ico).map_err(unreadable)).unwrap_or_default());
    }

    let key = |resource: &crate::model::manifest::Resource| {
        Key::new(Id::kind(&resource.r#type), Id::new(&resource.id))
    };
    for (first, again) in repeats(&windows.resources, key) {
        let twice = INVALID_RESOURCE.at(
            &again.id.at,
            format!("the resource {} {} is listed twice", again.r#type, again.id),
        );
        faults.push(twice.related(first.id.at.clone(), "first listed here"));
    }
    for resource in &windows.resources {
        if [&resource.r#type, &resource.id].iter().any(|text| !is_identifier(text)) {
            let message =
                "a resource's type and ID are each a number from 1 to 65535, or a name in ASCII";
            faults.push(INVALID_RESOURCE.at(&resource.id.at, message));
        }
        all.extend(
            faults
                .keep(project.read_file(&resource.file, RESOURCE_LIMIT))
                .map(|data| (key(resource), data)),
        );
    }
    if faults.is_empty() { Ok(all) } else { Err(faults) }
}

/// Reports what is wrong with the manifest's `windows` keys, on any system.
pub fn check(project: &Project, findings: &mut Diagnostics) {
    findings.keep(resources(project, ""));
}

fn is_identifier(text: &str) -> bool {
    match text.parse::<i128>() {
        Ok(number) => (1..=u16::MAX.into()).contains(&number),
        Err(_) => {
            (1..=255).contains(&text.len()) && text.bytes().all(|byte| byte.is_ascii_graphic())
        }
    }
}

fn version_info(project: &Project, file_name: &str) -> Outcome<Vec<u8>> {
    let (manifest, version) = (&project.manifest, project.version());
    let strings = [
        ("CompanyName", Some(manifest.vendor.name.to_string())),
        (
            "FileDescription",
            Some(manifest.description.clone().unwrap_or_else(|| manifest.name.to_string())),
        ),
        ("FileVersion", Some(version.to_string())),
        ("InternalName", Some(manifest.file_stem().to_string())),
        ("LegalCopyright", manifest.copyright.as_ref().map(ToString::to_string)),
        ("OriginalFilename", Some(file_name.to_owned())),
        ("ProductName", Some(manifest.name.to_string())),
        ("ProductVersion", Some(version.to_string())),
    ];
    let strings =
        strings.into_iter().filter_map(|(key, text)| Some((key.to_owned(), text?))).collect();
    let info =
        VersionInfo { version: version.numbers, prerelease: version.is_prerelease(), strings };
    info.write().map_err(|cause| INVALID_RESOURCE.at(&manifest.name.at, cause.to_string()).into())
}
