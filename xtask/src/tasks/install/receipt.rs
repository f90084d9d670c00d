//! The record of one installed bundle, so that only what we put there is ever replaced or removed.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use crate::base::faults::IO_ERROR;
use crate::base::input::{self, MIB};
use crate::base::output::{self, Contents};
use crate::base::{Outcome, checksum, paths};

pub type Checksums = BTreeMap<String, String>;

#[derive(Clone, Serialize, Deserialize)]
pub struct Receipt {
    /// The name of the plug-in's bundles.
    pub name: String,
    pub format: String,
    /// The installed file or folder.
    #[serde(with = "as_text")]
    pub path: PathBuf,
    /// Each file's checksum, by its path within the folder. A lone file has the empty path.
    pub files: Checksums,
    /// The IDs that hosts know its plug-ins by, as far as they could be told. Receipts of the first
    /// version have no such key.
    #[serde(default)]
    pub ids: Option<Vec<String>>,
    /// Those of the installation that this one replaces, while it is not sure which is in place.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub replaced: Checksums,
}

/// The folder that holds one receipt for each installed path.
pub struct Receipts(pub PathBuf);

impl Receipt {
    /// Whether we put `file` there with this checksum.
    pub fn vouches_for(&self, file: &str, sum: &str) -> bool {
        [&self.files, &self.replaced].iter().any(|sums| sums.get(file).is_some_and(|it| it == sum))
    }

    /// Whether what is installed is just what we put there.
    pub fn is_unchanged(&self) -> bool {
        checksums(&self.path).is_ok_and(|present| present == self.files)
    }

    /// Every file that we may have put there.
    pub fn all_files(&self) -> impl Iterator<Item = &String> {
        self.files.keys().chain(self.replaced.keys())
    }
}

/// The checksums of the file or folder at `path`.
pub fn checksums(path: &Path) -> Outcome<Checksums> {
    let files = if path.is_dir() { input::files_below(path)? } else { vec![String::new()] };
    files.into_iter().map(|file| Ok((file.clone(), checksum_of(path, &file)?))).collect()
}

/// A link that is installed as a link is known by where it leads.
pub fn checksum_of(bundle: &Path, file: &str) -> Outcome<String> {
    match Contents::of_file(bundle, file)? {
        Contents::Link(target) => Ok(format!("link to {}", paths::to_text(target))),
        _ => checksum::of_file(&paths::within(bundle, file)),
    }
}

/// JSON has no way to hold a path that is not UTF-8.
mod as_text {
    use std::path::{Path, PathBuf};

    use serde::{Deserialize, Deserializer, Serializer};

    use crate::base::paths;

    pub fn serialize<S: Serializer>(path: &Path, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(&paths::to_text(path))
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<PathBuf, D::Error> {
        String::deserialize(deserializer).map(|text| paths::from_text(&text))
    }
}

impl Receipts {
    pub fn all(&self) -> Outcome<Vec<Receipt>> {
        let files = if self.0.is_dir() { input::entries(&self.0)? } else { Vec::new() };
        let paths = files
            .iter()
            .map(walkdir::DirEntry::path)
            .filter(|path| path.extension().is_some_and(|end| end == "json"));
        paths.map(read).collect()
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
        output::edit_file(&path, json).map(drop)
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
