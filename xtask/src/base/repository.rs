//! Finds the root from which GitHub and other readers of SARIF place a file.

use std::env;
use std::path::{Path, PathBuf};

use plugwright_diagnostics::render::Repository;

/// Where a finding that is in no file is shown: the first of these that exists.
const STAND_INS: [&str; 5] =
    ["plugin.yaml", "plugin.lock", "Cargo.toml", "CMakeLists.txt", "README.md"];

/// The checkout around the current folder. Outside any, paths stay as they are.
pub fn here() -> Repository {
    let Ok(working_dir) = env::current_dir() else { return Repository::default() };
    let workspace = env::var_os("GITHUB_WORKSPACE").map(PathBuf::from);
    let is_workspace =
        |folder: &&Path| workspace.as_ref().is_some_and(|it| super::paths::are_same(it, folder));
    let is_checkout = |folder: &&Path| folder.join(".git").exists();
    let root = working_dir
        .ancestors()
        .find(is_workspace)
        .or_else(|| working_dir.ancestors().find(is_checkout));
    let folders = [&*working_dir].into_iter().chain(root);
    let mut candidates = folders.flat_map(|folder| STAND_INS.map(|name| folder.join(name)));
    let stand_in = candidates.find(|path| path.is_file()).map(|path| super::input::shown(&path));
    Repository::new(root.map(PathBuf::from).unwrap_or_default(), working_dir.clone(), stand_in)
}
