//! A plug-in that has been built, by us or by anyone: one library, or a bundle folder.

pub mod check;
pub mod rules;

use std::path::{Path, PathBuf};

use plugwright_diagnostics::quoted_list;

use self::rules::{BUNDLE_LAYOUT, INFO_PLIST};
use super::binary::{Binary, System};
use super::format::Format;
use crate::base::Outcome;
use crate::base::faults::INVALID_BINARY;
use crate::base::input::{self, IoContext, MIB};

const INFO_PLIST_FILE: &str = "Contents/Info.plist";
/// A binary plist can refer to one value many times over.
const MAX_PLIST_EVENTS: usize = 10_000;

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
    let is_library = || input::head(path, 64).is_ok_and(|head| plugwright_binary::is_binary(&head));
    format_of(path).is_some() || (path.is_file() && is_library())
}

/// Whether `path` is a folder that is named or laid out as a bundle.
pub fn is_bundle(path: &Path) -> bool {
    path.is_dir() && (format_of(path).is_some() || path.join(INFO_PLIST_FILE).is_file())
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
            let may_be_library = matches!(parts[..], ["Contents", folder, _] if !["Resources", "Frameworks"].contains(&folder));
            let file = path.join(file);
            if may_be_library
                && file.is_file()
                && plugwright_binary::is_binary(&input::head(&file, 64)?)
            {
                libraries.push(Binary::read(&file)?);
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
        self.path.file_stem().unwrap_or_default().to_string_lossy().into_owned()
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
        let unreadable = |cause: &dyn std::fmt::Display| {
            INFO_PLIST.at(path.clone(), format!("Info.plist cannot be read: {cause}"))
        };
        let events: Vec<_> = plist::stream::Reader::new(std::io::Cursor::new(bytes))
            .take(MAX_PLIST_EVENTS + 1)
            .collect();
        if events.len() > MAX_PLIST_EVENTS {
            return Err(unreadable(&format!(
                "it has more than {MAX_PLIST_EVENTS} keys and values"
            ))
            .into());
        }
        let value = plist::Value::from_events(events).map_err(|cause| unreadable(&cause))?;
        Ok(Some(
            value.into_dictionary().ok_or_else(|| unreadable(&"it does not hold a dictionary"))?,
        ))
    }
}
