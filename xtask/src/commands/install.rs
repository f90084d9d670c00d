use std::path::{Path, PathBuf};

use crate::bundle::{self, Format, Request, bundler_toml};
use crate::cargo::BuildFlags;
use crate::install::{self, Destination};
use crate::report::Report;
use crate::workspace::{Member, Workspace};
use crate::{Outcome, built};

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    destination: Destination,
    /// Replace a plug-in that Plugwright did not install
    #[arg(long)]
    force: bool,
    #[command(flatten)]
    request: Request,
}

#[derive(clap::Args)]
pub struct UninstallArgs {
    /// Packages, or the names of bundles [default: the plug-in here, or every one in the workspace]
    #[arg(value_name = "NAME")]
    names: Vec<String>,
    /// Remove only these formats
    #[arg(long = "format", value_name = "FORMAT", value_delimiter = ',')]
    formats: Vec<Format>,
    #[command(flatten)]
    destination: Destination,
}

pub fn run(args: &Args, report: &mut Report) -> Outcome {
    // No package has a dot in its name, and every bundle has.
    let given: Vec<PathBuf> = args.request.packages.iter().map(PathBuf::from).collect();
    let bundles = if !given.is_empty()
        && given.iter().all(|path| path.extension().is_some() && path.exists())
    {
        given
    } else {
        let bundled = bundle::run(&args.request.for_release(), report)?;
        let paths = bundled
            .iter()
            .flat_map(|product| product.paths.iter().map(|path| product.out_dir.join(path)));
        paths.filter(|path| built::is_plug_in(path)).collect()
    };
    install::install(&bundles, &args.destination, args.force, report)
}

pub fn uninstall(args: &UninstallArgs, report: &mut Report) -> Outcome {
    let flags = BuildFlags::default();
    let workspace = if args.names.is_empty() {
        Some(Workspace::require(&flags)?)
    } else {
        Workspace::find(&flags)?
    };
    let without_extension = |name: &String| match built::format_of(Path::new(name)) {
        Some(_) => Path::new(name).file_stem().unwrap_or_default().to_string_lossy().into_owned(),
        None => name.clone(),
    };
    let mut names: Vec<String> = args.names.iter().map(without_extension).collect();
    if let Some(workspace) = workspace {
        let members: Vec<&Member> = if names.is_empty() {
            workspace.select(&[], &flags)?
        } else {
            workspace
                .members
                .iter()
                .filter(|member| names.iter().any(|name| name == member.name()))
                .collect()
        };
        let renamed = bundler_toml::read(&workspace.root)?;
        names.retain(|name| members.iter().all(|member| member.name() != name));
        names.extend(members.iter().map(|member| bundle::stem_of(member, &renamed).to_owned()));
    }
    install::uninstall(&names, &args.formats, &args.destination, report)
}
