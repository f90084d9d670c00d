//! The record of one installed bundle, so that only what we put there is ever replaced or removed.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use crate::base::faults::IO_ERROR;
use crate::base::input::{self, MIB};
use crate::base::{Outcome, checksum, output};

#[derive(Serialize, Deserialize)]
pub struct Receipt {
    /// The name of the plug-in's bundles.
    pub name: String,
    pub format: String,
    /// The installed file or folder.
    pub path: PathBuf,
    /// Each file's checksum, by its path within the folder. A lone file has the empty path.
    pub files: BTreeMap<String, String>,
}

/// The folder that holds one receipt for each installed path.
pub struct Receipts(pub PathBuf);

impl Receipt {
    /// The checksums of the file or folder at `path`.
    pub fn checksums(path: &Path) -> Outcome<BTreeMap<String, String>> {
        let files = if path.is_dir() { input::files_below(path)? } else { vec![String::new()] };
        files
            .into_iter()
            .map(|file| Ok((file.clone(), checksum::of_file(&within(path, &file))?)))
            .collect()
    }
}

pub fn within(path: &Path, file: &str) -> PathBuf {
    if file.is_empty() { path.to_owned() } else { path.join(file) }
}

impl Receipts {
    pub fn all(&self) -> Outcome<Vec<Receipt>> {
        let files = if self.0.is_dir() { input::entries(&self.0)? } else { Vec::new() };
        let paths = files
            .iter()
            .map(std::fs::DirEntry::path)
            .filter(|path| path.extension().is_some_and(|end| end == "json"));
        paths.map(|path| read(&path)).collect()
    }

    pub fn find(&self, installed: &Path) -> Outcome<Option<Receipt>> {
        let path = self.path_for(installed);
        path.exists().then(|| read(&path)).transpose()
    }

    pub fn store(&self, receipt: &Receipt) -> Outcome {
        let path = self.path_for(&receipt.path);
        let json = serde_json::to_vec_pretty(receipt).map_err(|cause| {
            IO_ERROR.at(path.clone(), format!("cannot record the installation: {cause}"))
        })?;
        output::write_file(&path, json).map(drop)
    }

    pub fn discard(&self, receipt: &Receipt) -> Outcome {
        output::remove_file(&self.path_for(&receipt.path))
    }

    fn path_for(&self, installed: &Path) -> PathBuf {
        self.0.join(
            checksum::of_bytes(installed.as_os_str().as_encoded_bytes())[..32].to_owned() + ".json",
        )
    }
}

fn read(path: &Path) -> Outcome<Receipt> {
    serde_json::from_slice(&input::bytes(path, 16 * MIB)?).map_err(|cause| {
        let fault = IO_ERROR.at(path, format!("the record of an installation is damaged: {cause}"));
        fault.help("delete it, and remove that plug-in by hand").into()
    })
}
