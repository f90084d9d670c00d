//! Editing a user's TOML file, with its comments, order and line ends kept.

use std::path::{Path, PathBuf};

use plugwright_diagnostics::Diagnostics;
use toml_edit::{Array, DocumentMut, Item, Table, TableLike, TomlError};

use super::Outcome;
use super::faults::BUILD_FAILED;
use super::input::{self, MIB};

pub struct TomlFile {
    pub path: PathBuf,
    document: DocumentMut,
    has_crlf: bool,
}

impl TomlFile {
    /// `None` if there is no such file.
    pub fn read(path: &Path) -> Outcome<Option<Self>> {
        if !path.is_file() {
            return Ok(None);
        }
        let source = input::text(path, MIB)?;
        let document = source.text().parse().map_err(|error: TomlError| {
            BUILD_FAILED.at(source.at(error.span().unwrap_or_default()), error.message())
        })?;
        Ok(Some(Self { path: path.into(), document, has_crlf: source.text().contains("\r\n") }))
    }

    pub fn get(&self, keys: &[&str]) -> Option<&Item> {
        keys.iter().try_fold(self.document.as_item(), |item, key| item.get(key))
    }

    pub fn string(&self, keys: &[&str]) -> Option<&str> {
        self.get(keys)?.as_str()
    }

    /// The strings of an array.
    pub fn strings(&self, keys: &[&str]) -> Vec<&str> {
        let array = self.get(keys).and_then(Item::as_array);
        array.into_iter().flatten().filter_map(|value| value.as_str()).collect()
    }

    /// Sets a key, and makes the tables above it. A comment beside an earlier value stays.
    pub fn set(&mut self, tables: &[&str], key: &str, new: impl Into<toml_edit::Value>) -> Outcome {
        let (item, mut new) = (self.table(tables)?.entry(key).or_insert(Item::None), new.into());
        if let Some(old) = item.as_value() {
            *new.decor_mut() = old.decor().clone();
        }
        *item = Item::Value(new);
        Ok(())
    }

    /// Appends a string to an array, in the layout of the one before it.
    pub fn append(&mut self, tables: &[&str], key: &str, text: &str) -> Outcome {
        let fault = self.wrong_type(key, "a list");
        let item = self.table(tables)?.entry(key).or_insert(Array::new().into());
        let array = item.as_array_mut().ok_or(fault)?;
        let prefix = array.iter().last().and_then(|last| last.decor().prefix()?.as_str());
        match prefix.and_then(|prefix| prefix.rsplit_once('\n')) {
            Some((_, indent)) => {
                // What follows the last comma is a comment on the entry before it.
                let after = array.trailing().as_str().unwrap_or_default().trim_end();
                let value =
                    toml_edit::Value::from(text).decorated(format!("{after}\n{indent}"), "");
                if let Some(last) = array.iter_mut().last().filter(|it| ends_its_line(it)) {
                    last.decor_mut().set_suffix("");
                }
                array.push_formatted(value);
                array.set_trailing_comma(true);
                array.set_trailing("\n");
            }
            None => array.push(text),
        }
        Ok(())
    }

    pub fn text(&self) -> String {
        let text = self.document.to_string();
        if self.has_crlf { text.replace("\r\n", "\n").replace('\n', "\r\n") } else { text }
    }

    fn table(&mut self, keys: &[&str]) -> Outcome<&mut dyn TableLike> {
        let fault = self.wrong_type(&keys.join("."), "a table");
        let mut table: &mut dyn TableLike = self.document.as_table_mut();
        for key in keys {
            let mut new = Table::new();
            new.set_implicit(true);
            let item = table.entry(key).or_insert(new.into());
            table = item.as_table_like_mut().ok_or_else(|| fault.clone())?;
        }
        Ok(table)
    }

    fn wrong_type(&self, key: &str, wanted: &str) -> Diagnostics {
        BUILD_FAILED.at(input::shown(&self.path), format!("`{key}` must be {wanted}")).into()
    }
}

/// Whether only a line end follows the value.
fn ends_its_line(value: &toml_edit::Value) -> bool {
    value.decor().suffix().and_then(|it| it.as_str()).is_some_and(|it| it.trim().is_empty())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_entry_is_appended_in_the_layout_of_its_list() {
        for (before, after) in [
            ("[w]\n", "[w]\nm = [\"new\"]\n"),
            ("[w]\r\nm = [\"a\"] # ours\r\n", "[w]\r\nm = [\"a\", \"new\"] # ours\r\n"),
            ("w.m = [\n  \"a\", # one\n]\n", "w.m = [\n  \"a\", # one\n  \"new\",\n]\n"),
            ("w.m = [\n\t\"a\"\n]\n", "w.m = [\n\t\"a\",\n\t\"new\",\n]\n"),
        ] {
            let folder = tempfile::tempdir().unwrap();
            let path = folder.path().join("Cargo.toml");
            std::fs::write(&path, before).unwrap();
            let mut file = TomlFile::read(&path).unwrap().unwrap();
            file.append(&["w"], "m", "new").unwrap();
            assert_eq!(file.text(), after);
        }
    }
}
