//! The parts of the runtime that a plug-in needs, and a workspace's copy of them.

use std::path::{Path, PathBuf};

use plugwright_runtime::{fingerprint, sources};
use plugwright_templates::rust::RUNTIME_LICENCE;

use crate::base::{Outcome, input};
use crate::catalogue;
use crate::model::manifest::Manifest;
use crate::model::rules::stale_generated_code;

/// Marks a line of a Cargo.toml whose list of features is ours to rewrite.
pub const FEATURES_NOTE: &str = " # `cargo xtask generate` keeps this in step with plugin.yaml.";
/// Starts the line by which a lean copy tells which runtime its parts came from.
const ORIGIN_KEY: &str = "copy-of = ";
/// Files that the first runtime had and today's has not, each with its fingerprint.
const RETIRED: [(&str, u64); 2] =
    [("build.rs", 0x9B37CFF443331D18), ("src/instance.rs", 0xA989D91E65131238)];
const NO_FORMATTING: &str = "\
# Modules that were not copied are still declared, and rustfmt would look for them.
disable_all_formatting = true
";

/// A Cargo feature of the runtime. A source file is in each part that its path names.
pub type Part = &'static str;

const EDITOR: Part = "editor";
/// The source of meters, which are in no part, and which the first copies lack.
const METERS: &str = "src/meter.rs";

/// A copy of the runtime that this tool makes, or that any version of it has made.
pub struct RuntimeCopy {
    pub dir: PathBuf,
    /// The text of its Cargo.toml. `None` until the copy is written.
    manifest: Option<String>,
}

impl RuntimeCopy {
    pub fn planned(dir: PathBuf) -> Self {
        Self { dir, manifest: None }
    }

    /// `None` if `dir` holds some other source of the runtime.
    pub fn find(dir: &Path) -> Outcome<Option<Self>> {
        let manifest =
            input::text_if_there(&dir.join("Cargo.toml"))?.filter(|it| it.contains(FEATURES_NOTE));
        Ok(manifest.map(|text| Self { dir: dir.to_owned(), manifest: Some(text) }))
    }

    /// Whether it only holds the parts that were asked for. Earlier versions copied them all.
    pub fn is_lean(&self) -> bool {
        self.manifest.as_ref().is_none_or(|text| text.contains(ORIGIN_KEY))
    }

    /// The files to write so that it has the `needed` parts, by their paths in the copy. With
    /// `replace`, these are all of its files. `defaults` become its default features.
    pub fn files(
        &self,
        needed: &[Part],
        defaults: Option<&[Part]>,
        replace: bool,
    ) -> Outcome<Vec<(&'static str, String)>> {
        let held = Vec::from_iter(all_parts().filter(|part| self.has(part)));
        let wanted = [&held, needed].concat();
        let kept_manifest = self.manifest.as_ref().filter(|_| !replace);
        let mut files = match kept_manifest {
            Some(manifest) => self.additions(manifest, &held, &wanted)?,
            None if self.is_lean() => {
                [sources_of(&wanted), vec![("rustfmt.toml", NO_FORMATTING.into())]].concat()
            }
            None => sources::FILES[1..].iter().map(|&(path, text)| (path, text.into())).collect(),
        };
        let manifest = kept_manifest.cloned().unwrap_or_else(|| self.fresh_manifest());
        let manifest = defaults.map_or(manifest.clone(), |parts| with_features(&manifest, parts));
        files.push(("Cargo.toml", manifest));
        files.extend(kept_manifest.is_none().then(|| ("LICENSE", RUNTIME_LICENCE.into())));
        Ok(files)
    }

    /// Its files that today's runtime no longer has, less any that the user has changed.
    pub fn retired(&self) -> Outcome<Vec<PathBuf>> {
        let mut unchanged = Vec::new();
        for (path, released) in RETIRED.map(|(path, released)| (self.dir.join(path), released)) {
            if input::text_if_there(&path)?
                .is_some_and(|text| fingerprint(text.as_bytes()) == released)
            {
                unchanged.push(path);
            }
        }
        Ok(unchanged)
    }

    fn has(&self, part: Part) -> bool {
        if self.is_lean() {
            let mut files = sources::FILES.iter().filter(|(path, _)| parts_of(path).eq([part]));
            self.manifest.is_some() && files.any(|(path, _)| self.dir.join(path).exists())
        } else {
            self.manifest.as_ref().is_some_and(|text| text.contains(&format!("\n{part} = [")))
        }
    }

    /// Parts can only be added to the very runtime that they come from.
    fn additions(
        &self,
        manifest: &str,
        held: &[Part],
        wanted: &[Part],
    ) -> Outcome<Vec<(&'static str, String)>> {
        let Some(missing) = wanted.iter().find(|part| !held.contains(part)) else {
            return Ok(Vec::new());
        };
        if !manifest.contains(&origin_line()) {
            return self.lacks(missing);
        }
        let mut files = sources_of(wanted);
        files.retain(|(path, _)| !self.dir.join(path).exists());
        Ok(files)
    }

    /// Fails if the manifest has meters, and the copy is from before there were any.
    pub fn check_meters(&self, manifest: &Manifest) -> Outcome {
        let is_served = manifest.meters.is_empty() || self.dir.join(METERS).exists();
        if is_served { Ok(()) } else { self.lacks("meters") }
    }

    fn lacks<T>(&self, what: &str) -> Outcome<T> {
        let message = format!(
            "this copy of the runtime lacks `{what}`, and is from another version of Plugwright"
        );
        let fault = stale_generated_code::RULE.at(input::shown(&self.dir), message);
        let help = "run `generate --update-runtime`, which replaces the copy with this tool's";
        Err(fault.help(help).into())
    }

    /// It keeps the default features that the copy has now.
    fn fresh_manifest(&self) -> String {
        let (fresh, old) = (sources::FILES[0].1, self.manifest.as_deref().unwrap_or_default());
        let defaults = old.lines().find(|line| line.contains(FEATURES_NOTE)).unwrap_or_default();
        let defaults = all_parts().filter(|part| defaults.contains(&format!("\"{part}\"")));
        let manifest = with_features(fresh, &Vec::from_iter(defaults));
        if self.is_lean() {
            return format!("{manifest}\n[package.metadata.plugwright]\n{}\n", origin_line());
        }
        // Code that was generated for a whole copy exports each adapter's former base too.
        let adapters = catalogue::families().flat_map(|family| &family.adapter);
        let based =
            adapters.filter_map(|it| Some((format!("\n{} = [", it.feature), it.former_base?)));
        based.fold(manifest, |text, (start, base)| {
            text.replace(&start, &format!("{start}{base:?}, "))
        })
    }
}

/// The adapters that a plug-in exports. Only a lean copy is sure to need none for another's sake.
pub fn adapters(manifest: &Manifest, copy: Option<&RuntimeCopy>) -> Vec<Part> {
    let is_lean = copy.is_some_and(RuntimeCopy::is_lean);
    let mut parts = Vec::new();
    for adapter in catalogue::families_of(&manifest.formats()).flat_map(|family| &family.adapter) {
        parts.push(adapter.feature);
        parts.extend(adapter.former_base.filter(|_| !is_lean));
    }
    parts.sort_unstable();
    parts.dedup();
    parts
}

/// All the features of the runtime that a plug-in needs.
pub fn features(manifest: &Manifest, copy: Option<&RuntimeCopy>) -> Vec<Part> {
    let mut features = adapters(manifest, copy);
    features.extend(manifest.editor().map(|_| EDITOR));
    features.sort_unstable();
    features
}

fn all_parts() -> impl Iterator<Item = Part> {
    let adapters = catalogue::families().flat_map(|family| &family.adapter);
    adapters.map(|adapter| adapter.feature).chain([EDITOR])
}

fn parts_of(path: &str) -> impl Iterator<Item = Part> {
    all_parts().filter(move |part| path.split(['/', '.']).any(|name| name == *part))
}

fn sources_of(parts: &[Part]) -> Vec<(&'static str, String)> {
    let is_wanted = |path: &str| {
        !["Cargo.toml", "src/sources.rs"].contains(&path)
            && parts_of(path).all(|part| parts.contains(&part))
    };
    let wanted = sources::FILES.iter().filter(|(path, _)| is_wanted(path));
    wanted.map(|&(path, text)| (path, text.to_owned())).collect()
}

fn origin_line() -> String {
    let all: String = sources::FILES.iter().map(|(_, text)| *text).collect();
    format!("{ORIGIN_KEY}\"{:016x}\"", fingerprint(all.as_bytes()))
}

/// A Cargo.toml with `parts` in the last list of each line that has our note.
pub fn with_features(toml: &str, parts: &[Part]) -> String {
    let rewrite = |line: &str| {
        let (code, _) = line.split_once(FEATURES_NOTE)?;
        let (start, end) = (code.rfind('[')?, code.rfind(']')?);
        (start < end).then(|| format!("{}{parts:?}{}", &line[..start], &line[end + 1..]))
    };
    toml.split_inclusive('\n').map(|line| rewrite(line).unwrap_or_else(|| line.into())).collect()
}
