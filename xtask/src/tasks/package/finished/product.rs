//! What is known of one finished plug-in: from its project, from its files, or from itself.

use plugwright_diagnostics::Diagnostics;
use plugwright_host::Plugin;

use crate::base::{Outcome, input};
use crate::catalogue;
use crate::model::binary;
use crate::model::built::Built;
use crate::model::built::identity::Identity;
use crate::model::hosted::{HostArgs, Hosted};
use crate::model::manifest::Version;
use crate::model::rules::identities::VERSION_MISMATCH;
use crate::model::workspace::Member;
use crate::platforms::installers::UNKNOWN_VERSION;
use crate::platforms::loading;
use crate::tasks::package::release::{Part, Release};

/// `parts` is not empty.
pub fn release(
    stem: String,
    member: Option<&Member>,
    parts: Vec<Part>,
    given_version: Option<&Version>,
    findings: &mut Diagnostics,
) -> Outcome<Release> {
    let bundles = Vec::from_iter(parts.iter().filter_map(|part| part.built.as_ref()));
    for bundle in bundles.iter().filter(|bundle| !bundle.is_other_bundle()) {
        for library in bundle.main_libraries() {
            findings.extend(loading::left_behind(library, &bundle.path)?);
        }
    }
    let identities = Vec::from_iter(bundles.iter().map(|bundle| identity(bundle)));
    // `lint` has compared the bundles' versions with each other.
    let stated = identities.iter().flat_map(|identity| &identity.versions).next();
    let project = member.and_then(|member| member.project.clone());
    let package = member.and_then(|member| member.package.clone());
    let own = (project.as_ref().map(|project| project.checked_version()))
        .or_else(|| package.as_ref().map(Version::of_package));
    let mut version = (own.transpose()?.or(given_version.cloned()))
        .or_else(|| stated.map(|(_, version, _)| without_build(version)));
    let mut vendor = identities.iter().find_map(|identity| identity.vendor.clone());
    for bundle in bundles.iter().filter(|_| project.is_none()) {
        if (vendor.is_none() || version.is_none())
            && let Some((its_vendor, its_version)) = ask(bundle)
        {
            (vendor, version) = (vendor.or(its_vendor), version.or(its_version));
        }
    }
    let version = version.unwrap_or_else(|| {
        let (path, version) = (input::shown(&parts[0].path), Version::default());
        let message = format!("`{stem}` does not say its version, so it is packaged as {version}");
        findings.push(UNKNOWN_VERSION.at(path, message).help("pass `--version`"));
        version
    });
    if let Some((source, old, place)) = stated.filter(|it| it.1.triple() != version.triple()) {
        let message =
            format!("{source} gives the version {old}, but `{stem}` is packaged as {version}");
        findings.push(VERSION_MISMATCH.at(place.clone(), message).help("build it again"));
    }
    let platforms = binary::platforms(bundles.iter().flat_map(|bundle| bundle.main_libraries()));
    Ok(Release { stem, version, project, package, vendor, platforms, parts, documents: Vec::new() })
}

/// A DLL always has four numbers, and the last is mostly an unused 0.
fn without_build(version: &Version) -> Version {
    let has_idle_fourth = version.to_string() == format!("{}.0", version.triple());
    version.triple().parse().ok().filter(|_| has_idle_fourth).unwrap_or_else(|| version.clone())
}

fn identity(built: &Built) -> Identity {
    let mut identity = Identity::of_built(built);
    let all = catalogue::toolkits().flat_map(|toolkit| toolkit.built_identities);
    all.for_each(|identify| identify(built, &mut identity));
    identity
}

/// The vendor and the version that a plug-in gives, if this machine can load it.
fn ask(built: &Built) -> Option<(Option<String>, Option<Version>)> {
    let library = Hosted::open(built, &HostArgs::default()).ok()?.library;
    let said = library.load(library.list().ok()?.0.first()?).ok()?.describe().ok()?;
    // Each VST2 has its own way to make one number of a version.
    let version = said.version.parse().ok().filter(|_| said.unique_id.is_none());
    Some((Some(said.vendor).filter(|vendor| !vendor.trim().is_empty()), version))
}
