//! Finds the files that a source names, as the case-blind systems it was written on would.

use std::path::{Component, Path, PathBuf};

use plugwright_diagnostics::{Diagnostics, Source};

/// The assembler's only way to files.
pub trait Files {
    /// The text at exactly this path, or `None` if no file is there.
    fn read(&mut self, path: &Path) -> Result<Option<Source>, Diagnostics>;

    /// The names in a folder, where an empty path is the current one. None if it cannot be read.
    fn list(&mut self, folder: &Path) -> Vec<String>;

    /// Like [`read`](Self::read), but `\` may divide folders, letters may be in another case, and
    /// `.asm` may be left off.
    fn find(&mut self, folder: &Path, name: &str) -> Result<Option<Source>, Diagnostics> {
        let plain = portable(&folder.to_string_lossy()).join(portable(name));
        let mut extended = plain.clone().into_os_string();
        extended.push(".asm");
        // `include 'io'` means `io.asm`, even beside a file that is called `io`.
        let paths = match plain.extension() {
            Some(_) => [plain, extended.into()],
            None => [extended.into(), plain],
        };
        for path in paths {
            if let Some(source) = self.read(&path)? {
                return Ok(Some(source));
            }
            let other = respelled(self, &path).filter(|other| *other != path);
            if let Some(source) = other.map(|other| self.read(&other)).transpose()?.flatten() {
                return Ok(Some(source));
            }
        }
        Ok(None)
    }
}

fn portable(name: &str) -> PathBuf {
    let path = PathBuf::from(name.replace('\\', "/"));
    path.components().filter(|&part| part != Component::CurDir).collect()
}

/// `path` with each part spelled as its folder has it. It works up from the end, since a folder far
/// above may be large and is nearly always spelled right.
fn respelled(files: &mut (impl Files + ?Sized), path: &Path) -> Option<PathBuf> {
    let (Some(folder), Some(last)) = (path.parent(), path.components().next_back()) else {
        return Some(path.to_owned());
    };
    let (mut folder, mut names) = (folder.to_owned(), files.list(folder));
    if names.is_empty() {
        folder = respelled(files, &folder)?;
        names = files.list(&folder);
    }
    let Component::Normal(wanted) = last else { return Some(folder.join(last)) };
    names.retain(|name| wanted.eq_ignore_ascii_case(name));
    Some(folder.join(names.iter().min_by_key(|name| (wanted != name.as_str(), *name))?))
}
