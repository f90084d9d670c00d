use std::io::{self, BufRead, BufReader, Read, Seek, SeekFrom, Write};

use miniz_oxide::deflate::core::{
    CompressorOxide, TDEFLFlush, TDEFLStatus, compress_to_output, create_comp_flags_from_zip_params,
};

use crate::TooLargeError;

const MADE_ON_UNIX: u16 = 3 << 8;
/// 2.0, the first with folders and deflate.
const VERSION: u16 = 20;
const UTF8_PATH: u16 = 1 << 11;
const STORED: u16 = 0;
const DEFLATED: u16 = 8;
const DEFLATE_LEVEL: i32 = 6;
const MIDNIGHT: u16 = 0;
const FIRST_OF_JANUARY_1980: u16 = 1 << 5 | 1;
const DOS_SYSTEM: u32 = 0x04;
const DOS_FOLDER: u32 = 0x10;
/// Without the path and the extra fields.
const LOCAL_HEADER_BYTES: usize = 30;

/// What an entry is, and so which Unix permissions it gets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Mode {
    /// `rwxr-xr-x`, with no contents.
    Folder,
    /// A folder with Windows' system attribute, without which Explorer ignores its `desktop.ini`.
    SystemFolder,
    /// `rw-r--r--`.
    File,
    /// `rwxr-xr-x`.
    Executable,
    /// A symbolic link, whose contents are the path that it leads to.
    Link,
}

/// The list of an archive's entries, for writing one whose files are never held in memory.
///
/// An archive that outgrows the format fails with [`io::ErrorKind::FileTooLarge`].
#[derive(Debug, Default)]
pub struct Directory {
    headers: Vec<u8>,
    count: usize,
}

impl Directory {
    /// Writes an entry at the position of `archive`. See [`Entry`](crate::Entry) for its parts.
    pub fn append(
        &mut self,
        archive: &mut (impl Write + Seek),
        path: &[u8],
        extra: &[u8],
        mode: Mode,
        mut contents: impl Read + Seek,
    ) -> io::Result<()> {
        let (slash, attributes): (&[u8], u32) = match mode {
            Mode::Folder => (b"/", 0o040_755 << 16 | DOS_FOLDER),
            Mode::SystemFolder => (b"/", 0o040_755 << 16 | DOS_FOLDER | DOS_SYSTEM),
            Mode::File => (b"", 0o100_644 << 16),
            Mode::Executable => (b"", 0o100_755 << 16),
            Mode::Link => (b"", 0o120_777 << 16),
        };
        let path = [path, slash].concat();
        let flags = if !path.is_ascii() && str::from_utf8(&path).is_ok() { UTF8_PATH } else { 0 };

        // The header comes first and has the sizes, so it is written last.
        let start = archive.stream_position()?;
        let body = start + (LOCAL_HEADER_BYTES + path.len() + extra.len()) as u64;
        archive.seek(SeekFrom::Start(body))?;
        let (check, size) = deflate(&mut contents, archive)?;
        let method = if archive.stream_position()? - body < size { DEFLATED } else { STORED };
        if method == STORED {
            archive.seek(SeekFrom::Start(body))?;
            contents.rewind()?;
            io::copy(&mut contents, archive)?;
        }
        let end = archive.stream_position()?;

        let in_both_headers = [
            [VERSION, flags, method, MIDNIGHT, FIRST_OF_JANUARY_1980]
                .map(u16::to_le_bytes)
                .concat(),
            [check, long(end - body)?, long(size)?].map(u32::to_le_bytes).concat(),
            [short(path.len())?, short(extra.len())?].map(u16::to_le_bytes).concat(),
        ]
        .concat();
        archive.seek(SeekFrom::Start(start))?;
        archive.write_all(&[b"PK\x03\x04", &*in_both_headers, &path, extra].concat())?;
        archive.seek(SeekFrom::Start(end))?;

        self.headers.extend(b"PK\x01\x02");
        self.headers.extend((MADE_ON_UNIX | VERSION).to_le_bytes());
        self.headers.extend(&in_both_headers);
        // No comment, the first disk, and not marked as text.
        self.headers.extend([0; 6]);
        self.headers.extend([attributes, long(start)?].map(u32::to_le_bytes).concat());
        self.headers.extend([&path, extra].concat());
        self.count += 1;
        Ok(())
    }

    /// Ends the archive, and gives its size. Cut it to that, since a file that deflating made larger
    /// may have left bytes past the end.
    pub fn finish(self, archive: &mut (impl Write + Seek)) -> io::Result<u64> {
        let (count, start) = (short(self.count)?, long(archive.stream_position()?)?);
        let size = long(self.headers.len() as u64)?;
        archive.write_all(&self.headers)?;
        archive.write_all(b"PK\x05\x06")?;
        archive.write_all(&[0, 0, count, count].map(u16::to_le_bytes).concat())?;
        archive.write_all(&[size, start].map(u32::to_le_bytes).concat())?;
        archive.write_all(&[0, 0])?;
        archive.stream_position()
    }
}

/// Gives the CRC-32 and the size of what it read.
fn deflate(contents: impl Read, archive: &mut impl Write) -> io::Result<(u32, u64)> {
    let mut compressor =
        CompressorOxide::new(create_comp_flags_from_zip_params(DEFLATE_LEVEL, 0, 0));
    let mut contents = BufReader::with_capacity(1 << 20, contents);
    let (mut check, mut size) = (crc32fast::Hasher::new(), 0);
    loop {
        let (piece, mut deflated) = (contents.fill_buf()?, Vec::new());
        let flush = if piece.is_empty() { TDEFLFlush::Finish } else { TDEFLFlush::None };
        let (status, taken) = compress_to_output(&mut compressor, piece, flush, |bytes| {
            deflated.extend_from_slice(bytes);
            true
        });
        archive.write_all(&deflated)?;
        check.update(&piece[..taken]);
        size += taken as u64;
        contents.consume(taken);
        match status {
            TDEFLStatus::Okay => {}
            TDEFLStatus::Done => return Ok((check.finalize(), size)),
            TDEFLStatus::BadParam | TDEFLStatus::PutBufFailed => {
                return Err(io::Error::other("the compressor failed"));
            }
        }
    }
}

/// In both widths, the largest value would tell a reader to look for Zip64 fields.
fn short(number: usize) -> io::Result<u16> {
    u16::try_from(number).ok().filter(|&number| number < u16::MAX).ok_or_else(too_large)
}

fn long(number: u64) -> io::Result<u32> {
    u32::try_from(number).ok().filter(|&number| number < u32::MAX).ok_or_else(too_large)
}

fn too_large() -> io::Error {
    io::Error::new(io::ErrorKind::FileTooLarge, TooLargeError)
}
