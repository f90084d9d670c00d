//! What a file has beside its bytes.

use std::fs::{self, File};
use std::path::Path;
use std::time::SystemTime;

use crate::base::Outcome;
use crate::base::input::IoContext;

/// When the file at `path` was last changed, if there is one.
pub fn modified(path: &Path) -> Option<SystemTime> {
    fs::metadata(path).ok().filter(fs::Metadata::is_file)?.modified().ok()
}

pub fn set_modified(path: &Path, time: SystemTime) -> Outcome {
    // Windows asks for the right to write. Elsewhere that would fail on a program that is running.
    let file = File::options().read(true).write(cfg!(windows)).open(path);
    file.and_then(|file| file.set_modified(time)).cannot("set the time of", path)
}

/// Sets the type and the creator in the Finder's information, where macOS keeps it. Zeros leave a
/// code as it is.
#[cfg(any(target_os = "linux", target_os = "macos"))]
pub fn set_finder_codes(path: &Path, codes: [[u8; 4]; 2]) -> Outcome {
    use rustix::fs::{XattrFlags, getxattr, setxattr};
    const NAME: &str = "com.apple.FinderInfo";
    let mut info = [0; 32];
    // It fails just where the file has none yet.
    let _ = getxattr(path, NAME, &mut info[..]);
    for (place, code) in info.chunks_mut(4).zip(codes).filter(|(_, code)| *code != [0; 4]) {
        place.copy_from_slice(&code);
    }
    let set = setxattr(path, NAME, &info, XattrFlags::empty());
    set.map_err(std::io::Error::from).cannot("set the Finder's codes of", path)
}

#[cfg(not(any(target_os = "linux", target_os = "macos")))]
pub fn set_finder_codes(path: &Path, _: [[u8; 4]; 2]) -> Outcome {
    Err(std::io::ErrorKind::Unsupported.into()).cannot("set the Finder's codes of", path)
}
