//! nih-plug's `bundler.toml`, which names the bundles of packages that have no manifest.

use std::collections::BTreeMap;
use std::ops::Range;
use std::path::Path;

use plugwright_diagnostics::Diagnostics;
use plugwright_yaml::Spanned;
use toml_edit::Document;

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
    let at = |span: Option<Range<usize>>| source.at(span.unwrap_or_default());
    let fault = |span, message: &str| INVALID_BUNDLER_TOML.at(at(span), message);
    let tables =
        Document::parse(source.text()).map_err(|error| fault(error.span(), error.message()))?;

    let mut faults = Diagnostics::new();
    let mut names = Names::new();
    for (package, keys) in tables.iter() {
        if !keys.is_table_like() {
            let span = tables.key(package).and_then(|key| key.span());
            faults.push(fault(span, "expected a table for a package, such as `[gain]`"));
        }
        let name = keys.get("name").and_then(|name| {
            let text =
                name.as_str().ok_or_else(|| fault(name.span(), "`name` must be text in quotes"));
            faults.keep(text).map(|text| Spanned { value: text.to_owned(), at: at(name.span()) })
        });
        names.insert(package.to_owned(), name);
    }
    if faults.is_empty() { Ok(names) } else { Err(faults) }
}
