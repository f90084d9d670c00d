//! Writes and deletes the keys that the generated code lists. Windows chooses the 32- or 64-bit view.

use std::ptr;

use windows_sys::Win32::Foundation::{ERROR_FILE_NOT_FOUND, ERROR_SUCCESS, HMODULE};
use windows_sys::Win32::System::LibraryLoader::{
    GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS, GET_MODULE_HANDLE_EX_FLAG_UNCHANGED_REFCOUNT,
    GetModuleFileNameW, GetModuleHandleExW,
};
use windows_sys::Win32::System::Registry::{
    HKEY, KEY_SET_VALUE, REG_BINARY, REG_SZ, RegCloseKey, RegCreateKeyExW, RegDeleteTreeW,
    RegSetValueExW,
};

use super::com::{E_FAIL, HResult, LIVE_OBJECTS, Outcome, require};
use super::text::wide;
use crate::{ComServer, RegistryData};

const LONGEST_PATH: usize = 32 * 1024;

pub(super) fn write(root: HKEY, server: &ComServer) -> Outcome {
    let library = library_path()?;
    for (path, values) in server.keys {
        let key = Key::create(root, path)?;
        for (name, data) in *values {
            match data {
                RegistryData::Text(text) => key.set_text(name, &wide(text)),
                RegistryData::LibraryPath => key.set_text(name, &library),
                RegistryData::Bytes(bytes) => key.set(name, REG_BINARY, bytes),
            }?;
        }
    }
    Ok(())
}

/// Deletes all that it can, and gives the first failure.
pub(super) fn delete(root: HKEY, server: &ComServer) -> Outcome {
    // SAFETY: the path ends in a zero.
    let delete = |path| unsafe { RegDeleteTreeW(root, wide(path).as_ptr()) };
    let errors = server.keys.iter().rev().map(|(path, _)| delete(path));
    errors.filter(|&error| error != ERROR_FILE_NOT_FOUND).map(outcome_of).fold(Ok(()), Result::and)
}

/// This library, as Windows knows it.
pub(super) fn module() -> HMODULE {
    let flags =
        GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | GET_MODULE_HANDLE_EX_FLAG_UNCHANGED_REFCOUNT;
    let mut module = ptr::null_mut();
    // SAFETY: with these flags, the name is any address inside the library.
    unsafe { GetModuleHandleExW(flags, ptr::from_ref(&LIVE_OBJECTS).cast(), &mut module) };
    module
}

/// With the zero at its end.
fn library_path() -> Outcome<Vec<u16>> {
    let (module, mut path) = (module(), vec![0; LONGEST_PATH]);
    // SAFETY: the length is the buffer's.
    let length =
        unsafe { GetModuleFileNameW(module, path.as_mut_ptr(), LONGEST_PATH as u32) } as usize;
    require(!module.is_null() && (1..LONGEST_PATH).contains(&length), E_FAIL)?;
    path.truncate(length + 1);
    Ok(path)
}

fn outcome_of(error: u32) -> Outcome {
    require(error == ERROR_SUCCESS, HResult(0x8007_0000 | error & 0xFFFF))
}

struct Key(HKEY);

impl Key {
    fn create(root: HKEY, path: &str) -> Outcome<Self> {
        let (path, mut key) = (wide(path), ptr::null_mut());
        // SAFETY: the path ends in a zero, and the null arguments are optional.
        outcome_of(unsafe {
            RegCreateKeyExW(
                root,
                path.as_ptr(),
                0,
                ptr::null(),
                0,
                KEY_SET_VALUE,
                ptr::null(),
                &mut key,
                ptr::null_mut(),
            )
        })?;
        Ok(Self(key))
    }

    fn set_text(&self, name: &str, text: &[u16]) -> Outcome {
        self.set(name, REG_SZ, &Vec::from_iter(text.iter().flat_map(|unit| unit.to_le_bytes())))
    }

    fn set(&self, name: &str, kind: u32, data: &[u8]) -> Outcome {
        // SAFETY: the name ends in a zero, and the length is the data's.
        outcome_of(unsafe {
            RegSetValueExW(self.0, wide(name).as_ptr(), 0, kind, data.as_ptr(), data.len() as u32)
        })
    }
}

impl Drop for Key {
    fn drop(&mut self) {
        // SAFETY: the key is open, and is not used again.
        unsafe { RegCloseKey(self.0) };
    }
}
