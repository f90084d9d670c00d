//! A plug-in that has been built, by us or by anyone: one library, or a bundle folder.

pub mod check;
pub mod identity;
pub mod rules;

use std::path::{Path, PathBuf};

use plugwright_diagnostics::quoted_list;

use self::rules::{BUNDLE_LAYOUT, INFO_PLIST};
use super::binary::{Binary, System};
use super::format::{Format, Shape};
use crate::base::faults::INVALID_BINARY;
use crate::base::input::{self, IoContext, MIB};
use crate::base::{Outcome, paths};

pub const INFO_PLIST_FILE: &str = "Contents/Info.plist";
const MOST_PLIST_VALUES: usize = 10_000;

pub struct Built {
    pub path: PathBuf,
    /// The files of a bundle folder, by their paths within it. Empty for a lone library.
    pub files: Vec<String>,
    /// Never empty.
    pub libraries: Vec<Binary>,
}

/// The format that the extension of `path` promises.
pub fn format_of(path: &Path) -> Option<Format> {
    let extension = path.extension()?;
    let has_it = |format: &Format| {
        format.facts().extension.is_some_and(|known| extension.eq_ignore_ascii_case(known))
    };
    Format::ALL.iter().copied().find(has_it)
}

/// Whether a `/`-separated path is one that Finder or an archiver left behind.
pub fn is_stray(path: &str) -> bool {
    path.split('/').any(|name| name.starts_with("._") || name == ".DS_Store")
}

/// Whether `path` is a plug-in's bundle or library, and not a file that goes beside one.
pub fn is_plug_in(path: &Path) -> bool {
    is_named_as_plug_in(path) || is_binary(path).is_ok_and(|it| it)
}

/// Whether the extension of `path` is one that only plug-ins have.
pub fn is_named_as_plug_in(path: &Path) -> bool {
    format_of(path).is_some() || is_component(path)
}

/// Whether `path` is an Audio Unit's folder. The tool makes none, but checks those of others.
pub fn is_component(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("component"))
        && path.is_dir()
}

/// Whether `path` is a Mac bundle of any kind with code in it, such as a stand-alone application.
pub fn holds_mac_code(path: &Path) -> bool {
    let has_code = |entry: &walkdir::DirEntry| is_binary(entry.path()).is_ok_and(|it| it);
    path.join(INFO_PLIST_FILE).is_file()
        && input::entries(&path.join("Contents/MacOS"))
            .is_ok_and(|entries| entries.iter().any(has_code))
}

fn is_binary(path: &Path) -> Outcome<bool> {
    Ok(path.is_file() && plugwright_binary::is_binary(&input::head(path, 64)?))
}

/// Whether `path` is a folder that is named or laid out as a bundle.
pub fn is_bundle(path: &Path) -> bool {
    path.is_dir() && (is_named_as_plug_in(path) || path.join(INFO_PLIST_FILE).is_file())
}

/// The files that hosts read from beside the plug-in at `path`, as far as they are there.
pub fn companions(path: &Path) -> Vec<PathBuf> {
    let extensions = format_of(path).map_or(&[][..], |format| format.facts().companions);
    let beside = |extension| path.components().as_path().with_added_extension(extension);
    extensions.iter().map(beside).filter(|file| file.is_file()).collect()
}

impl Built {
    pub fn open(path: &Path) -> Outcome<Self> {
        if !std::fs::metadata(path).cannot("read", path)?.is_dir() {
            return Ok(Self {
                path: path.to_owned(),
                files: Vec::new(),
                libraries: vec![Binary::read(path)?],
            });
        }
        let files = input::files_below(path)?;
        let mut libraries = Vec::new();
        for file in &files {
            let parts: Vec<&str> = file.split('/').collect();
            let is_in_contents = matches!(parts[..], ["Contents", folder, _] if !["Resources", "Frameworks"].contains(&folder));
            let file = paths::within(path, file);
            // A damaged library must not hide behind a sound one for another system.
            let is_named_so = parts.len() == 3
                && file.file_stem() == path.file_stem()
                && file.extension().is_some_and(|it| it == "so" || Some(it) == path.extension());
            if (is_in_contents || parts.len() == 1) && (is_named_so || is_binary(&file)?) {
                let library = Binary::read(&file)?;
                // Hosts search folders for plug-ins that are one file, so DPF puts one in a folder
                // with its resources.
                let is_one_file =
                    format_of(path).and_then(|format| format.facts().on(library.system));
                let is_one_file = is_one_file
                    .is_some_and(|it| matches!(it.shape, Shape::File | Shape::PlainLibrary));
                libraries.extend((is_in_contents || is_one_file).then_some(library));
            }
        }
        if libraries.is_empty() {
            let fault = BUNDLE_LAYOUT.at(path, format!("`{}` holds no library", path.display()));
            return Err(fault
                .help("hosts look for it in a folder of `Contents`, such as `Contents/MacOS`")
                .into());
        }
        Ok(Self { path: path.to_owned(), files, libraries })
    }

    /// The name without its extension, which a library in a bundle must share.
    pub fn stem(&self) -> String {
        paths::to_text(self.path.file_stem().unwrap_or_default())
    }

    /// The format that the name promises, else every one whose entry point is exported.
    pub fn formats(&self) -> Vec<Format> {
        let is_exported =
            |format: &Format| self.libraries.iter().any(|library| format.is_in(library));
        format_of(&self.path).map_or_else(
            || Format::ALL.iter().copied().filter(is_exported).collect(),
            |format| vec![format],
        )
    }

    /// The formats that it exports, if only in an earlier version, and that ship as a plain library.
    pub fn plain_formats(&self) -> Vec<Format> {
        let is_plain_in = |format: Format, library: &Binary| {
            let shape = format.facts().on(library.system).map(|there| there.shape);
            shape == Some(Shape::PlainLibrary) && (format.is_in(library) || format.was_in(library))
        };
        let has = |format: &Format| self.libraries.iter().any(|it| is_plain_in(*format, it));
        Format::ALL
            .iter()
            .copied()
            .filter(|it| format_of(&self.path).is_none() && has(it))
            .collect()
    }

    /// The format whose hosts would find it under its present name.
    pub fn installed_format(&self) -> Option<Format> {
        format_of(&self.path).or(self.plain_formats().first().copied())
    }

    /// The libraries that hosts load, less those that merely ship beside one.
    pub fn main_libraries(&self) -> impl Iterator<Item = &Binary> {
        let formats = self.formats();
        let is_plug_in = move |library: &Binary| formats.iter().any(|format| format.is_in(library));
        self.libraries.iter().filter(move |library| {
            let is_neighbour = |other: &&Binary| other.path.parent() == library.path.parent();
            is_plug_in(library) || !self.libraries.iter().filter(is_neighbour).any(&is_plug_in)
        })
    }

    /// Whether it is a folder that holds a library for macOS.
    pub fn is_mac_bundle(&self) -> bool {
        self.path.is_dir() && self.libraries.iter().any(|library| library.system == System::MacOs)
    }

    /// Whether it is a Mac bundle that is no plug-in, such as a stand-alone application.
    pub fn is_other_bundle(&self) -> bool {
        self.is_mac_bundle() && !is_named_as_plug_in(&self.path)
    }

    /// The library that this process can load.
    pub fn native_library(&self) -> Outcome<&Binary> {
        let is_main = |library: &&Binary| library.path.file_stem() == self.path.file_stem();
        let native = || self.libraries.iter().filter(|library| library.runs_here());
        native().find(is_main).or_else(|| native().next()).ok_or_else(|| {
            let platforms = quoted_list(self.libraries.iter().map(Binary::platform), "and");
            let fault = INVALID_BINARY.at(
                self.path.clone(),
                format!(
                    "`{}` is built for {platforms}, and cannot be loaded here",
                    self.path.display()
                ),
            );
            fault.help("bundle it for this machine, with no `--target`").into()
        })
    }

    /// The keys of the bundle's Info.plist, if it has one.
    pub fn info_plist(&self) -> Outcome<Option<plist::Dictionary>> {
        let path = self.path.join(INFO_PLIST_FILE);
        if !path.is_file() {
            return Ok(None);
        }
        let bytes = input::bytes(&path, MIB)?;
        let unreadable = |cause| INFO_PLIST.at(path, format!("Info.plist cannot be read: {cause}"));
        Ok(Some(super::plist::dictionary(&bytes, MOST_PLIST_VALUES).map_err(unreadable)?))
    }
}
