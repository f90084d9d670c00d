//! From a workspace to bundles: check, build, plan, write.

pub mod bundler_toml;
mod libraries;
mod planner;
mod products;
mod strangers;

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use plugwright_diagnostics::{Diagnostics, Place, quoted_list};
pub use products::stem_of;

use crate::base::cargo::BuildFlags;
use crate::base::faults::{NOTHING_FOUND, UNSUPPORTED_FORMAT, WRONG_CALL};
use crate::base::output::{self, Existing, Plan};
use crate::base::report::Report;
use crate::base::{Outcome, input, paths};
use crate::catalogue::checks;
use crate::model::format::Format;
use crate::model::manifest::{Manifest, MinimumSystemArg, Version};
use crate::model::product::Product;
use crate::model::workspace::{self, Workspace};
use crate::platforms::later_signatures;
use crate::platforms::signing::Signing;

/// What to bundle, and how.
#[derive(Clone, Default, clap::Args)]
pub struct Request {
    /// Cargo packages [default: the plug-in here, or every one in the workspace]
    #[arg(value_name = "PACKAGE", value_parser = paths::text_parser())]
    pub packages: Vec<String>,
    /// Bundle only these formats
    #[arg(long = "format", value_name = "FORMAT", value_delimiter = ',')]
    pub formats: Vec<Format>,
    /// Bundle a library that is already built; repeat it for more architectures or formats
    #[arg(long = "binary", value_name = "FILE")]
    pub binaries: Vec<PathBuf>,
    /// Where bundles go [default: `bundled` in Cargo's target folder]
    #[arg(long, value_name = "DIR")]
    pub out_dir: Option<PathBuf>,
    #[command(flatten)]
    pub minimum: MinimumSystemArg,
    #[command(flatten, next_help_heading = "Signing for macOS")]
    pub signing: Signing,
    #[command(flatten, next_help_heading = "Cargo's build flags")]
    pub cargo: BuildFlags,
    /// Whether a bundle that was signed since the last run must not lose its signature.
    #[arg(skip)]
    pub keeps_signatures: bool,
}

/// One plug-in's bundles, after they were written.
pub struct Bundled {
    pub project: Option<crate::model::project::Project>,
    pub package: Option<crate::base::cargo::Package>,
    pub stem: String,
    pub version: Outcome<Version>,
    pub manifest: Option<Rc<Manifest>>,
    /// What it was built for, such as `linux-x86_64` or `macos-universal`.
    pub platforms: BTreeSet<String>,
    /// The folder that `paths` start from.
    pub out_dir: PathBuf,
    pub paths: Vec<String>,
}

pub fn run(request: &Request, report: &mut Report) -> Outcome<Vec<Bundled>> {
    let named = [request.packages.as_slice(), &request.cargo.packages].concat();
    let workspace = match request.binaries.first() {
        Some(library) if named.is_empty() => {
            let found = Workspace::find(&request.cargo)?;
            match found.filter(|found| found.members.iter().any(|member| member.may_be_plug_in())) {
                Some(workspace) => workspace,
                None => {
                    return bundle(
                        &[products::of_library(library, request)?],
                        &request.cargo.target_dir_or("target".into()),
                        request,
                        report,
                    );
                }
            }
        }
        _ => Workspace::require(&request.cargo)?,
    };
    report.check(workspace.idle_exclusions(&request.cargo))?;
    let selected = workspace.select(&named, &request.cargo)?;
    if selected.len() > 1 && !request.binaries.is_empty() {
        let names = quoted_list(selected.iter().map(|member| member.name()), "or");
        return Err(WRONG_CALL
            .at(Place::Nowhere, "`--binary` is for one plug-in")
            .help(format!("name {names}"))
            .into());
    }
    report.check(checks::members(&workspace, &selected, report.levels()))?;

    let names = bundler_toml::read(&workspace.root)?;
    let mut products = Vec::new();
    let with_examples =
        if named.is_empty() { Vec::from_iter(&workspace.members) } else { selected.clone() };
    for package in with_examples.iter().filter_map(|member| member.package.as_ref()) {
        products.extend(products::of_examples(package, request));
    }
    // A package that was only named for its examples has no bundle of its own.
    let has_examples = !products.is_empty();
    for member in selected.iter().filter(|member| !has_examples || member.may_be_plug_in()) {
        products.push(products::of_member(member, &names, request)?);
    }
    bundle(&products, &workspace.target_dir, request, report)
}

pub fn run_universal(request: &Request, report: &mut Report) -> Outcome {
    if !request.cargo.targets.is_empty() {
        let fault = WRONG_CALL.at(Place::Nowhere, "`bundle-universal` chooses its own targets");
        return Err(fault.help("to choose them, give `bundle` each with `--target`").into());
    }
    let mut request = request.clone();
    request.cargo.targets = vec!["x86_64-apple-darwin".into(), "aarch64-apple-darwin".into()];
    run(&request, report).map(drop)
}

/// nih-plug's CI scripts loop over this list.
pub fn known_packages(report: &Report) -> Outcome {
    let workspace = Workspace::require(&BuildFlags::default())?;
    let mut names = bundler_toml::read(&workspace.root)?;
    names.extend(
        workspace
            .members
            .iter()
            .filter(|member| member.has_manifest())
            .map(|member| (member.name().into(), None)),
    );
    report.print(names.into_keys().map(|name| name + "\n").collect::<String>())
}

fn bundle(
    products: &[Product],
    target_dir: &Path,
    request: &Request,
    report: &mut Report,
) -> Outcome<Vec<Bundled>> {
    report.check(request.unlisted_formats(products))?;
    let mut plan = Plan { modified: output::source_date_epoch()?, ..Plan::default() };
    let built = libraries::build(products, request, report)?;

    let out_dir = request.out_dir.clone().unwrap_or_else(|| target_dir.join("bundled"));
    let mut bundled = Vec::new();
    let mut findings = Diagnostics::new();
    for (product, built) in products.iter().zip(&built) {
        if let Some(finding) = strangers::left_out(product, built).filter(|_| products.len() > 1) {
            findings.push(finding);
            continue;
        }
        let mut own = strangers::unbundled_formats(product, built);
        let outputs = planner::plan(product, built, request, &mut own);
        own.dedup();
        findings.extend(match product.project {
            Some(project) => project.manifest.lints.apply(own, report.levels()),
            None => own,
        });
        let paths = outputs.iter().map(|output| output.path.clone()).collect();
        bundled.push(Bundled {
            project: product.project.cloned(),
            package: product.package.cloned(),
            stem: product.stem.clone(),
            version: product.version.clone(),
            manifest: product.project.map(|project| project.manifest.clone().into()),
            platforms: built.platforms(),
            out_dir: out_dir.clone(),
            paths,
        });
        plan.outputs.extend(outputs);
    }
    report.check(findings)?;
    if products.is_empty() {
        return Err(workspace::no_plug_in("there is no plug-in to bundle".into()));
    } else if plan.outputs.is_empty() {
        let message = "nothing was bundled, since every format was left out";
        return Err(NOTHING_FOUND.at(Place::Nowhere, message).into());
    }
    if request.keeps_signatures {
        report.check(later_signatures::keep(&mut plan, &out_dir, &request.signing))?;
    }
    for output in plan.write(&out_dir, Existing::Replace)?.iter().filter(|_| !request.cargo.quiet) {
        report.status(
            if output.changed { "Bundled" } else { "Fresh" },
            input::shown(&output.path).display(),
        );
    }
    Ok(bundled)
}

impl Request {
    /// The same, with the release profile unless one was named.
    pub fn for_release(&self) -> Self {
        let mut request = self.clone();
        request.cargo.release = request.cargo.profile.is_none();
        request
    }

    fn names_packages(&self) -> bool {
        !self.packages.is_empty() || !self.cargo.packages.is_empty()
    }

    /// Those of `formats` that `--format` leaves.
    fn narrow(&self, mut formats: Vec<Format>) -> Vec<Format> {
        formats.retain(|format| self.formats.is_empty() || self.formats.contains(format));
        formats
    }

    fn unlisted_formats(&self, products: &[Product]) -> Diagnostics {
        let is_unlisted =
            |format: &&Format| products.iter().all(|product| !product.formats.contains(format));
        let fault = |format| {
            let place = products.first().map_or(Place::Nowhere, Product::place);
            UNSUPPORTED_FORMAT
                .at(place, format!("no plug-in here has the format {format}"))
                .help("add it to `formats` in plugin.yaml")
        };
        self.formats.iter().filter(is_unlisted).map(fault).collect()
    }
}
