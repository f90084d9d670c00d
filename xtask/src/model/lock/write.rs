//! The lock as YAML, with one line for each ID and each parameter, so that it diffs well.

use std::fmt::Display;
use std::path::Path;

use plugwright_diagnostics::{Diagnostics, Source};

use super::file::{PageTables, Parameter, Stored, VERSION_KEY};
use super::{Build, Control, LIMIT, Lock, Outline, Session};
use crate::base::Outcome;
use crate::base::faults::FILE_TOO_LARGE;
use crate::base::input::MIB;
use crate::base::quoting::{in_yaml_quotes as quoted, yaml_list as list, yaml_map as map};

pub(super) const HEADING: &str =
    "# What has shipped. `plugwright lock` writes this file; commit it.";

impl Lock {
    /// The text of the file at `path`, if we could read that again.
    pub fn text(&self, path: &Path) -> Outcome<String> {
        let mut lines =
            vec![HEADING.to_owned(), format!("{VERSION_KEY}: {}", super::file::LOCK_VERSION)];
        lines.extend(self.manifest_part());
        lines.extend(section("builds", self.builds.iter().flat_map(Build::lines)));
        lines.push("end: true\n".into());
        let text = lines.join("\n");
        let mut faults = Diagnostics::new();
        let excess = if text.len() as u64 > LIMIT {
            format!("it would be larger than the limit of {} MiB", LIMIT / MIB)
        } else if plugwright_yaml::parse(&Source::new(path, &text), &mut faults).is_none() {
            faults.last().map(|fault| fault.message.clone()).unwrap_or_default()
        } else {
            return Ok(text);
        };
        let message =
            format!("the lock was not written, since it could not be read again: {excess}");
        Err(FILE_TOO_LARGE
            .at(path, message)
            .help("give each plug-in a lock in its own folder")
            .into())
    }

    /// The lines that come from a manifest, as far as this lock's version has them.
    pub(super) fn manifest_part(&self) -> Vec<String> {
        if self.formats.is_empty() {
            return Vec::new();
        }
        let is_first = self.lock_version < 2;
        let mut lines = vec![format!("formats: {}", list(&self.formats))];
        let ids = self.ids.iter().map(|(key, value)| {
            let is_plain =
                key.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"-.".contains(&byte));
            format!("{}: {}", if is_plain { key.to_string() } else { quoted(key) }, quoted(value))
        });
        lines.extend(section("ids", ids));
        lines.extend(self.outline.iter().filter(|_| !is_first).map(|outline| outline.line()));
        lines.extend(section("parameters", self.parameters.iter().map(|it| it.line(is_first))));
        lines.extend(section("stored", self.stored.iter().filter(|_| !is_first).map(Stored::line)));
        lines.extend(self.page_tables.iter().map(|PageTables { vers, digest, layout }| {
            let layout = layout.filter(|_| !is_first).map(|it| format!(", layout: {it}"));
            format!(
                "page-tables: {{ vers: {vers}, digest: {digest}{} }}",
                layout.unwrap_or_default()
            )
        }));
        lines
    }
}

impl Outline {
    fn line(&self) -> String {
        let keys = [
            ("version", self.version.as_deref().map(quoted)),
            ("kind", self.kind.and_then(plain)),
            ("inputs", self.inputs.as_ref().map(list)),
            ("outputs", self.outputs.as_ref().map(list)),
            ("midi-input", unless(false, self.midi_input)),
            ("midi-output", unless(false, self.midi_output)),
            ("presets", texts(&self.presets)),
        ];
        format!("outline: {}", map(keys))
    }
}

impl Parameter {
    fn line(&self, is_first_version: bool) -> String {
        let first = [
            ("id", Some(quoted(&self.id))),
            ("number", plain(self.number)),
            ("name", Some(quoted(&self.name))),
            ("kind", plain(self.kind)),
            ("min", plain(self.min)),
            ("max", plain(self.max)),
            ("values", texts(&self.values)),
        ];
        let later = [
            ("default", self.default.and_then(plain)),
            ("unit", text(&self.unit)),
            ("automatable", unless(true, self.automatable)),
            ("bypass", unless(false, self.bypass)),
        ];
        format!(
            "- {}",
            map(first.into_iter().chain(later.into_iter().filter(|_| !is_first_version)))
        )
    }
}

impl Stored {
    fn line(&self) -> String {
        let Self { of, what, value, bus } = self;
        let keys = [
            ("of", text(of)),
            ("what", text(what)),
            ("value", Some(quoted(value))),
            ("bus", unless(false, *bus)),
        ];
        format!("- {}", map(keys))
    }
}

impl Build {
    /// Whether both say the same of themselves, but for their versions.
    pub fn is_described_like(&self, other: &Self) -> bool {
        let description = |build: &Self| {
            let outline = Outline { version: None, ..build.outline.clone() };
            (outline.line(), Vec::from_iter(build.parameters.iter().map(Control::line)))
        };
        description(self) == description(other)
    }

    fn lines(&self) -> Vec<String> {
        let named = [("id", &*self.id), ("name", &self.name), ("file", &self.file)];
        let mut lines = Vec::from(named.map(|(key, value)| format!("{key}: {}", quoted(value))));
        lines.push(self.outline.line());
        lines.extend(section("parameters", self.parameters.iter().map(Control::line)));
        lines.extend(section("states", self.states.iter().flat_map(Session::lines)));
        item(format!("format: {}", self.format), lines)
    }
}

impl Control {
    fn line(&self) -> String {
        let keys = [
            ("number", plain(self.number)),
            ("index", self.index.and_then(plain)),
            ("name", Some(quoted(&self.name))),
            ("range", Some(list(&self.range))),
            ("steps", self.steps.and_then(plain)),
            ("unit", text(&self.unit)),
            ("shows", texts(&self.shows)),
            ("automatable", unless(true, self.automatable)),
            ("bypass", unless(false, self.bypass)),
            ("read-only", unless(false, self.read_only)),
        ];
        format!("- {}", map(keys))
    }
}

impl Session {
    fn lines(&self) -> Vec<String> {
        let values = self.values.iter().map(|(number, value)| (number.as_str(), plain(value)));
        let mut lines =
            vec![format!("version: {}", quoted(&self.version)), format!("values: {}", map(values))];
        lines.extend(self.sound.iter().map(|sound| {
            let levels = list(sound.levels.iter().map(list));
            format!(
                "sound: {}",
                map([("tolerance", plain(sound.tolerance)), ("levels", Some(levels))])
            )
        }));
        lines.extend(self.data.iter().map(|data| format!("data: {}", quoted(data))));
        item(format!("name: {}", quoted(&self.name)), lines)
    }
}

/// Nothing, if there are no `lines`.
fn section(key: &str, lines: impl Iterator<Item = String>) -> Vec<String> {
    let mut lines = lines.map(|line| format!("  {line}")).peekable();
    lines.peek().map(|_| format!("{key}:")).into_iter().chain(lines).collect()
}

fn item(first: String, rest: Vec<String>) -> Vec<String> {
    [format!("- {first}")].into_iter().chain(rest.iter().map(|line| format!("  {line}"))).collect()
}

fn plain(value: impl Display) -> Option<String> {
    Some(value.to_string())
}

fn unless(default: bool, value: bool) -> Option<String> {
    plain(value).filter(|_| value != default)
}

fn text(text: &str) -> Option<String> {
    (!text.is_empty()).then(|| quoted(text))
}

fn texts(texts: &[String]) -> Option<String> {
    (!texts.is_empty()).then(|| list(texts.iter().map(|text| quoted(text))))
}
