//! The file itself: YAML with one line for each ID and each parameter, so that it diffs well.

use std::fmt;

use plugwright_diagnostics::{Diagnostics, Source};
use plugwright_yaml::{Entries, FromYaml, INVALID_VALUE, Spanned, Value, record};

use crate::base::Outcome;
use crate::model::format::Format;
use crate::model::manifest::{self, Manifest, ParameterKind};

/// Raised only when an older tool would misread the file.
const LOCK_VERSION: u32 = 1;
const VERSION_KEY: &str = "lock-version";

record! {
    /// A released plug-in.
    pub struct Lock {
        /// The version of this file's format.
        lock_version: u32,
        /// The formats that it shipped in.
        pub formats: Vec<Spanned<Format>>,
        /// Its IDs, by the keys of [`Manifest::stored_ids`].
        pub ids: Entries<Spanned<String>>,
        /// Its parameters, in order.
        pub parameters: Vec<Parameter>,
        /// Its page tables.
        pub page_tables: Option<PageTables>,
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
    }

    /// The page tables that shipped.
    pub struct PageTables {
        /// Their revision.
        pub vers: Spanned<String>,
        /// The SHA-256 of their meaning.
        pub digest: String,
    }
}

impl Lock {
    /// What the manifest alone says. The families add the rest.
    pub fn of(manifest: &Manifest) -> Self {
        let id = |id: manifest::StoredId| {
            (Spanned { value: id.key, at: id.at.clone() }, Spanned { value: id.value, at: id.at })
        };
        let format = |format| Spanned { value: format, at: manifest.name.at.clone() };
        Self {
            lock_version: LOCK_VERSION,
            formats: manifest.formats().into_iter().map(format).collect(),
            ids: Entries(manifest.stored_ids().into_iter().map(id).collect()),
            parameters: manifest.parameters.iter().map(Parameter::of).collect(),
            page_tables: None,
        }
    }

    pub fn read(source: &Source) -> Outcome<Self> {
        let mut faults = Diagnostics::new();
        let Some(root) = plugwright_yaml::parse(source, &mut faults) else { return Err(faults) };
        // Checked first, since a later format would otherwise show as a heap of unknown keys.
        if let Value::Map(entries) = &root.value
            && let Some((_, version)) = entries.iter().find(|(key, _)| key.value == VERSION_KEY)
            && u32::read(version, &mut Diagnostics::new())
                .is_some_and(|version| version > LOCK_VERSION)
        {
            return Err(INVALID_VALUE
                .at(&version.at, "a newer Plugwright wrote this lock")
                .help("update the tool")
                .into());
        }
        <Self as FromYaml>::read(&root, &mut faults).filter(|_| faults.is_empty()).ok_or(faults)
    }
}

impl Parameter {
    pub fn of(given: &manifest::Parameter) -> Self {
        Self {
            id: given.id.clone(),
            number: given.number(),
            name: given.name.to_string(),
            kind: given.kind,
            min: *given.range().start(),
            max: *given.range().end(),
            values: given.values.iter().map(ToString::to_string).collect(),
        }
    }
}

impl PageTables {
    pub fn revision(&self) -> [u32; 4] {
        let mut fields = self.vers.split('.').map(|field| field.parse().unwrap_or(0));
        std::array::from_fn(|_| fields.next().unwrap_or(0))
    }
}

/// JSON's strings are also YAML's.
fn quoted(text: &str) -> String {
    serde_json::Value::from(text).to_string()
}

impl fmt::Display for Lock {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "# What has shipped. `plugwright lock` writes this file; commit it.")?;
        writeln!(f, "{VERSION_KEY}: {}", self.lock_version)?;
        writeln!(
            f,
            "formats: [{}]",
            Vec::from_iter(self.formats.iter().map(|format| format.name())).join(", ")
        )?;
        writeln!(f, "ids:")?;
        for (key, value) in self.ids.iter() {
            let is_plain =
                key.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"-.".contains(&byte));
            writeln!(
                f,
                "  {}: {}",
                if is_plain { key.to_string() } else { quoted(key) },
                quoted(value)
            )?;
        }
        writeln!(f, "parameters:")?;
        for Parameter { id, number, name, kind, min, max, values } in &self.parameters {
            write!(
                f,
                "  - {{ id: {}, number: {number}, name: {}, kind: {kind}, min: {min}, max: {max}",
                quoted(id),
                quoted(name)
            )?;
            if !values.is_empty() {
                write!(
                    f,
                    ", values: [{}]",
                    Vec::from_iter(values.iter().map(|label| quoted(label))).join(", ")
                )?;
            }
            writeln!(f, " }}")?;
        }
        self.page_tables.iter().try_for_each(|PageTables { vers, digest }| {
            writeln!(f, "page-tables: {{ vers: {vers}, digest: {digest} }}")
        })
    }
}
