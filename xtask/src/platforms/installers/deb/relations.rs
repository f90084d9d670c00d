//! The packages that hold the libraries which the plug-ins load.

use std::collections::BTreeSet;

use super::Target;
use crate::base::Outcome;
use crate::model::binary::{Binary, System};
use crate::platforms::loading;

const C_LIBRARY: &str = "libc6";

/// The libraries whose packages are not named after them, by the start of their names.
const EXCEPTIONS: [(&str, &str); 5] = [
    (
        C_LIBRARY,
        "ld-linux ld64. libanl. libc. libdl. libm. libmvec. libpthread. libresolv. librt. libutil.",
    ),
    ("libglib2.0-0", "libgio-2.0. libglib-2.0. libgmodule-2.0. libgobject-2.0. libgthread-2.0."),
    ("libharfbuzz0b", "libharfbuzz."),
    ("libpulse0", "libpulse-simple."),
    ("zlib1g", "libz."),
];

/// `Depends` and `Recommends`. The package of an uncommon library is a guess, and is only
/// recommended: apt installs it if it exists, and goes on if it does not.
pub fn of(target: &Target) -> Outcome<(Vec<String>, Vec<String>)> {
    let (mut depends, mut recommends, mut versions) =
        (BTreeSet::new(), BTreeSet::new(), Vec::new());
    for component in &target.components {
        let is_shipped = |name: &str| {
            component.files.files().any(|(path, _)| path.rsplit('/').next() == Some(name))
        };
        let libraries = component.bundles.iter().flat_map(|bundle| &bundle.libraries);
        let is_here =
            |it: &&Binary| it.system == System::Linux && target.arches.contains(&it.arch());
        for library in libraries.filter(is_here) {
            for linkage in library.linkage()? {
                for name in
                    linkage.dependencies.iter().map(|it| &it.name).filter(|it| !is_shipped(it))
                {
                    let list = if loading::is_on_every_desktop(name) {
                        &mut depends
                    } else {
                        &mut recommends
                    };
                    list.extend(package_of(name));
                }
                versions.extend(linkage.symbol_versions.into_keys());
            }
        }
    }
    let newest = loading::newest_versions(versions.iter());
    let glibc =
        newest.iter().filter_map(|it| it.strip_prefix("GLIBC_")).find(|it| it.starts_with('2'));
    if let Some(version) = glibc.filter(|_| depends.remove(C_LIBRARY)) {
        depends.insert(format!("{C_LIBRARY} (>= {version})"));
    }
    Ok((depends.into_iter().collect(), recommends.into_iter().collect()))
}

/// By section 8.1 of the policy.
fn package_of(library: &str) -> Option<String> {
    let has_it = |(_, starts): &&(&str, &str)| starts.split(' ').any(|it| library.starts_with(it));
    if let Some((package, _)) = EXCEPTIONS.iter().find(has_it) {
        return Some((*package).to_owned());
    }
    let (name, version) = library.split_once(".so.")?;
    let dash = if name.ends_with(|it: char| it.is_ascii_digit()) { "-" } else { "" };
    let package = format!("{name}{dash}{version}").replace('_', "-").to_ascii_lowercase();
    let is_allowed = |it: char| it.is_ascii_alphanumeric() || "+-.".contains(it);
    (package.starts_with("lib") && package.chars().all(is_allowed)).then_some(package)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_library_leads_to_the_package_that_debian_has_it_in() {
        for (library, package) in [
            ("libX11.so.6", Some("libx11-6")),
            ("libgcc_s.so.1", Some("libgcc-s1")),
            ("libstdc++.so.6", Some("libstdc++6")),
            ("libm.so.6", Some("libc6")),
            ("libcairo.so.2", Some("libcairo2")),
            ("libhelper.so", None),
            ("liba.so.1\nDepends: b", None),
        ] {
            assert_eq!(package_of(library).as_deref(), package);
        }
    }
}
