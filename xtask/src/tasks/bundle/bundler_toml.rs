//! nih-plug's `bundler.toml`, which names the bundles of packages that have no manifest.

use std::collections::BTreeMap;
use std::path::Path;

use plugwright_diagnostics::Diagnostics;
use plugwright_yaml::Spanned;
use toml::de::DeTable;

use crate::base::Outcome;
use crate::base::faults::INVALID_BUNDLER_TOML;
use crate::base::input::{self, MIB};

/// Each package that the file lists, with the name of its bundles if it gives one.
pub type Names = BTreeMap<String, Option<Spanned<String>>>;

pub fn read(workspace_root: &Path) -> Outcome<Names> {
    let path = workspace_root.join("bundler.toml");
    if !path.exists() {
        return Ok(Names::new());
    }
    let source = input::text(&path, MIB)?;
    let fault = |span, message: &str| INVALID_BUNDLER_TOML.at(source.at(span), message);
    let tables = DeTable::parse(source.text())
        .map_err(|error| fault(error.span().unwrap_or_default(), error.message()))?;

    let mut faults = Diagnostics::new();
    let mut names = Names::new();
    for (package, keys) in tables.get_ref() {
        if !keys.get_ref().is_table() {
            faults.push(fault(package.span(), "expected a table for a package, such as `[gain]`"));
        }
        let name = keys.get_ref().get("name").and_then(|name| {
            let text = name
                .get_ref()
                .as_str()
                .ok_or_else(|| fault(name.span(), "`name` must be text in quotes"));
            faults
                .keep(text)
                .map(|text| Spanned { value: text.to_owned(), at: source.at(name.span()) })
        });
        names.insert(package.get_ref().to_string(), name);
    }
    if faults.is_empty() { Ok(names) } else { Err(faults) }
}
