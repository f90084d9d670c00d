//! Where this library is, for when the host does not say.

use std::path::PathBuf;

/// The folder that holds the library, or on macOS its bundle.
#[cfg(unix)]
pub(super) fn of_this_library() -> Option<PathBuf> {
    use std::ffi::{CStr, OsStr, c_char, c_int, c_void};
    use std::os::unix::ffi::OsStrExt;
    use std::path::Path;

    unsafe extern "C" {
        /// Fills in a `Dl_info`: four pointers, of which the first is the file's path.
        fn dladdr(address: *const c_void, info: *mut [*const c_char; 4]) -> c_int;
    }

    let mut info = [std::ptr::null(); 4];
    // SAFETY: the address is that of a function, and the path lasts while this library is loaded.
    let path = unsafe {
        let is_found = dladdr(of_this_library as *const c_void, &mut info) != 0;
        (is_found && !info[0].is_null()).then(|| CStr::from_ptr(info[0]))?
    };
    let folder = Path::new(OsStr::from_bytes(path.to_bytes())).parent()?;
    let levels = if folder.ends_with("Contents/MacOS") { 3 } else { 0 };
    folder.ancestors().nth(levels).map(PathBuf::from)
}

#[cfg(not(unix))]
pub(super) fn of_this_library() -> Option<PathBuf> {
    None
}
