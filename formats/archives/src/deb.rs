//! A Debian binary package, after deb(5): an `ar` archive of a version and two tar files.

use std::io::{self, Seek, SeekFrom, Write};

use flate2::Compression;
use flate2::write::GzEncoder;

pub use crate::time::date;
use crate::{Data, Tree, copy, mode, too_large};

const BLOCK_BYTES: usize = 512;
/// The room for a path in a tar header.
const NAME_BYTES: usize = 100;
/// Eleven octal digits.
const MOST_FILE_BYTES: u64 = 0o77_777_777_777;
const MEMBER_HEADER_BYTES: usize = 60;
/// Ten decimal digits.
const MOST_MEMBER_BYTES: u64 = 9_999_999_999;

/// Writes a package. `control` holds the file `control`, and `files` start at the system's root.
/// `modified` is in seconds since 1970.
pub fn write<D: Data, W: Write + Seek>(
    control: &Tree<D>,
    files: &Tree<D>,
    modified: u32,
    to: &mut W,
) -> io::Result<()> {
    to.write_all(b"!<arch>\n")?;
    member("debian-binary", modified, to, |to| to.write_all(b"2.0\n"))?;
    member("control.tar.gz", modified, to, |to| tar(control, modified, to))?;
    member("data.tar.gz", modified, to, |to| tar(files, modified, to))
}

fn member<W: Write + Seek>(
    name: &str,
    modified: u32,
    to: &mut W,
    write_body: impl FnOnce(&mut W) -> io::Result<()>,
) -> io::Result<()> {
    // The header comes first and has the size, so it is written last.
    let start = to.stream_position()?;
    to.write_all(&[0; MEMBER_HEADER_BYTES])?;
    write_body(to)?;
    let end = to.stream_position()?;
    let size = end - start - MEMBER_HEADER_BYTES as u64;
    if size > MOST_MEMBER_BYTES {
        return Err(too_large("a Debian package holds under 10 GB"));
    }
    to.seek(SeekFrom::Start(start))?;
    writeln!(to, "{name:<16}{modified:<12}0     0     100644  {size:<10}`")?;
    to.seek(SeekFrom::Start(end))?;
    if size % 2 == 1 { to.write_all(b"\n") } else { Ok(()) }
}

/// In GNU's format, since dpkg does not read the long names of POSIX's.
fn tar(tree: &Tree<impl Data>, modified: u32, to: impl Write) -> io::Result<()> {
    let mut archive = GzEncoder::new(to, Compression::default());
    for (path, data) in [("", None)].into_iter().chain(tree.iter()) {
        let slash = if data.is_none() && !path.is_empty() { "/" } else { "" };
        let (path, target) = (format!("./{path}{slash}"), data.and_then(Data::link));
        let file = data.filter(|_| target.is_none());
        let entry = Header {
            kind: data.map_or(b'5', |_| if target.is_some() { b'2' } else { b'0' }),
            path: &path,
            target: target.unwrap_or_default(),
            mode: mode(data) & 0o777,
            size: file.map_or(Ok(0), Data::size)?,
            modified,
        };
        // A name that does not fit its field is the body of an entry that goes before.
        for (kind, name) in [(b'K', entry.target), (b'L', entry.path)] {
            if name.len() >= NAME_BYTES {
                let size = name.len() as u64 + 1;
                let long = Header { kind, path: "././@LongLink", target: "", size, ..entry };
                long.write(&mut archive, |to| write!(to, "{name}\0"))?;
            }
        }
        entry.write(&mut archive, |to| file.map_or(Ok(()), |it| copy(it, entry.size, to)))?;
    }
    archive.write_all(&[0; 2 * BLOCK_BYTES])?;
    archive.finish().map(drop)
}

#[derive(Clone, Copy)]
struct Header<'a> {
    kind: u8,
    path: &'a str,
    target: &'a str,
    mode: u32,
    size: u64,
    modified: u32,
}

impl Header<'_> {
    fn write<W: Write>(
        &self,
        to: &mut W,
        write_body: impl FnOnce(&mut W) -> io::Result<()>,
    ) -> io::Result<()> {
        let Self { kind, path, target, mode, size, modified } = *self;
        if size > MOST_FILE_BYTES {
            return Err(too_large("a file in a Debian package is under 8 GiB"));
        }
        const CHECKSUM_AT: usize = 148;
        // The checksum is summed as if it were spaces.
        let numbers =
            format!("{mode:07o}\0{0:07o}\0{0:07o}\0{size:011o}\0{modified:011o}\0        ", 0);
        let fields: [(&[u8], usize); 7] = [
            (path.as_bytes(), NAME_BYTES),
            (numbers.as_bytes(), numbers.len()),
            (&[kind], 1),
            (target.as_bytes(), NAME_BYTES),
            (b"ustar  ", 8),
            (b"root", 32),
            (b"root", 32),
        ];
        let mut block = Vec::new();
        for (field, width) in fields {
            block.extend(field.iter().copied().chain(std::iter::repeat(0)).take(width));
        }
        block.resize(BLOCK_BYTES, 0);
        let sum: u32 = block.iter().copied().map(u32::from).sum();
        write!(&mut block[CHECKSUM_AT..], "{sum:06o}\0")?;
        to.write_all(&block)?;
        write_body(to)?;
        let padding = size.next_multiple_of(BLOCK_BYTES as u64) - size;
        to.write_all(&[0; BLOCK_BYTES][..padding as usize])
    }
}
