use plugwright_diagnostics::Place;

use crate::Outcome;
use crate::bundle::{self, Request, bundler_toml};
use crate::cargo::BuildFlags;
use crate::report::Report;
use crate::rules::faults::WRONG_CALL;
use crate::workspace::Workspace;

pub type Args = Request;

pub fn run(args: &Args, report: &mut Report) -> Outcome {
    bundle::run(args, report).map(drop)
}

pub fn run_universal(args: &Args, report: &mut Report) -> Outcome {
    if !args.cargo.targets.is_empty() {
        let fault = WRONG_CALL.at(Place::Nowhere, "`bundle-universal` chooses its own targets");
        return Err(fault.help("to choose them, give `bundle` each with `--target`").into());
    }
    let mut args = args.clone();
    args.cargo.targets = vec!["x86_64-apple-darwin".into(), "aarch64-apple-darwin".into()];
    run(&args, report)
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
