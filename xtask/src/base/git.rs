//! What git knows of the files here, and of other repositories.

use std::collections::HashSet;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, thread};

use super::output::Scratch;
use super::{Outcome, process};

/// Those of `files`, all below `folder`, that git ignores. There are none if git is not installed,
/// or if it ignores `folder` itself, since then it tells nothing about one file or another.
pub fn ignored(folder: &Path, files: &[PathBuf]) -> HashSet<PathBuf> {
    let relative = files.iter().filter_map(|file| file.strip_prefix(folder).ok());
    // A name that no pattern is about can only be ignored with its folder.
    let probe = Path::new("plugwright-probe");
    let names: Vec<&Path> = relative.chain([probe]).collect();
    let found = check_ignore(git(folder), &names).or_else(|| {
        // A source archive has its .gitignore files and no repository, so it is lent an empty one.
        let mut scratch = Scratch::new(&env::temp_dir()).ok()?;
        let repository = scratch.next_path();
        process::output(git(folder).args(["init", "--quiet", "--bare"]).arg(&repository), "")
            .ok()?;
        let mut lent = git(folder);
        lent.arg("--git-dir").arg(repository).arg("--work-tree=.");
        check_ignore(lent, &names)
    });
    let found = found.filter(|found| !found.iter().any(|name| name == probe));
    found.into_iter().flatten().map(|name| folder.join(name)).collect()
}

/// A copy of a repository's history, which is removed when dropped.
pub struct Mirror {
    folder: PathBuf,
    _scratch: Scratch,
}

impl Mirror {
    pub fn of(url: &str) -> Outcome<Self> {
        let mut scratch = Scratch::new(&env::temp_dir())?;
        let folder = scratch.next_path();
        let mut clone = git(Path::new("."));
        clone.args(["clone", "--quiet", "--bare", "--", url]).arg(&folder);
        process::output(&mut clone, "install git")?;
        Ok(Self { folder, _scratch: scratch })
    }

    /// The whole ID of the commit that a tag, a branch or part of an ID means.
    pub fn commit(&self, name: &str) -> Option<String> {
        self.ask(&["rev-parse", "--verify", "--end-of-options", &format!("{name}^{{commit}}")])
    }

    /// The text of the commit's first file of this name that has `line` in it.
    pub fn file_with(&self, commit: &str, name: &str, line: &str) -> Option<String> {
        let pattern = format!("*{name}");
        let found = self.ask(&["grep", "-lzF", "-e", line, commit, "--", &pattern])?;
        self.ask(&["cat-file", "blob", found.split('\0').next()?])
    }

    fn ask(&self, args: &[&str]) -> Option<String> {
        let answer = process::output(git(&self.folder).arg("--git-dir=.").args(args), "").ok()?;
        Some(String::from_utf8_lossy(&answer).trim_end().to_owned())
    }
}

fn git(folder: &Path) -> Command {
    let mut git = Command::new("git");
    // The folder may be somebody else's, and this setting of theirs would name a program to run.
    git.args(["-c", "core.fsmonitor=false"]).current_dir(folder);
    git
}

fn check_ignore(mut git: Command, names: &[&Path]) -> Option<Vec<PathBuf>> {
    const NONE_IS_IGNORED: i32 = 1;
    git.args(["check-ignore", "-z", "--stdin"]);
    git.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null());
    let mut child = git.spawn().ok()?;
    let mut stdin = child.stdin.take()?;
    let asked = Vec::from_iter(names.iter().map(|name| name.as_os_str().as_encoded_bytes()));
    let question = asked.join(&0);
    // Git answers as it reads, and would wait for us if nobody listened.
    let ran = thread::scope(|scope| {
        scope.spawn(move || stdin.write_all(&question));
        child.wait_with_output().ok()
    })?;
    let answered: HashSet<&[u8]> = ran.stdout.split(|&byte| byte == 0).collect();
    let ignored = names.iter().zip(asked).filter(|(_, asked)| answered.contains(asked));
    (ran.status.success() || ran.status.code() == Some(NONE_IS_IGNORED))
        .then(|| ignored.map(|(name, _)| name.to_path_buf()).collect())
}
