//! Finds finished plug-ins, and works out which of them are formats of one product.

mod parts;
mod product;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use plugwright_diagnostics::{Diagnostic, Diagnostics, Place, Severity, quoted_list};

use super::release::Release;
use super::{Gathered, about};
use crate::base::faults::{NOTHING_FOUND, UNSUPPORTED_FORMAT, WRONG_CALL};
use crate::base::report::Report;
use crate::base::{Outcome, cargo, input, paths};
use crate::catalogue::checks;
use crate::model::built::identity::Identity;
use crate::model::built::rules::SKIPPED;
use crate::model::built::{self, Built};
use crate::model::format::Format;
use crate::model::workspace::Workspace;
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
        let message = "`--binary` and Cargo's build flags do not apply to finished plug-ins";
        let help = "leave out those flags, or the paths";
        return Err(WRONG_CALL.at(Place::Nowhere, message).help(help).into());
    }
    let given = &Vec::from_iter(given.iter().map(|path| with_name(path)));
    let mut linted = lint::search(given, &request.minimum, report.levels())?;
    let mut findings = Diagnostics::new();
    let (bundles, unwanted) = choose(&linted.plug_ins, &request.formats, &mut findings)?;

    let workspace = workspace(request, report)?;
    let names = workspace.as_ref().map(|it| bundler_toml::read(&it.root));
    let names = names.transpose()?.unwrap_or_default();
    let members = workspace.iter().flat_map(|it| &it.members).filter(|it| it.may_be_plug_in());
    let members = Vec::from_iter(members.map(|member| (bundle::stem_of(member, &names), member)));
    let (mut releases, mut owners) = (Vec::new(), Vec::new());
    for (name, bundles) in by_product(bundles, members.iter().map(|(stem, _)| *stem)) {
        let owner = members.iter().find(|(stem, _)| stem.to_lowercase() == name);
        let stem = bundles.iter().map(Built::stem).min_by_key(String::len);
        let Some(stem) = owner.map(|(stem, _)| (*stem).to_owned()).or(stem) else { continue };
        let member = owner.map(|(_, member)| *member);
        let parts = parts::of(&stem, member, bundles, given, &request.formats)?;
        if !parts.is_empty() {
            let mut own = Diagnostics::new();
            let release = product::release(stem, member, parts, about.version.as_ref(), &mut own)?;
            own.extend(absent_formats(&release).filter(|_| request.formats.is_empty()));
            findings.extend(release.at_levels(own, report.levels()));
            releases.push(release);
            owners.extend(member);
        }
    }

    let parts = releases.iter().flat_map(|release| &release.parts);
    let shipped =
        parts.flat_map(|it| [vec![it.path.clone()], built::companions(&it.path)].concat());
    let shipped = Vec::from_iter(shipped.map(|path| input::shown(&path)));
    // A bundle that is about to be signed need not be so yet.
    let is_cured = |it: &Diagnostic| *it.rule == UNSIGNED_BUNDLE && request.signing.is_asked_for();
    let found = std::mem::take(&mut linted.findings).into_iter();
    findings.extend(found.filter(|it| !is_cured(it) && concerns(it, given, &shipped, &unwanted)));
    for file in given.iter().filter(|path| path.is_file()).map(|path| input::shown(path)) {
        if !shipped.contains(&file) && !unwanted.contains(&file) {
            let message = format!("`{}` is no plug-in, so it is left out", file.display());
            findings.push(SKIPPED.at(file, message));
        }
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

/// A bundle goes by its name, which a path such as `..` does not give.
fn with_name(path: &Path) -> PathBuf {
    let resolved = paths::resolved(path);
    if path.file_name().is_none() && built::is_bundle(&resolved) { resolved } else { path.into() }
}

/// The plug-ins to ship, and the paths of the others.
fn choose(
    found: &[PathBuf],
    formats: &[Format],
    findings: &mut Diagnostics,
) -> Outcome<(Vec<Built>, Vec<PathBuf>)> {
    let (mut chosen, mut unwanted) = (Vec::new(), Vec::new());
    for path in found {
        let (built, path) = (Built::open(path)?, input::shown(path));
        if !formats.is_empty() && !formats.iter().any(|format| is_of(&built, *format)) {
            unwanted.push(path);
        } else if !path.is_dir() && built.installed_format().is_none() {
            // Such as what a linker made, before the build gave it its name and its folder.
            let message = format!("no host looks for `{}`, so it is left out", path.display());
            let fault = SKIPPED.at(&*path, message).severity(Severity::Warning);
            findings.push(fault.help("to make bundles of a bare library, give it to `--binary`"));
            unwanted.push(path);
        } else {
            chosen.push(built);
        }
    }
    Ok((chosen, unwanted))
}

/// By the name of their product, in lower case. Each of `stems` is a product, if only an empty one.
fn by_product<'a>(
    mut bundles: Vec<Built>,
    stems: impl Iterator<Item = &'a str>,
) -> BTreeMap<String, Vec<Built>> {
    let mut products = BTreeMap::from_iter(stems.map(|stem| (stem.to_lowercase(), Vec::new())));
    // Frameworks add to the name of a plain library, so those join the others last.
    bundles.sort_by_key(|built| !built::is_named_as_plug_in(&built.path));
    for built in bundles {
        let (stem, name) = (built.stem().to_lowercase(), Identity::of_built(&built).name());
        let without_lib =
            name.strip_prefix("lib").filter(|_| !built::is_named_as_plug_in(&built.path));
        let known =
            [Some(&*stem), without_lib].into_iter().flatten().find(|it| products.contains_key(*it));
        products.entry(known.unwrap_or(&name).to_owned()).or_default().push(built);
    }
    products
}

/// A note for the formats that the manifest lists for these systems, and that were not found.
fn absent_formats(release: &Release) -> Option<Diagnostic> {
    let manifest = &release.project.as_ref()?.manifest;
    let bundles = || release.parts.iter().filter_map(|part| part.built.as_ref());
    let systems = || bundles().flat_map(Built::main_libraries).map(|library| library.system);
    let mut absent = manifest.formats();
    absent.retain(|format| systems().any(|system| format.facts().on(system).is_some()));
    absent.retain(|format| !bundles().any(|built| is_of(built, *format)));
    let at = &manifest.format_entry(*absent.first()?).map_or(&manifest.name.at, |entry| &entry.at);
    let absent = quoted_list(absent, "or");
    let message = format!("`{}` ships with no {absent}, since none was found", release.stem);
    Some(SKIPPED.at(*at, message))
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
    // A plain library may also export formats whose hosts never look for one.
    let mut formats = built.installed_format().into_iter().chain(built.plain_formats());
    formats.any(|it| it.facts().ships_as == format.facts().ships_as)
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
