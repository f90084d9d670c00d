use std::io::{self, BufReader, Read, Seek, SeekFrom};

/// The path of each entry of an archive that this crate wrote. A folder's ends in `/`.
pub fn paths(archive: impl Read + Seek) -> io::Result<Vec<Vec<u8>>> {
    let mut archive = BufReader::new(archive);
    archive.seek(SeekFrom::End(-22))?;
    let end: [u8; 22] = record(&mut archive, b"PK\x05\x06")?;
    let (count, start) = (short(&end, 10), short(&end, 16) | short(&end, 18) << 16);
    archive.seek(SeekFrom::Start(start as u64))?;
    let path = |_| {
        let header: [u8; 46] = record(&mut archive, b"PK\x01\x02")?;
        let [path_size, extra_size, comment_size] = [28, 30, 32].map(|at| short(&header, at));
        let mut path = vec![0; path_size];
        archive.read_exact(&mut path)?;
        archive.seek_relative((extra_size + comment_size) as i64).map(|()| path)
    };
    (0..count).map(path).collect()
}

fn record<const SIZE: usize>(archive: &mut impl Read, magic: &[u8; 4]) -> io::Result<[u8; SIZE]> {
    let mut bytes = [0; SIZE];
    archive.read_exact(&mut bytes)?;
    if bytes.starts_with(magic) { Ok(bytes) } else { Err(io::ErrorKind::InvalidData.into()) }
}

fn short(record: &[u8], offset: usize) -> usize {
    u16::from_le_bytes([record[offset], record[offset + 1]]).into()
}
