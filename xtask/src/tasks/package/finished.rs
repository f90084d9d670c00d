//! Finds finished plug-ins, and works out which of them are formats of one product.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use plugwright_diagnostics::{Diagnostic, Diagnostics, Place, quoted_list};
use plugwright_host::Plugin;

use super::release::{Part, Release};
use super::{Gathered, about};
use crate::base::faults::{NOTHING_FOUND, OUTPUT_CONFLICT, UNSUPPORTED_FORMAT, WRONG_CALL};
use crate::base::report::Report;
use crate::base::{Outcome, cargo, input, paths, repeats};
use crate::catalogue::{self, checks};
use crate::model::binary::{self, Binary};
use crate::model::built::identity::Identity;
use crate::model::built::rules::SKIPPED;
use crate::model::built::{self, Built};
use crate::model::format::Format;
use crate::model::hosted::{HostArgs, Hosted};
use crate::model::manifest::Version;
use crate::model::rules::identities::VERSION_MISMATCH;
use crate::model::workspace::{Member, Workspace};
use crate::platforms::installers::UNKNOWN_VERSION;
use crate::platforms::loading;
use crate::platforms::signing::UNSIGNED_BUNDLE;
use crate::tasks::bundle::{self, Request, bundler_toml};
use crate::tasks::lint;

/// The plug-ins that are named or lie in the named folders, once `lint` has passed them.
pub fn gather(
    given: &[PathBuf],
    request: &Request,
    about: &about::Args,
    report: &mut Report,
) -> Outcome<Gathered> {
    if !request.binaries.is_empty() || request.cargo.steers_a_build() {
        let message =
            "finished plug-ins are not built, so `--binary` and Cargo's build flags do not apply";
        return Err(WRONG_CALL
            .at(Place::Nowhere, message)
            .help("leave out those flags, or the paths")
            .into());
    }
    let mut linted = lint::search(given, &request.minimum, report.levels())?;
    let workspace = workspace(request, report)?;
    let names =
        workspace.as_ref().map(|it| bundler_toml::read(&it.root)).transpose()?.unwrap_or_default();
    let members = workspace.iter().flat_map(|it| &it.members).filter(|it| it.may_be_plug_in());
    let members = Vec::from_iter(members.map(|member| (bundle::stem_of(member, &names), member)));

    // By the name of the product, in lower case.
    let mut products: BTreeMap<String, Vec<Built>> = BTreeMap::new();
    members.iter().for_each(|(stem, _)| drop(products.insert(stem.to_lowercase(), Vec::new())));
    let mut unwanted = Vec::new();
    for path in &linted.plug_ins {
        let built = Built::open(path)?;
        if !request.formats.is_empty() && !request.formats.iter().any(|it| is_of(&built, *it)) {
            unwanted.push(input::shown(path));
            continue;
        }
        let name = Some(built.stem().to_lowercase()).filter(|stem| products.contains_key(stem));
        products
            .entry(name.unwrap_or_else(|| Identity::of_built(&built).name()))
            .or_default()
            .push(built);
    }
    let (mut releases, mut owners, mut findings) = (Vec::new(), Vec::new(), Diagnostics::new());
    for (name, bundles) in products {
        let owner = members.iter().find(|(stem, _)| stem.to_lowercase() == name);
        let stem = bundles.iter().map(Built::stem).min_by_key(String::len);
        let Some(stem) = owner.map(|(stem, _)| (*stem).to_owned()).or(stem) else { continue };
        let member = owner.map(|(_, member)| *member);
        let parts = parts_of(&stem, member, bundles, given, &request.formats)?;
        if !parts.is_empty() {
            let mut own = Diagnostics::new();
            let release = release_of(stem, member, parts, about.version.as_ref(), &mut own)?;
            findings.extend(release.at_levels(own, report.levels()));
            releases.push(release);
            owners.extend(member);
        }
    }

    let parts = || releases.iter().flat_map(|release| &release.parts);
    let shipped = Vec::from_iter(
        parts()
            .flat_map(|it| built::companions(&it.path).into_iter().chain([it.path.clone()]))
            .map(|it| input::shown(&it)),
    );
    // A bundle that is about to be signed need not be so yet.
    let is_cured =
        |found: &Diagnostic| *found.rule == UNSIGNED_BUNDLE && request.signing.is_asked_for();
    let found = std::mem::take(&mut linted.findings).into_iter();
    findings.extend(found.filter(|it| !is_cured(it) && concerns(it, given, &shipped, &unwanted)));
    for file in given.iter().filter(|it| {
        it.is_file() && !shipped.iter().chain(&unwanted).any(|path| *path == input::shown(it))
    }) {
        findings.push(
            SKIPPED.at(&**file, format!("`{}` is no plug-in, so it is left out", file.display())),
        );
    }
    if let Some(workspace) = &workspace {
        findings.extend(checks::members(workspace, &owners, report.levels()));
    }
    report.check(findings)?;
    linted.summarise(report);
    require_each_format(&releases, given, &request.formats)?;
    let target_dir = workspace.map(|it| it.target_dir);
    let target_dir = target_dir.unwrap_or_else(|| request.cargo.target_dir_or("target".into()));
    Ok(Gathered { releases, dist: target_dir.join("dist") })
}

/// Finished plug-ins can be packaged on a machine with no Rust, or by a project of another kind.
fn workspace(request: &Request, report: &mut Report) -> Outcome<Option<Workspace>> {
    Workspace::find(&request.cargo).or_else(|faults| {
        if cargo::is_installed() {
            return Err(faults);
        }
        let message = "Cargo was not found, so the manifests of this workspace are not used";
        report.check(SKIPPED.at(Place::Nowhere, message).help(cargo::HOW_TO_INSTALL)).map(|()| None)
    })
}

fn is_of(built: &Built, format: Format) -> bool {
    built.formats().iter().any(|it| it.facts().ships_as == format.facts().ships_as)
}

/// Whether a finding of `lint` is about what ships, or about a plug-in too damaged to be found.
fn concerns(
    found: &Diagnostic,
    given: &[PathBuf],
    shipped: &[PathBuf],
    unwanted: &[PathBuf],
) -> bool {
    let Some(path) = found.place.path().map(input::shown) else { return true };
    let is_below = |all: &[PathBuf]| all.iter().any(|it| path.starts_with(it));
    let is_library = path.extension().is_some_and(|it| {
        lint::LIBRARY_EXTENSIONS.iter().any(|known| it.eq_ignore_ascii_case(known))
    });
    let is_bundle = |path: &Path| built::is_named_as_plug_in(path) || built::holds_mac_code(path);
    let is_named = given.iter().any(|it| input::shown(it) == path);
    !is_below(unwanted)
        && (is_below(shipped) || is_named || is_library || path.ancestors().any(is_bundle))
}

fn require_each_format(releases: &[Release], given: &[PathBuf], formats: &[Format]) -> Outcome {
    let given = quoted_list(given.iter().map(|path| path.display()), "or");
    let bundles =
        || releases.iter().flat_map(|it| &it.parts).filter_map(|part| part.built.as_ref());
    let is_lacking =
        |format: &&Format| format.needs_library() && !bundles().any(|it| is_of(it, **format));
    if let Some(format) = formats.iter().find(is_lacking) {
        return Err(UNSUPPORTED_FORMAT
            .at(Place::Nowhere, format!("there is no {format} plug-in in {given}"))
            .into());
    } else if releases.is_empty() {
        return Err(NOTHING_FOUND
            .at(Place::Nowhere, format!("there is no plug-in in {given}"))
            .into());
    }
    Ok(())
}

/// The bundles, and for a member of the workspace all else that `bundle` writes for it.
fn parts_of(
    stem: &str,
    member: Option<&Member>,
    bundles: Vec<Built>,
    given: &[PathBuf],
    formats: &[Format],
) -> Outcome<Vec<Part>> {
    let name = |built: &Built| built.path.file_name().unwrap_or_default().to_ascii_lowercase();
    let platforms =
        |built: &Built| BTreeSet::from_iter(built.main_libraries().map(Binary::platform));
    let namesakes = repeats(&bundles, name);
    // As in `bundle`, each platform then gets a folder for what is only its own.
    let prefix = |built: &Built| match Vec::from_iter(platforms(built))[..] {
        [ref only] if !namesakes.is_empty() => format!("{only}/"),
        _ => String::new(),
    };
    if let Some((first, second)) = repeats(&bundles, |it| (prefix(it), name(it))).first() {
        let [first, second] = [first, second].map(|it| input::shown(&it.path));
        let message = format!(
            "`{}` and `{}` would be packaged under one name",
            first.display(),
            second.display()
        );
        return Err(OUTPUT_CONFLICT
            .at(second, message)
            .help("name only the folder of the one to ship")
            .into());
    }
    let prefixes = Vec::from_iter(bundles.iter().map(prefix));

    let searched = given.iter().filter(|it| it.is_dir() && !built::is_bundle(it));
    let mut folders = BTreeMap::from_iter(searched.clone().map(|it| (it.clone(), String::new())));
    for (built, prefix) in bundles.iter().zip(&prefixes) {
        let folder =
            built.path.parent().filter(|folder| searched.clone().any(|it| folder.starts_with(it)));
        if let Some(folder) = folder {
            folders.entry(folder.to_owned()).or_insert(prefix.clone());
        }
    }
    let mut parts = Vec::new();
    for (built, prefix) in bundles.into_iter().zip(&prefixes) {
        parts.push(Part::of_built(built, prefix)?);
    }
    for name in member.iter().flat_map(|member| loose_files(stem, member, formats)) {
        for (folder, prefix) in folders.iter().filter(|(it, _)| paths::within(it, &name).exists()) {
            parts.push(Part::of_other(folder, &name, prefix)?);
        }
    }
    Ok(parts)
}

fn loose_files(stem: &str, member: &Member, asked: &[Format]) -> Vec<String> {
    let Some(project) = &member.project else {
        let has_program =
            asked.is_empty() && member.package.as_ref().is_some_and(|it| it.has_program());
        return if has_program { vec![stem.into(), format!("{stem}.exe")] } else { Vec::new() };
    };
    let mut formats = project.manifest.formats();
    formats.retain(|format| asked.is_empty() || asked.contains(format));
    catalogue::families_of(&formats).flat_map(|family| (family.loose_files)(stem)).collect()
}

fn release_of(
    stem: String,
    member: Option<&Member>,
    parts: Vec<Part>,
    given_version: Option<&Version>,
    findings: &mut Diagnostics,
) -> Outcome<Release> {
    let bundles = Vec::from_iter(parts.iter().filter_map(|part| part.built.as_ref()));
    for bundle in &bundles {
        for library in bundle.main_libraries().filter(|_| !bundle.is_other_bundle()) {
            findings.extend(loading::left_behind(library, &bundle.path)?);
        }
    }
    let stated = Vec::from_iter(bundles.iter().flat_map(|bundle| identity(bundle).versions));
    let (project, package) =
        (member.and_then(|it| it.project.clone()), member.and_then(|it| it.package.clone()));
    let own = project
        .as_ref()
        .map(|it| it.checked_version())
        .or_else(|| package.as_ref().map(Version::of_package));
    let (mut vendor, mut asked) = (None, None);
    if project.is_none() {
        vendor = bundles.iter().find_map(|bundle| identity(bundle).vendor);
        if vendor.is_none() || stated.is_empty() {
            let said = bundles.iter().filter_map(|bundle| ask(bundle));
            for (its_vendor, its_version) in said {
                (vendor, asked) = (vendor.or(its_vendor), asked.or(its_version));
            }
        }
    }
    let version = match own.transpose()?.or(given_version.cloned()) {
        Some(version) => version,
        None => (stated.first().map(|(_, version, _)| without_build(version)).or(asked))
            .unwrap_or_else(|| {
                let message = format!(
                    "`{stem}` does not say its version, so it is packaged as {}",
                    Version::default()
                );
                findings.push(
                    UNKNOWN_VERSION
                        .at(input::shown(&parts[0].path), message)
                        .help("pass `--version`"),
                );
                Version::default()
            }),
    };
    // `lint` has compared the bundles with each other.
    if let Some((source, old, place)) =
        stated.first().filter(|(_, it, _)| it.triple() != version.triple())
    {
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
