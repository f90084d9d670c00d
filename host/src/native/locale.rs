//! Puts the C library in a locale with a decimal comma, as a host in much of the world does.

use std::ffi::{CStr, c_char, c_int};
use std::{env, fs, process};

const LC_NUMERIC: c_int = if cfg!(target_os = "linux") { 1 } else { 4 };
/// The user's own, and then German and French as each system spells them.
const NAMES: &[&CStr] = &[c"", c"de_DE.UTF-8", c"de_DE", c"de-DE", c"German", c"fr_FR.UTF-8"];

unsafe extern "C" {
    fn setlocale(category: c_int, name: *const c_char) -> *const c_char;
    /// The structure starts with the decimal point.
    fn localeconv() -> *const *const c_char;
}

/// False if there is no such locale. Call it before any plug-in is loaded.
pub fn use_decimal_comma() -> bool {
    NAMES.iter().any(|name| has_comma(name))
        || (cfg!(all(target_os = "linux", target_env = "gnu")) && use_our_own())
}

fn has_comma(name: &CStr) -> bool {
    // SAFETY: no other thread uses the locale, and the decimal point is a C string.
    unsafe { !setlocale(LC_NUMERIC, name.as_ptr()).is_null() && **localeconv() as u8 == b',' }
}

/// Most build machines have no locale installed, so glibc is given one for as long as it reads it.
fn use_our_own() -> bool {
    let folder = env::temp_dir().join(format!("plugwright-locale-{}", process::id()));
    if fs::create_dir(&folder).is_err() {
        return false;
    }
    let is_written = fs::create_dir(folder.join("comma"))
        .and_then(|()| fs::write(folder.join("comma/LC_NUMERIC"), numeric_file()))
        .is_ok();
    let before = env::var_os("LOCPATH");
    // SAFETY: the only other thread reads a pipe.
    let is_used = unsafe {
        env::set_var("LOCPATH", &folder);
        let is_used = is_written && has_comma(c"comma");
        before.map_or_else(|| env::remove_var("LOCPATH"), |it| env::set_var("LOCPATH", it));
        is_used
    };
    // What is left of a failure here is a few bytes in a folder that the system clears.
    let _ = fs::remove_dir_all(&folder);
    is_used
}

/// As `localedef` writes it: a magic number, a count, each item's offset, and the items.
fn numeric_file() -> Vec<u8> {
    const MAGIC: u32 = 0x2003_1114;
    // The decimal point, the separator of thousands and its grouping; the first two again as wide
    // characters; and the character set. Each is padded to a word.
    let wide_comma = u32::from(b',').to_ne_bytes();
    let items: [&[u8]; 6] = [b",\0\0\0", &[0; 4], &[0; 4], &wide_comma, &[0; 4], b"UTF-8\0\0\0"];
    let count = items.len() as u32;
    let offsets = (0..count).map(|index| 4 * (2 + count + index));
    let header = [MAGIC, count].into_iter().chain(offsets).flat_map(u32::to_ne_bytes);
    header.chain(items.concat()).collect()
}
