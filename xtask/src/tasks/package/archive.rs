//! The zip archive of one plug-in.

use std::collections::BTreeSet;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use plugwright_archives::Data;
use plugwright_diagnostics::{Diagnostics, quoted_list};
use plugwright_zip::{Directory, Mode};

use super::release::Release;
use crate::base::output::{Contents, DESKTOP_INI, Scratch};
use crate::base::{Outcome, input, paths};
use crate::model::built::rules::LOST_FROM_ARCHIVE;

/// Gives its path in `scratch`.
pub fn write(release: &Release, scratch: &mut Scratch) -> Outcome<PathBuf> {
    let files = release.files();
    let has_icon = BTreeSet::from_iter(
        files.files().filter_map(|(path, _)| path.strip_suffix(DESKTOP_INI)?.strip_suffix('/')),
    );
    scratch.write(&release.archive_name(), |archive| {
        let mut directory = Directory::default();
        for (path, _) in files.iter().filter(|(_, contents)| contents.is_none()) {
            let mode = if has_icon.contains(path) { Mode::SystemFolder } else { Mode::Folder };
            directory.append(archive, &paths::bytes_of_text(path), &[], mode, io::empty())?;
        }
        for (path, contents) in files.files() {
            let mode = match contents {
                Contents::Link(_) => Mode::Link,
                _ if contents.runs() => Mode::Executable,
                _ => Mode::File,
            };
            directory.append(
                archive,
                &paths::bytes_of_text(path),
                &[],
                mode,
                contents.reader()?,
            )?;
        }
        let size = directory.finish(archive)?;
        archive.flush().and_then(|()| archive.get_ref().set_len(size))
    })
}

/// An archive's name does not say which formats it holds, so one with fewer takes the same name.
pub fn losses(release: &Release, out_dir: &Path) -> Diagnostics {
    let earlier = paths::within(out_dir, &release.archive_name());
    let zip = earlier.is_file().then(|| input::open_earlier(&earlier, u64::MAX).ok()).flatten();
    let held = zip.and_then(|zip| plugwright_zip::paths(zip).ok()).unwrap_or_default();
    let outermost = |path: &[u8]| {
        String::from_utf8_lossy(path).split('/').next().unwrap_or_default().to_owned()
    };
    let held = BTreeSet::from_iter(held.iter().map(|path| outermost(path)));
    let files = release.files();
    let lost =
        &held - &files.iter().map(|(path, _)| outermost(&paths::bytes_of_text(path))).collect();
    let message =
        format!("the archive takes the place of one that also held {}", quoted_list(&lost, "and"));
    let help = "to keep both, package all formats in one run, or give each run its own `--out-dir`";
    let warning = || LOST_FROM_ARCHIVE.at(input::shown(&earlier), message).help(help);
    (!lost.is_empty()).then(warning).into_iter().collect()
}
