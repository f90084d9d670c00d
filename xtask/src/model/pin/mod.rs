//! The commit of Plugwright that a project builds its tool and its runtime from.

mod url;

use plugwright_diagnostics::{Diagnostic, Diagnostics, Example, Place, Rule, Severity};
use toml_edit::DocumentMut;

use crate::base::Outcome;
use crate::base::git::Mirror;
use crate::base::toml::TomlFile;

pub static TOOL_SOURCE: Rule = Rule {
    name: "tool-source",
    severity: Severity::Error,
    waivable: false,
    summary: "A project cannot take Plugwright from the source that was named.",
    explanation: "\
`cargo xtask` builds the tool from one commit of a git repository, which `xtask/Cargo.toml` names, and \
Cargo takes the runtime from the same. The URL is committed with the project, so it must hold no \
password. A commit with another version than the tool that wrote the project is a warning.",
    example: Some(Example {
        command: "new Wobble --tool-git https://me:secret@example.com/plugwright",
        files: &[],
    }),
};

pub const VERSION: &str = env!("CARGO_PKG_VERSION");
const PACKAGE: &str = env!("CARGO_PKG_NAME");

#[derive(Clone, Debug, PartialEq)]
pub struct Pin {
    /// It holds nothing that TOML would have to escape, and nor do the others.
    pub git: String,
    /// A commit's whole ID.
    pub rev: String,
    /// The tool's version at that commit.
    pub version: String,
}

#[derive(Default, clap::Args)]
pub struct PinArgs {
    /// Plugwright's git repository, from which `cargo xtask` builds the tool where none is installed
    #[arg(long, value_name = "URL")]
    tool_git: Option<String>,
    /// The tag, branch or commit to pin [default: this version's tag, or else the newest commit]
    #[arg(long, value_name = "REV", requires = "tool_git")]
    tool_rev: Option<String>,
}

impl PinArgs {
    pub fn names_a_revision(&self) -> bool {
        self.tool_rev.is_some()
    }

    /// The commit that the flags name, once the repository has shown that Plugwright is in it.
    pub fn resolve(&self) -> Outcome<Option<Pin>> {
        let Some(given) = &self.tool_git else { return Ok(None) };
        let git = url::for_cargo(given).map_err(fault)?;
        let mirror = Mirror::of(&git).map_err(|faults| {
            let causes = Vec::from_iter(faults.iter().map(|it| it.message.as_str()));
            fault(format!("cannot read the repository `{git}`: {}", causes.join("\n")))
        })?;
        let rev = match &self.tool_rev {
            Some(name) => mirror.commit(name),
            None => {
                let own = Pin::of_this_tool().map(|own| own.rev);
                let mut names = own.into_iter().chain([format!("v{VERSION}"), "HEAD".into()]);
                names.find_map(|name| mirror.commit(&name))
            }
        };
        let wanted = self.tool_rev.as_deref().unwrap_or("HEAD");
        let rev = rev.ok_or_else(|| fault(format!("`{git}` has no commit `{wanted}`")))?;
        let version = version_at(&mirror, &rev)
            .ok_or_else(|| fault(format!("`{git}` does not hold Plugwright at commit {rev}")))?;
        Ok(Some(Pin { git, rev, version }))
    }
}

impl Pin {
    /// Where the running tool came from, if that is a repository that other machines can reach.
    pub fn of_this_tool() -> Option<Self> {
        let of_release = option_env!("PLUGWRIGHT_GIT").zip(option_env!("PLUGWRIGHT_REV"));
        let (git, rev) =
            of_release.map(|(git, rev)| (git.into(), rev.into())).or_else(installed)?;
        let git =
            url::for_cargo(&url::without_login(&git)).ok().filter(|git| !url::is_local(git))?;
        let is_commit = rev.len() >= 40 && rev.bytes().all(|byte| byte.is_ascii_hexdigit());
        is_commit.then(|| Self { git, rev, version: VERSION.into() })
    }

    pub fn is_local(&self) -> bool {
        url::is_local(&self.git)
    }

    /// A warning if what this tool writes may not suit the tool and the runtime at that commit.
    pub fn mismatch(&self) -> Diagnostics {
        let Self { git, version, .. } = self;
        let message = format!("`{git}` has Plugwright {version}, and this is {VERSION}");
        let warning = fault(message).severity(Severity::Warning);
        let warning = warning.help("choose a commit of this version with `--tool-rev`");
        (version != VERSION).then_some(warning).into_iter().collect()
    }
}

pub fn fault(message: impl Into<String>) -> Diagnostic {
    TOOL_SOURCE.at(Place::Nowhere, message.into())
}

/// The URL and the commit in the list that `cargo install` keeps above its `bin` folder.
fn installed() -> Option<(String, String)> {
    let list = std::env::current_exe().ok()?.parent()?.with_file_name(".crates.toml");
    let list = TomlFile::read(&list).ok()??;
    let start = format!("{PACKAGE} {VERSION} (git+");
    let mut entries = list.get(&["v1"])?.as_table_like()?.iter();
    let source = entries.find_map(|(entry, _)| entry.strip_prefix(&start)?.strip_suffix(')'))?;
    let (url, rev) = source.rsplit_once('#')?;
    Some((url.split('?').next()?.into(), rev.into()))
}

fn version_at(mirror: &Mirror, rev: &str) -> Option<String> {
    let read = |line: &str| mirror.file_with(rev, "Cargo.toml", line)?.parse::<DocumentMut>().ok();
    let text = |item: Option<&toml_edit::Item>| Some(item?.get("version")?.as_str()?.to_owned());
    let own = text(read(&format!("name = \"{PACKAGE}\""))?.get("package"));
    let version =
        own.or_else(|| text(read("[workspace.package]")?.get("workspace")?.get("package")));
    version.filter(|it| it.parse::<cargo_metadata::semver::Version>().is_ok())
}
