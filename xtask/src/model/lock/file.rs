//! What the file holds, and how it is read.

use plugwright_diagnostics::{Diagnostics, Source};
use plugwright_yaml::{Entries, FromYaml, INVALID_VALUE, Node, Spanned, Value, record};

use super::rules::DAMAGED_LOCK;
use super::write::HEADING;
use super::{Build, Outline};
use crate::base::Outcome;
use crate::model::format::Format;
use crate::model::manifest::ParameterKind;

/// Version 1 has only `formats`, `ids`, `page-tables`, and of a parameter the keys up to `values`.
pub(super) const LOCK_VERSION: u32 = 2;
pub(super) const VERSION_KEY: &str = "lock-version";

record! {
    /// A released plug-in. What is absent was not recorded, and so cannot be broken.
    pub struct Lock {
        /// The version of this file's format.
        pub(super) lock_version: u32,
        /// The formats that its manifest listed. Empty if only builds were recorded.
        pub formats: Vec<Spanned<Format>>,
        /// Its IDs, by the keys of `Manifest::stored_ids`.
        pub ids: Entries<Spanned<String>>,
        /// Its version, kind, ports and presets.
        pub outline: Option<Spanned<Outline>>,
        /// Its parameters, in order.
        pub parameters: Vec<Parameter>,
        /// What else sessions store of it.
        pub stored: Vec<Stored>,
        /// Its page tables.
        pub page_tables: Option<PageTables>,
        /// What its builds said and did when they were loaded.
        pub builds: Vec<Build>,
        /// The last line, without which the file was cut off.
        pub(super) end: bool,
    }

    /// What hosts have stored of a parameter.
    pub struct Parameter {
        /// Its ID.
        pub id: Spanned<String>,
        /// Its number in CLAP and VST3.
        pub number: u32,
        /// Its long name.
        pub name: String,
        /// Its curve.
        pub kind: ParameterKind,
        /// Its lowest value.
        pub min: f64,
        /// Its highest value.
        pub max: f64,
        /// The labels of its values.
        pub values: Vec<String>,
        /// Its default. Absent in version 1, where the keys below are unknown too.
        pub default: Option<f64>,
        /// What follows its value on a display.
        pub unit: String = String::new(),
        /// Whether hosts may automate it.
        pub automatable: bool = true,
        /// Whether hosts bypass the plug-in with it.
        pub bypass: bool,
    }

    /// Something that only one family's sessions refer to, such as a MIDI node.
    pub struct Stored {
        /// A format's name, or the key in `ids` of the ID that it belongs to.
        pub of: String,
        /// What it is, in words that can never change.
        pub what: String,
        /// What sessions know it by.
        pub value: Spanned<String>,
        /// Whether it is one of the buses that the outline has too.
        pub bus: bool,
    }

    /// The page tables that shipped.
    pub struct PageTables {
        /// Their revision.
        pub vers: Spanned<String>,
        /// The SHA-256 of their meaning.
        pub digest: String,
        /// The edition of the generator that laid them out, if the manifest fixed their revision.
        pub layout: Option<u32>,
    }
}

impl Default for Lock {
    fn default() -> Self {
        Self {
            lock_version: LOCK_VERSION,
            formats: Vec::new(),
            ids: Entries::default(),
            outline: None,
            parameters: Vec::new(),
            stored: Vec::new(),
            page_tables: None,
            builds: Vec::new(),
            end: true,
        }
    }
}

impl Lock {
    pub fn read(source: &Source) -> Outcome<Self> {
        let mut faults = Diagnostics::new();
        let Some(root) = plugwright_yaml::parse(source, &mut faults) else { return Err(faults) };
        // Checked first, since a later format would otherwise show as a heap of unknown keys.
        if let Some(version) = entry(&root, VERSION_KEY)
            && u32::read(version, &mut Diagnostics::new()).is_some_and(|it| it > LOCK_VERSION)
        {
            let fault = INVALID_VALUE.at(&version.at, "a newer Plugwright wrote this lock");
            return Err(fault.help("update the tool").into());
        }
        let read = <Self as FromYaml>::read(&root, &mut faults);
        let lock = read.filter(|_| !faults.has_errors()).ok_or(faults)?;
        let Some(missing) = lock.missing_key(&root, source) else { return Ok(lock) };
        let end = source.text().trim_end().len();
        let message = format!("the lock is cut off: it has no `{missing}`");
        let fault = DAMAGED_LOCK.at(source.at(end.saturating_sub(1)..end), message);
        Err(fault.help("restore it from version control").into())
    }

    /// Version 1 has no last line, so a cut there shows only as a part that is missing.
    fn missing_key(&self, root: &Node, source: &Source) -> Option<&'static str> {
        let has_tables = self.page_tables.is_some();
        // The tool always wrote tables for Pro Tools, and wrote them last.
        let had_tables = source.text().starts_with(HEADING)
            && self.formats.iter().any(|format| format.is_pro_tools());
        let parts = match self.lock_version {
            ..=1 => vec![
                ("formats", !self.formats.is_empty()),
                ("parameters", has_tables || entry(root, "parameters").is_some()),
                ("page-tables", has_tables || !had_tables),
            ],
            _ => vec![("end: true", self.end)],
        };
        parts.into_iter().find(|(_, is_there)| !is_there).map(|(key, _)| key)
    }

    /// Whether `current` adds nothing that this lock's version records. A new version number
    /// alone is nothing to guard.
    pub(super) fn says_the_same_as(&self, mut current: Self) -> bool {
        current.lock_version = self.lock_version;
        if let Some((now, old)) = current.outline.as_mut().zip(self.outline.as_ref()) {
            now.value.version.clone_from(&old.version);
        }
        self.manifest_part() == current.manifest_part()
    }
}

fn entry<'a>(root: &'a Node, wanted: &str) -> Option<&'a Node> {
    let Value::Map(entries) = &root.value else { return None };
    entries.iter().find(|(key, _)| key.value == wanted).map(|(_, node)| node)
}

impl PageTables {
    pub fn revision(&self) -> [u32; 4] {
        let mut fields = self.vers.split('.').map(|field| field.parse().unwrap_or(0));
        std::array::from_fn(|_| fields.next().unwrap_or(0))
    }
}
