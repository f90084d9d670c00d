//! The licence and the README that ship with a plug-in.

use std::path::{Path, PathBuf};

use plugwright_diagnostics::Place;
use plugwright_text::Charset;

use super::release::Release;
use crate::base::faults::{OUTPUT_CONFLICT, UNKNOWN_FILE};
use crate::base::input::{self, MIB};
use crate::base::toml::TomlFile;
use crate::base::{Outcome, repeats};
use crate::model::rules::file_name;
use crate::platforms::installers::Document;

const LIMIT: u64 = 4 * MIB;
const LICENCE_NAMES: &[&str] = &["license", "licence", "copying", "unlicense", "eula"];
const README_NAMES: &[&str] = &["readme"];
/// `COPYING.LESSER` is how the LGPL ships.
const TEXT_EXTENSIONS: [&str; 6] = ["md", "markdown", "txt", "rst", "rtf", "lesser"];

#[derive(clap::Args)]
#[group(id = "documents")]
pub struct Args {
    /// A licence to ship, as plain text or RTF [default: the project's LICENSE or COPYING files]
    #[arg(long = "license", alias = "licence", value_name = "FILE")]
    licences: Vec<PathBuf>,
    /// The README to ship [default: the project's]
    #[arg(long, value_name = "FILE")]
    readme: Option<PathBuf>,
    /// Ship no README
    #[arg(long, conflicts_with = "readme")]
    no_readme: bool,
}

impl Args {
    pub fn of(&self, release: &Release) -> Outcome<Vec<Document>> {
        let package = release.package.as_ref();
        let named = |file: Option<_>| file.map(PathBuf::from).into_iter().collect();
        let folders = folders_of(release);
        let licences = [self.licences.clone(), named(package.and_then(|it| it.license_file()))];
        let licences = licences.into_iter().find(|files| !files.is_empty());
        let licences = licences.unwrap_or_else(|| nearest(&folders, LICENCE_NAMES));
        let readme = self
            .readme
            .clone()
            .or_else(|| package?.readme().map(PathBuf::from).filter(|it| it.is_file()));
        // Of several, the others are translations.
        let readme = readme.or_else(|| {
            nearest(&folders, README_NAMES).into_iter().min_by_key(|it| it.as_os_str().len())
        });
        let readme = readme.filter(|_| !self.no_readme);

        let all = licences
            .iter()
            .map(|path| read(path, true))
            .chain(readme.map(|path| read(&path, false)));
        let all = all.collect::<Outcome<Vec<_>>>()?;
        match repeats(&all, |it| it.name.to_lowercase()).first() {
            Some((_, again)) => {
                let message = format!("two documents would both be `{}`", again.name);
                Err(OUTPUT_CONFLICT.at(Place::Nowhere, message).help("rename one of them").into())
            }
            None => Ok(all),
        }
    }
}

/// The project's folder, and those above it within its workspace. With no project, the current one.
fn folders_of(release: &Release) -> Vec<PathBuf> {
    let own = release.project.as_ref().map(|project| project.dir.clone());
    let Some(own) = own.or_else(|| release.package.as_ref().map(|package| package.dir())) else {
        return vec![".".into()];
    };
    let is_workspace = |folder: &Path| {
        let cargo = TomlFile::read(&folder.join("Cargo.toml")).ok().flatten();
        cargo.is_some_and(|cargo| cargo.get(&["workspace"]).is_some())
    };
    let above = release.package.as_ref().and_then(|_| own.ancestors().position(is_workspace));
    own.ancestors().take(above.unwrap_or(0) + 1).map(Path::to_owned).collect()
}

/// The files of the first folder that has any, such as `LICENSE.txt` or `LICENSE-MIT`.
fn nearest(folders: &[PathBuf], names: &[&str]) -> Vec<PathBuf> {
    let is_named = |path: &PathBuf| {
        let name = path.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
        let is_text = |it: &str| TEXT_EXTENSIONS.contains(&it) || it.parse::<u8>().is_ok();
        name.split(['.', '-', '_']).next().is_some_and(|first| names.contains(&first))
            && name.rsplit_once('.').is_none_or(|(_, extension)| is_text(extension))
            && path.is_file()
    };
    let in_folder = |folder: &PathBuf| {
        let entries = input::entries(folder).unwrap_or_default().into_iter();
        Vec::from_iter(entries.map(|entry| entry.into_path()).filter(is_named))
    };
    folders.iter().map(in_folder).find(|files| !files.is_empty()).unwrap_or_default()
}

fn read(path: &Path, is_licence: bool) -> Outcome<Document> {
    let (bytes, shown) = (input::bytes(path, LIMIT)?, input::shown(path));
    let name = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
    if let Some(cause) = file_name::fault_in(&name) {
        return Err(file_name::RULE.at(shown, cause).into());
    }
    // The file ships as it is, so a wrong guess only shows on an installer's page.
    let text = plugwright_text::decode(&shown, &bytes, Some(Charset::Windows1252))?.source;
    // Word ends its RTF with a zero.
    let text = text.text().trim_end_matches('\0').replace("\r\n", "\n").replace('\r', "\n");
    if text.contains('\0') || text.starts_with("%PDF") {
        let message = format!("`{}` is not text, so an installer cannot show it", shown.display());
        return Err(UNKNOWN_FILE.at(shown, message).help("save it as plain text or RTF").into());
    }
    Ok(Document { name, is_licence, bytes, text })
}

/// The documents of all plug-ins, each once. Two that differ under one name go into folders that
/// are named after their plug-ins.
pub fn of_all(releases: &[Release]) -> Vec<Document> {
    let every = || {
        releases.iter().flat_map(|release| release.documents.iter().map(move |it| (release, it)))
    };
    let mut all: Vec<Document> = Vec::new();
    for (release, document) in every() {
        let is_rival = |other: &Document| {
            other.name.eq_ignore_ascii_case(&document.name) && other.bytes != document.bytes
        };
        if all.iter().all(|kept| kept.bytes != document.bytes) {
            let has_rival = every().any(|(_, other)| is_rival(other));
            let folder =
                if has_rival { file_name::nearest(&release.stem) + "/" } else { String::new() };
            all.push(Document { name: folder + &document.name, ..document.clone() });
        }
    }
    all
}
