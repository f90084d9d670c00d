//! Turns products and their libraries into one plan.

use std::collections::{BTreeMap, HashMap};

use plugwright_diagnostics::{Diagnostics, Severity, quoted_list};
use plugwright_ids::FourCc;

use super::Request;
use super::libraries::{self, Built};
use crate::base::faults::{MISSING_EXPORT, UNSUPPORTED_FORMAT};
use crate::base::output::{Body, Output, Plan};
use crate::base::{Outcome, input};
use crate::catalogue;
use crate::families::Packager;
use crate::model::binary::{Binary, System};
use crate::model::built::rules::SKIPPED;
use crate::model::format::Format;
use crate::model::manifest::MacOsVersion;
use crate::model::product::Product;
use crate::platforms::loading::{self, Shipment};
use crate::platforms::macos;

/// Plans one product.
pub fn plan(
    product: &Product,
    built: &Built,
    request: &Request,
    findings: &mut Diagnostics,
) -> Vec<Output> {
    let is_demanded = !request.formats.is_empty();
    let mut planner =
        Planner { product, request, is_demanded, platforms: BTreeMap::new(), findings };
    let mut outputs = planner.source_formats();
    for (platform, libraries) in by_platform(&built.libraries) {
        planner.library_formats(platform, &libraries);
    }
    for (platform, programs) in by_platform(&built.programs)
        .into_iter()
        .filter(|_| product.project.is_none() && !is_demanded)
    {
        let outcome = planner.program(platform, &programs);
        planner.findings.keep(outcome);
    }
    for output in planner.platforms.values_mut().flat_map(|plan| &mut plan.outputs) {
        if macos::is_bundle(&output.body) {
            let step = request.signing.last_step(&output.path, planner.findings);
            output.finish = planner.findings.keep(step).flatten();
        }
    }
    outputs.extend(side_by_side(planner.platforms));

    if product.project.is_some()
        && built.libraries.is_empty()
        && product.formats.iter().any(|format| format.needs_library())
    {
        findings.push(libraries::no_library(product));
    } else if let Some(library) =
        built.libraries.first().filter(|_| outputs.is_empty() && !findings.has_errors())
    {
        let message = format!(
            "`{}` exports no plug-in for {}",
            input::shown(&library.path).display(),
            library.system
        );
        findings.push(SKIPPED.at(product.place(), message));
    }
    let mut plan = Plan::default();
    for extras in catalogue::families_of(&product.formats).filter_map(|family| family.extras) {
        product.project.into_iter().for_each(|project| extras(project, &mut plan));
    }
    outputs.extend(plan.outputs);
    outputs
}

struct Planner<'a> {
    product: &'a Product<'a>,
    request: &'a Request,
    /// Whether the user asked for its formats by name.
    is_demanded: bool,
    platforms: BTreeMap<String, Plan>,
    findings: &'a mut Diagnostics,
}

impl Planner<'_> {
    fn source_formats(&mut self) -> Vec<Output> {
        let mut plan = Plan::default();
        for &format in &self.product.formats {
            if let (Packager::Sources(add), Some(project)) =
                (&catalogue::family(format).packager, self.product.project)
            {
                let outcome = add(project, &mut plan, self.findings);
                self.findings.keep(outcome);
            }
        }
        plan.outputs
    }

    fn library_formats(&mut self, platform: String, libraries: &[&Binary]) {
        let product = self.product;
        let must_have = product.project.is_some() || self.is_demanded;
        let mut plan = Plan::default();
        let mut done = Vec::new();
        for &format in &product.formats {
            let Packager::Library(add) = catalogue::family(format).packager else {
                continue;
            };
            let is_wanted = must_have || libraries.iter().any(|library| format.is_in(library));
            if is_wanted && !done.contains(&format.facts().ships_as) {
                done.push(format.facts().ships_as);
                let outcome = self.library_for(format, libraries).and_then(|library| {
                    library.map_or(Ok(()), |library| {
                        add(format, product, &library, &mut plan, self.findings)
                    })
                });
                self.findings.keep(outcome);
            }
        }
        let is_bundled =
            |library: &&&Binary| product.formats.iter().any(|format| format.is_in(library));
        for library in libraries.iter().filter(is_bundled) {
            let outcome = check_loading(library, product, self.request, self.findings);
            self.findings.keep(outcome);
        }
        self.platforms.insert(platform, plan);
    }

    /// The library to make `format` from, or `None` on a system that lacks the format.
    fn library_for(&mut self, format: Format, libraries: &[&Binary]) -> Outcome<Option<Binary>> {
        let place = self.product.place_of(format);
        // A build may make one library for each format. One with no rival for its architecture is
        // kept even so, to be reported below.
        let has_rival = |library: &Binary| {
            libraries.iter().any(|other| format.is_in(other) && other.has(library.arch()))
        };
        let chosen: Vec<&Binary> = libraries
            .iter()
            .copied()
            .filter(|library| format.is_in(library) || !has_rival(library))
            .collect();
        for library in &chosen {
            let Some(required) = format.exports(library.system) else {
                let rule = if self.is_demanded { &UNSUPPORTED_FORMAT } else { &SKIPPED };
                let absent = rule.at(place, format!("there is no {format} on {}", library.system));
                self.findings
                    .push(absent.help("build it with `--target` for a system that has it"));
                return Ok(None);
            };
            let missing: Vec<_> =
                required.iter().filter(|symbol| !library.exports(symbol)).collect();
            if !missing.is_empty() {
                let (missing, path) = (quoted_list(missing, "and"), input::shown(&library.path));
                let message = format!(
                    "{format} hosts need {missing}, which `{}` does not export",
                    path.display()
                );
                let help = format!(
                    "add the {format} entry point to the plug-in's code, or leave the format out"
                );
                return Err(MISSING_EXPORT.at(place, message).help(help).into());
            }
        }
        join(&chosen)
    }

    fn program(&mut self, platform: String, programs: &[&Binary]) -> Outcome {
        let Some(program) = join(programs)? else { return Ok(()) };
        let (product, plan) = (self.product, self.platforms.entry(platform).or_default());
        match program.system {
            System::Linux => plan.file(&product.stem, program.contents()?),
            System::Windows => plan.file(format!("{}.exe", product.stem), program.contents()?),
            System::MacOs => {
                let app = macos::Bundle {
                    package_type: FourCc(*b"APPL"),
                    ..macos::Bundle::new("app", product.id_without_manifest())
                };
                app.add_to(plan, product, &program)?;
            }
        }
        Ok(())
    }
}

/// Only a file that is no library stops the work, since the user may go on to complete the bundle.
fn check_loading(
    library: &Binary,
    product: &Product,
    request: &Request,
    findings: &mut Diagnostics,
) -> Outcome {
    loading::require_library(library)?;
    let minimum = request.minimum.over(product.project.map(|project| &project.manifest));
    // With no word from the manifest, Info.plist gets what the library says.
    let own = library.slices.iter().filter_map(|slice| slice.minimum_system).min();
    let promised = product.project.and_then(macos::promised_system).or(own.map(MacOsVersion));
    let mut found = Diagnostics::new();
    // No library that lies beside it goes into the bundle.
    loading::check(
        library,
        Shipment { bundle: Some(&library.path), minimum, promised },
        &mut found,
    )?;
    // A debug build is for this machine, so what only stops it on some others is not worth saying.
    let is_for_others = !request.binaries.is_empty()
        || request.cargo.profile_name() != "dev"
        || minimum.is_given_for(library.system);
    let kept = found.into_iter().filter(|fault| is_for_others || fault.severity == Severity::Error);
    findings.extend(kept.map(|fault| fault.severity(Severity::Warning)));
    Ok(())
}

fn by_platform(binaries: &[Binary]) -> BTreeMap<String, Vec<&Binary>> {
    let mut platforms: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for binary in binaries {
        platforms.entry(binary.platform()).or_default().push(binary);
    }
    platforms
}

fn join(binaries: &[&Binary]) -> Outcome<Option<Binary>> {
    let Some((&first, others)) = binaries.split_first() else { return Ok(None) };
    others.iter().try_fold(first.clone(), |joined, other| joined.join(other)).map(Some)
}

/// Puts the outputs of several platforms in one folder. Bundles that can hold several libraries are
/// merged. If any other two would have the same path, each platform gets a subfolder for the rest.
fn side_by_side(platforms: BTreeMap<String, Plan>) -> Vec<Output> {
    let mut placed: Vec<(Option<String>, Output)> = Vec::new();
    for (platform, plan) in platforms {
        for output in plan.outputs {
            match placed.iter_mut().find(|(_, earlier)| can_merge(earlier, &output)) {
                Some((owner, Output { body: Body::Folder(files), .. })) => {
                    *owner = None;
                    if let Body::Folder(more) = output.body {
                        files.extend(more);
                    }
                }
                _ => placed.push((Some(platform.clone()), output)),
            }
        }
    }
    let mut owners = HashMap::new();
    let clashes = placed.iter().any(|(owner, output)| {
        owners.insert(&output.path, owner).is_some_and(|other| other != owner)
    });
    let place = |(owner, output): (Option<String>, Output)| match owner.filter(|_| clashes) {
        Some(platform) => Output { path: format!("{platform}/{}", output.path), ..output },
        None => output,
    };
    placed.into_iter().map(place).collect()
}

/// A macOS bundle stays apart, because its signature covers every file in it.
fn can_merge(a: &Output, b: &Output) -> bool {
    let (Body::Folder(left), Body::Folder(right)) = (&a.body, &b.body) else { return false };
    a.path == b.path
        && !macos::is_bundle(&a.body)
        && !macos::is_bundle(&b.body)
        && right.iter().all(|(path, file)| left.get(path).is_none_or(|other| other == file))
}
