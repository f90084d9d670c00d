//! Text in the forms that Windows and MFX use.

use std::ptr;
use std::slice;

use windows_sys::Win32::Globalization::{CP_ACP, MultiByteToWideChar, WideCharToMultiByte};

use super::com::{E_INVALIDARG, E_POINTER, Outcome, require};

/// UTF-16, with a zero at its end.
pub(super) fn wide(text: &str) -> Vec<u16> {
    text.encode_utf16().chain([0]).collect()
}

/// As many whole characters as fit before a zero.
pub(super) fn wide_array<const N: usize>(text: &str) -> [u16; N] {
    let (mut array, mut length) = ([0; N], 0);
    for character in text.chars() {
        if length + character.len_utf16() >= N {
            break;
        }
        length += character.encode_utf16(&mut array[length..]).len();
    }
    array
}

/// # Safety
///
/// `text` is null, or ends in a zero.
pub(super) unsafe fn from_wide(text: *const u16) -> Option<String> {
    // SAFETY: as the caller promises.
    (!text.is_null()).then(|| unsafe {
        let length = (0..).take_while(|&index| *text.add(index) != 0).count();
        String::from_utf16_lossy(slice::from_raw_parts(text, length))
    })
}

/// Reads text in the system's code page, up to its first zero.
pub(super) fn from_narrow(bytes: &[u8]) -> String {
    let length = bytes.iter().take_while(|&&byte| byte != 0).count();
    let mut units = vec![0; length];
    // SAFETY: both lengths are those of the buffers.
    let made = unsafe {
        MultiByteToWideChar(
            CP_ACP,
            0,
            bytes.as_ptr(),
            length as i32,
            units.as_mut_ptr(),
            length as i32,
        )
    };
    String::from_utf16_lossy(&units[..made.max(0) as usize])
}

/// Writes as many whole characters as fit before a zero, in the system's code page.
///
/// # Safety
///
/// `buffer` is null, or valid for writing `size` bytes.
pub(super) unsafe fn write_narrow(text: &str, buffer: *mut u8, size: i32) -> Outcome {
    require(!buffer.is_null(), E_POINTER)?;
    require(size > 0, E_INVALIDARG)?;
    let mut bytes = Vec::new();
    for character in text.chars() {
        let (mut units, mut narrow) = ([0; 2], [0; 8]);
        let units = character.encode_utf16(&mut units);
        // SAFETY: both lengths are those of the buffers.
        let made = unsafe {
            let (from, length, to) = (units.as_ptr(), units.len() as i32, narrow.as_mut_ptr());
            WideCharToMultiByte(CP_ACP, 0, from, length, to, 8, ptr::null(), ptr::null_mut())
        };
        let narrow = &narrow[..made.max(0) as usize];
        if bytes.len() + narrow.len() >= size as usize {
            break;
        }
        bytes.extend_from_slice(narrow);
    }
    bytes.push(0);
    // SAFETY: there are at most `size` bytes.
    unsafe { buffer.copy_from_nonoverlapping(bytes.as_ptr(), bytes.len()) };
    Ok(())
}
