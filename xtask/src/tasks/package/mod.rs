//! Makes a zip archive of each plug-in, and installers for all of them.

mod about;
mod archive;
mod documents;
mod finished;
mod release;
mod sign;

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use plugwright_diagnostics::{Diagnostics, Place, quoted_list};

use self::release::Release;
use super::bundle::{self, Request};
use crate::base::faults::{NOTHING_FOUND, WRONG_CALL};
use crate::base::input::{self, IoContext};
use crate::base::levels::Levels;
use crate::base::output::{self, Contents, Existing, Plan, Scratch};
use crate::base::report::Report;
use crate::base::{Outcome, checksum, paths};
use crate::platforms::installers::{self, Kind, NOT_INSTALLED, Shipped, Target, deb, nsis, pkg};
use crate::platforms::signing::runner::Runner;
use crate::platforms::signing::{mac_package, windows};

const EXAMPLES: &str = "\
Examples:
  plugwright package                                      Build, and zip each plug-in
  plugwright package --installer deb                      And make one installer of them all
  plugwright package build/Release --installer nsis,pkg   Take finished bundles as they are";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
#[command(mut_args = reworded)]
pub struct Args {
    /// Also make these installers, each of all the plug-ins for its system
    #[arg(long = "installer", value_name = "KIND", value_delimiter = ',')]
    installers: Vec<Kind>,
    #[command(flatten)]
    request: Request,
    #[command(flatten, next_help_heading = "What is shipped")]
    about: about::Args,
    #[command(flatten, next_help_heading = "What is shipped")]
    documents: documents::Args,
    #[command(flatten, next_help_heading = "Signing for macOS")]
    mac_package: mac_package::Args,
    #[command(flatten, next_help_heading = "Signing for Windows")]
    windows: windows::Args,
    #[command(flatten, next_help_heading = "Signing for both")]
    runner: Runner,
}

/// The arguments that `bundle` has too, and that mean more here.
fn reworded(arg: clap::Arg) -> clap::Arg {
    match arg.get_id().as_str() {
        "packages" => arg.value_name("PACKAGE|BUNDLE").help(
            "Cargo packages to build, or finished plug-ins and folders to search for them \
            [default: the plug-in here, or every one in the workspace]",
        ),
        "formats" => arg.help("Package only these formats"),
        "out_dir" => arg.help("Where the results go [default: `dist` in Cargo's target folder]"),
        _ => arg,
    }
}

/// What is to be packaged.
struct Gathered {
    releases: Vec<Release>,
    /// Where the results go, unless `--out-dir` says.
    dist: PathBuf,
}

pub fn run(args: &Args, report: &mut Report) -> Outcome {
    args.check()?;
    let signer = args.windows.signer(&args.runner)?;
    let given = super::install::given_paths(&args.request);
    let Gathered { mut releases, dist } = match &given {
        Some(paths) => finished::gather(paths, &args.request, &args.about, report)?,
        None => build(args, report)?,
    };
    args.check_version_is_used(&releases)?;
    for release in &mut releases {
        let bundles = release.parts.iter().map(|part| part.path.clone()).collect();
        super::lock::check_release(release.project.as_ref(), bundles, &Default::default(), report)?;
        release.documents = args.documents.of(release)?;
    }
    let out_dir = args.request.out_dir.clone().unwrap_or(dist);
    check_outside_bundles(&out_dir, &releases)?;
    // What no installer can hold is found before anything is signed.
    report.check(left_out(&releases, &targets(&args.installers, &releases)?, report.levels()))?;
    report.check(
        releases.iter().flat_map(|it| archive::losses(it, &out_dir)).collect::<Diagnostics>(),
    )?;

    let modified = output::source_date_epoch()?;
    let mut scratch = Scratch::new(&out_dir)?;
    if given.is_some() && args.request.signing.is_asked_for() {
        sign::mac_bundles(&mut releases, &args.request.signing, &mut scratch, report)?;
    }
    if let Some(signer) = &signer {
        sign::windows_binaries(&mut releases, signer, &mut scratch, report)?;
    }
    let mut made = Vec::new();
    for release in &releases {
        made.push((release.archive_name(), archive::write(release, &mut scratch)?));
    }
    if !args.installers.is_empty() {
        made.extend(write_installers(args, &releases, signer.as_ref(), &mut scratch, report)?);
    }
    let mut plan = Plan { modified, ..Plan::default() };
    for (name, path) in made {
        let sum = checksum::of_reader(input::open(&path, u64::MAX)?).cannot("read", &path)?;
        plan.file(format!("{name}.sha256"), paths::bytes_of_text(&format!("{sum}  {name}\n")));
        plan.file(name, Contents::DataOf(path));
    }
    for written in plan.write(&out_dir, Existing::Replace)? {
        let verb = if written.changed { "Packaged" } else { "Fresh" };
        report.status(verb, input::shown(&written.path).display());
    }
    Ok(())
}

impl Args {
    /// What can be told before anything is built.
    fn check(&self) -> Outcome {
        if self.mac_package.signs() && !self.installers.contains(&Kind::Pkg) {
            let fault = WRONG_CALL.at(Place::Nowhere, "`--sign-installer` signs a Mac package");
            return Err(fault.help("add `--installer pkg`").into());
        } else if self.about.describes_installer() && self.installers.is_empty() {
            let message = "`--name`, `--vendor` and `--identifier` describe an installer";
            return Err(WRONG_CALL.at(Place::Nowhere, message).help("add `--installer`").into());
        } else if self.installers.contains(&Kind::Nsis) {
            nsis::program()?;
        }
        self.mac_package.check()
    }

    fn check_version_is_used(&self, releases: &[Release]) -> Outcome {
        let given = self.about.version.as_ref().filter(|_| self.installers.is_empty());
        if given.is_some_and(|given| releases.iter().all(|release| release.version != *given)) {
            let message = "`--version` is for installers, and for plug-ins that have no project";
            let help = "change the version in plugin.yaml or Cargo.toml";
            return Err(WRONG_CALL.at(Place::Nowhere, message).help(help).into());
        }
        Ok(())
    }
}

fn build(args: &Args, report: &mut Report) -> Outcome<Gathered> {
    let mut request = args.request.for_release();
    (request.out_dir, request.keeps_signatures) = (None, true);
    let mut products = bundle::run(&request, report)?;
    products.retain(|product| !product.paths.is_empty());
    let dist = products.first().map(|it| it.out_dir.with_file_name("dist")).unwrap_or_default();
    let releases =
        products.into_iter().map(|it| Release::of_bundled(it, args.about.version.as_ref()));
    Ok(Gathered { releases: releases.collect::<Outcome<_>>()?, dist })
}

fn check_outside_bundles(out_dir: &Path, releases: &[Release]) -> Outcome {
    let resolved = paths::resolved(out_dir);
    let mut parts = releases.iter().flat_map(|release| &release.parts);
    let Some(part) = parts.find(|it| resolved.starts_with(paths::resolved(&it.path))) else {
        return Ok(());
    };
    let message = format!(
        "`{}` is inside `{}`, which must not change",
        out_dir.display(),
        part.path.display()
    );
    Err(WRONG_CALL.at(Place::Nowhere, message).into())
}

/// Each installer that was asked for, with what it holds.
fn targets<'a>(kinds: &[Kind], releases: &'a [Release]) -> Outcome<Vec<(Kind, Target<'a>)>> {
    let parts = releases.iter().flat_map(|release| &release.parts);
    let shipped =
        parts.filter_map(|it| Some(Shipped { built: it.built.as_ref()?, files: &it.files }));
    let (shipped, mut all) = (Vec::from_iter(shipped), Vec::new());
    for &kind in BTreeSet::from_iter(kinds) {
        let targets = installers::targets(kind.system(), &shipped)?;
        if targets.is_empty() {
            let message =
                format!("there is no plug-in for {} to make an installer of", kind.system());
            let help = "build one for that system, or leave its kind out of `--installer`";
            return Err(NOTHING_FOUND.at(Place::Nowhere, message).help(help).into());
        }
        all.extend(targets.into_iter().map(|target| (kind, target)));
    }
    Ok(all)
}

/// A note for each plug-in that has parts which no installer holds.
fn left_out(releases: &[Release], targets: &[(Kind, Target)], levels: &Levels) -> Diagnostics {
    let mut findings = Diagnostics::new();
    for release in releases.iter().filter(|_| !targets.is_empty()) {
        let is_held = |built| targets.iter().any(|(_, target)| target.holds(built));
        let left = release.parts.iter().filter(|part| !part.built.as_ref().is_some_and(is_held));
        let left = BTreeSet::from_iter(left.map(|part| part.outermost()));
        if !left.is_empty() {
            let message =
                format!("only `{}` holds {}", release.archive_name(), quoted_list(left, "and"));
            findings.extend(
                release.at_levels(NOT_INSTALLED.at(Place::Nowhere, message).into(), levels),
            );
        }
    }
    findings
}

/// The name of each, and where it lies in `scratch`.
fn write_installers(
    args: &Args,
    releases: &[Release],
    signer: Option<&windows::Signer>,
    scratch: &mut Scratch,
    report: &mut Report,
) -> Outcome<Vec<(String, PathBuf)>> {
    let about = args.about.resolve(releases, report)?;
    let mut made = Vec::new();
    for (kind, target) in targets(&args.installers, releases)? {
        made.push(match kind {
            Kind::Nsis => {
                let setup = nsis::write(&about, &target, signer, scratch, report)?;
                (nsis::file_name(&about, &target), setup)
            }
            Kind::Pkg => {
                if args.mac_package.notarize {
                    report.check(sign::lacking_certificates(&target))?;
                }
                let package = pkg::write(&about, &target, scratch)?;
                (
                    pkg::file_name(&about, &target),
                    args.mac_package.finish(package, &args.runner, report)?,
                )
            }
            Kind::Deb => (deb::file_name(&about, &target), deb::write(&about, &target, scratch)?),
        });
    }
    Ok(made)
}
