//! The payload of a Mac package: POSIX's cpio format, which is also called odc, in gzip.

use std::io::{self, Write};

use flate2::Compression;
use flate2::write::GzEncoder;

use crate::{Data, Tree, copy, mode, size, too_large};

/// The largest numbers that six and eleven octal digits hold.
const MOST_SHORT: u64 = 0o777_777;
const MOST_LONG: u64 = 0o77_777_777_777;

/// Writes the folder `.` and all of `tree` below it. `modified` is in seconds since 1970.
pub fn write<D: Data>(tree: &Tree<D>, modified: u32, to: impl Write) -> io::Result<()> {
    let mut archive = GzEncoder::new(to, Compression::default());
    let below = tree.iter().map(|(path, data)| (format!("./{path}"), data));
    for (inode, (path, data)) in (1..).zip([(".".to_owned(), None)].into_iter().chain(below)) {
        let size = size(data)?;
        archive.write_all(header(inode, mode(data), modified, &path, size)?.as_bytes())?;
        data.map_or(Ok(()), |data| copy(data, size, &mut archive))?;
    }
    archive.write_all(header(0, 0, 0, "TRAILER!!!", 0)?.as_bytes())?;
    archive.finish().map(drop)
}

fn header(inode: u64, mode: u32, modified: u32, path: &str, size: u64) -> io::Result<String> {
    let path_size = path.len() as u64 + 1;
    if inode.max(path_size) > MOST_SHORT || size > MOST_LONG {
        return Err(too_large("a payload holds 262,143 files, each under 8 GiB"));
    }
    let (device, user, group, links, special_device) = (0, 0, 0, 1, 0);
    Ok(format!(
        "070707{device:06o}{inode:06o}{mode:06o}{user:06o}{group:06o}{links:06o}\
         {special_device:06o}{modified:011o}{path_size:06o}{size:011o}{path}\0"
    ))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_field_never_grows() {
        assert_eq!(header(MOST_SHORT, 0o100_644, u32::MAX, "", MOST_LONG).unwrap().len(), 76 + 1);
        assert!(header(MOST_SHORT + 1, 0, 0, "", 0).is_err());
        assert!(header(1, 0, 0, "", MOST_LONG + 1).is_err());
    }
}
