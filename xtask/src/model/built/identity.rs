//! The IDs and versions that finished plug-ins state in their files.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use plugwright_diagnostics::Place;

use super::Built;
use crate::base::input;
use crate::model::binary::Binary;
use crate::model::manifest::Version;

/// What one plug-in says about itself, as far as that can be read without loading it.
pub struct Identity {
    pub path: PathBuf,
    /// Empty for a plug-in that is not a library.
    pub platforms: BTreeSet<String>,
    pub libraries: Vec<PathBuf>,
    /// Each after what messages call it.
    pub ids: Vec<(&'static str, String, Place)>,
    /// Each after the words for what states it.
    pub versions: Vec<(&'static str, Version, Place)>,
    /// Who it says has made it.
    pub vendor: Option<String>,
    /// Whether `ids` has the one that hosts store.
    pub is_known: bool,
}

impl Identity {
    pub fn of_file(path: &Path) -> Self {
        Self {
            path: input::shown(path),
            platforms: BTreeSet::new(),
            libraries: Vec::new(),
            ids: Vec::new(),
            versions: Vec::new(),
            vendor: None,
            is_known: false,
        }
    }

    pub fn of_built(built: &Built) -> Self {
        Self {
            platforms: built.main_libraries().map(Binary::platform).collect(),
            libraries: built.main_libraries().map(|library| library.path.clone()).collect(),
            ..Self::of_file(&built.path)
        }
    }

    /// Adds the ID that hosts find the plug-in by. `what` is what messages call it.
    pub fn add_stored_id(&mut self, what: &'static str, value: String, place: impl Into<Place>) {
        self.is_known = true;
        self.add_id(what, value, place);
    }

    /// Adds an ID that no other plug-in of the format may have.
    pub fn add_id(&mut self, what: &'static str, value: String, place: impl Into<Place>) {
        self.ids.push((what, value, place.into()));
    }

    /// Text that is no version has a finding of its own, or is free to be anything.
    pub fn add_version(&mut self, source: &'static str, text: &str, place: impl Into<Place>) {
        self.versions.extend(text.parse().ok().map(|version| (source, version, place.into())));
    }

    pub fn add_vendor(&mut self, name: &str) {
        if self.vendor.is_none() && !name.trim().is_empty() {
            self.vendor = Some(name.trim().to_owned());
        }
    }

    /// The product's name. Frameworks that build every format as a plain library add a suffix.
    pub fn name(&self) -> String {
        let stem = self.path.file_stem().unwrap_or_default().to_string_lossy().to_lowercase();
        stem.strip_suffix("-vst").unwrap_or(&stem).into()
    }

    /// One for each format that has an extension of its own.
    pub fn kind(&self) -> String {
        self.path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
    }

    /// Whether one host could find both. Two with one name are builds of the same plug-in, such as
    /// those for debugging and for release, and installing one replaces the other.
    pub fn is_rival_of(&self, other: &Self) -> bool {
        let share_a_host =
            self.platforms == other.platforms || !self.platforms.is_disjoint(&other.platforms);
        share_a_host && self.kind() == other.kind() && self.name() != other.name()
    }
}
