//! The flags that say which plug-in a command is about.

use std::path::PathBuf;

use plugwright_diagnostics::{Diagnostics, Place, quoted_list};

use crate::base::Outcome;
use crate::base::cargo::BuildFlags;
use crate::base::faults::WRONG_CALL;
use crate::base::input::{self, MIB};
use crate::base::report::Report;
use crate::catalogue::checks;
use crate::model::hosted::{FrameworkArg, FromArg};
use crate::model::project::{LoadProject, MANIFEST_FILE, Project};
use crate::model::toolkit::{Given, List};
use crate::model::workspace::{Workspace, no_plug_in};

const LIST_LIMIT: u64 = 16 * MIB;

/// The `--package` flag of a command that works on one project.
#[derive(clap::Args)]
pub struct ProjectArg {
    /// The plug-in to work on, in a workspace that has several
    #[arg(short, long, value_name = "PACKAGE")]
    package: Option<String>,
}

/// A command's own flags, and then `--package`.
#[derive(clap::Args)]
pub struct WithProject<T: clap::Args> {
    #[command(flatten)]
    args: T,
    #[command(flatten)]
    project: ProjectArg,
}

impl<T: clap::Args> WithProject<T> {
    pub fn run(
        &self,
        command: fn(&T, LoadProject, &mut Report) -> Outcome,
        report: &mut Report,
    ) -> Outcome {
        command(&self.args, &|report| self.project.load(report), report)
    }
}

impl ProjectArg {
    /// The project, once its manifest has passed the rules on its own keys.
    pub fn load(&self, report: &mut Report) -> Outcome<Project> {
        self.load_as(&FrameworkArg::default(), report)
    }

    /// The same, as if its manifest named the framework that the flag does.
    pub fn load_as(&self, framework: &FrameworkArg, report: &mut Report) -> Outcome<Project> {
        let flags = BuildFlags::default();
        let mut workspace = Workspace::require(&flags)?;
        framework.apply_to_all(&mut workspace);
        let mut selected = workspace.select(self.package.as_slice(), &flags)?;
        selected.retain(|member| member.has_manifest());
        let [member] = selected.as_slice() else {
            if selected.is_empty() {
                return Err(no_plug_in(format!("no {MANIFEST_FILE} was found")));
            }
            let names = quoted_list(selected.iter().map(|member| member.name()), "or");
            let fault = WRONG_CALL.at(Place::Nowhere, "the workspace has several plug-ins");
            return Err(fault.help(format!("choose {names} with `--package`")).into());
        };
        let mut findings = member.faults.clone();
        if let Some(project) = &member.project {
            findings
                .extend(project.manifest.lints.apply(checks::manifest(project), report.levels()));
        }
        report.check(findings)?;
        member.project.clone().ok_or_else(Diagnostics::new)
    }
}

/// The `--parameters`, `--from` and `--framework` flags.
#[derive(clap::Args)]
pub struct ParametersArg {
    /// The parameters that page tables are for: CSV, JSON or a manifest
    #[arg(long, value_name = "FILE", conflicts_with = "from")]
    parameters: Option<PathBuf>,
    #[command(flatten)]
    built: FromArg,
    #[command(flatten)]
    pub framework: FrameworkArg,
}

impl ParametersArg {
    pub fn load(&self, report: &mut Report) -> Outcome<Option<Given>> {
        let framework = self.framework.or(None);
        let Some(path) = &self.parameters else {
            let built = self.built.load(&self.framework, report)?.map(Box::new);
            return Ok(built.map(Given::Built).or(framework.map(Given::Framework)));
        };
        if !path.extension().is_some_and(|it| it == "yaml" || it == "yml") {
            let (bytes, mut doubts) = (input::bytes(path, LIST_LIMIT)?, Diagnostics::new());
            let path = input::shown(path);
            let list = plugwright_page_tables::decode_parameters(&path, &bytes, &mut doubts);
            report.check(doubts)?;
            return Ok(Some(Given::List(List { path, parameters: list?, framework })));
        }
        let mut project = Project::load_whole(path)?;
        self.framework.apply_to(&mut project);
        checks::rule_names(&project.manifest)?;
        Ok(Some(Given::Project(Box::new(project))))
    }

    /// The plug-in that the flags give, or else the project's.
    pub fn load_or(&self, project: &ProjectArg, report: &mut Report) -> Outcome<Given> {
        match self.load(report)? {
            None | Some(Given::Framework(_)) => {
                Ok(Given::Project(Box::new(project.load_as(&self.framework, report)?)))
            }
            Some(given) => Ok(given),
        }
    }
}
