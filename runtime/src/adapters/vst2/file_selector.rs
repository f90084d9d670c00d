//! The host's own dialog for choosing files.

use std::ffi::{CString, c_char};
use std::path::PathBuf;
use std::ptr;

use vst2_sys::host_opcodes::{CLOSE_FILE_SELECTOR, OPEN_FILE_SELECTOR};

use super::Vst2Host;
use super::abi::{c_array, read_c_string};
use super::processor::entries;

/// What to ask the user for.
#[derive(Clone, Copy, Debug, Default)]
pub struct FileSelector<'a> {
    /// What is to be chosen.
    pub action: FileAction,
    /// The dialog's title.
    pub title: &'a str,
    /// Where to start, or nothing.
    pub initial_path: &'a str,
    /// The kinds of file to offer.
    pub types: &'a [FileType<'a>],
}

/// What is to be chosen.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum FileAction {
    /// One file to read.
    #[default]
    Load = 0,
    /// One file to write.
    Save = 1,
    /// Several files to read.
    LoadMany = 2,
    /// A folder.
    Folder = 3,
}

/// A kind of file.
#[derive(Clone, Copy, Debug)]
pub struct FileType<'a> {
    /// What the user sees, such as `Wave file`.
    pub name: &'a str,
    /// Without its dot.
    pub extension: &'a str,
}

#[repr(C)]
struct RawType {
    name: [c_char; 128],
    mac_type: [c_char; 8],
    windows_extension: [c_char; 8],
    unix_extension: [c_char; 8],
    mime_types: [[c_char; 128]; 2],
}

#[repr(C)]
struct RawSelector {
    action: i32,
    kind: i32,
    mac_creator: i32,
    type_count: i32,
    types: *mut RawType,
    title: [c_char; 1024],
    initial_path: *const c_char,
    path: *mut c_char,
    path_size: i32,
    paths: *mut *mut c_char,
    path_count: i32,
    for_the_host: isize,
    reserved: [u8; 116],
}

impl Vst2Host {
    /// Shows the dialog and waits for it. The list is empty if the user cancels, or if the host has
    /// no such dialog: `can_do(c"openFileSelector")` tells which.
    pub fn select_files(&self, selector: &FileSelector<'_>) -> Vec<PathBuf> {
        let mut types: Vec<RawType> = selector.types.iter().map(raw_type).collect();
        let initial_path = CString::new(selector.initial_path).ok().filter(|path| !path.is_empty());
        let mut raw = RawSelector {
            action: selector.action as i32,
            kind: 0,
            mac_creator: 0,
            type_count: types.len() as i32,
            types: if types.is_empty() { ptr::null_mut() } else { types.as_mut_ptr() },
            title: c_array(selector.title),
            initial_path: initial_path.as_ref().map_or(ptr::null(), |path| path.as_ptr()),
            // Null asks the host for memory of its own, which the closing call frees.
            path: ptr::null_mut(),
            path_size: 0,
            paths: ptr::null_mut(),
            path_count: 0,
            for_the_host: 0,
            reserved: [0; 116],
        };
        // SAFETY: the structure and all that it points to outlive both calls, and the paths are
        // copied between the two.
        unsafe {
            if self.call(OPEN_FILE_SELECTOR, 0, 0, (&raw mut raw).cast(), 0.0) == 0 {
                return Vec::new();
            }
            let chosen: Vec<_> = match selector.action {
                FileAction::LoadMany => {
                    entries(raw.paths).take(raw.path_count.max(0) as usize).collect()
                }
                _ => vec![raw.path],
            };
            let paths = chosen.into_iter().filter_map(|path| read_c_string(path));
            let paths = paths.filter(|path| !path.is_empty()).map(PathBuf::from).collect();
            self.call(CLOSE_FILE_SELECTOR, 0, 0, (&raw mut raw).cast(), 0.0);
            paths
        }
    }
}

fn raw_type(file_type: &FileType<'_>) -> RawType {
    RawType {
        name: c_array(file_type.name),
        mac_type: [0; 8],
        windows_extension: c_array(file_type.extension),
        unix_extension: c_array(file_type.extension),
        mime_types: [[0; 128]; 2],
    }
}
