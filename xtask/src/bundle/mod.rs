//! From a workspace to bundles: check, build, plan, write.

mod bundler_toml;
mod formats;
mod product;

use std::path::{Path, PathBuf};

pub use formats::{Format, Packager};
use plugwright_diagnostics::{Diagnostics, Place};
pub use product::Product;

use crate::binary::Binary;
use crate::cargo::{self, Artifact, BuildFlags};
use crate::output::{Contents, Existing, Plan};
use crate::report::Report;
use crate::rules::faults::UNSUPPORTED_FORMAT;
use crate::workspace::{self, Workspace};
use crate::{Outcome, input};

pub struct Request<'a> {
    pub packages: Vec<String>,
    /// Empty for all of each plug-in's formats.
    pub formats: &'a [Format],
    pub out_dir: Option<&'a Path>,
    pub cargo: &'a BuildFlags,
}

/// Makes the bundles, and gives their paths.
pub fn run(request: &Request, report: &mut Report) -> Outcome<Vec<PathBuf>> {
    let workspace = Workspace::require(request.cargo)?;
    let selected = workspace.select(&request.packages, request.cargo)?;
    report.check(workspace.check(&selected, report.levels()))?;

    let names = bundler_toml::read(&workspace.root)?;
    let mut findings = Diagnostics::new();
    let products: Vec<Product> = selected
        .iter()
        .filter_map(|member| findings.keep(Product::new(member, &names, request.formats)))
        .collect();
    report.check(findings)?;
    let mut findings = Diagnostics::new();
    for format in request
        .formats
        .iter()
        .filter(|format| products.iter().all(|product| !product.formats.contains(format)))
    {
        let place = products.first().map_or(Place::Nowhere, |product| product.place_of(*format));
        findings.push(
            UNSUPPORTED_FORMAT
                .at(place, format!("no plug-in here has the format {format}"))
                .help("add it to `formats` in plugin.yaml"),
        );
    }
    report.check(findings)?;

    let packages: Vec<_> = products
        .iter()
        .filter(|product| product.needs_library())
        .filter_map(|product| product.package)
        .collect();
    let artifacts = if packages.is_empty() {
        Vec::new()
    } else {
        cargo::build(&packages, request.cargo, report.colour())?
    };

    let mut plan = Plan::default();
    let mut findings = Diagnostics::new();
    for product in &products {
        product.plan_sources(&mut plan, &mut findings);
        let is_own = |artifact: &&Artifact| {
            product.package.is_some_and(|package| package.id == artifact.package_id)
        };
        for artifact in artifacts.iter().filter(is_own) {
            if artifact.program.is_some() {
                plan.file(&product.stem, Contents::CopyOf(artifact.path.clone()));
            } else if let Some(binary) = findings.keep(Binary::read(&artifact.path)) {
                product.plan_library(&binary, &mut plan, &mut findings);
            }
        }
    }
    report.check(findings)?;
    if plan.outputs.is_empty() {
        return Err(workspace::no_plug_in("there is no plug-in to bundle".into()));
    }
    let out_dir =
        request.out_dir.map_or_else(|| workspace.target_dir.join("bundled"), Path::to_owned);
    let written = plan.write(&out_dir, Existing::Replace)?;
    for output in written.iter().filter(|_| !request.cargo.quiet) {
        report.status(
            if output.changed { "Bundled" } else { "Fresh" },
            input::shown(&output.path).display(),
        );
    }
    Ok(written.into_iter().map(|output| output.path).collect())
}
