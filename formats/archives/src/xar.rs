//! The xar archive that a Mac package is: a header, a table in XML, and the files.

use std::io::{self, BufReader, Read, Write};

use flate2::Compression;
use flate2::read::ZlibDecoder;
use flate2::write::ZlibEncoder;
use plugwright_binary::signature::Digest;
use quick_xml::Writer;
use quick_xml::events::{BytesDecl, BytesText, Event};

use crate::{Data, Tree, copy, mode};

const MAGIC: &[u8] = b"xar!";
const HEADER_BYTES: u16 = 28;
const VERSION: u16 = 1;
/// The header's number for SHA-1.
const SHA1: u32 = 1;
const SHA1_BYTES: u64 = 20;
const MOST_TABLE_BYTES: u64 = 16 << 20;

type Xml = Writer<Vec<u8>>;

/// Writes an archive of files and folders, none of them a link. Files are not compressed again.
/// `created` is in seconds since 1970.
pub fn write(tree: &Tree<impl Data>, created: u32, mut to: impl Write) -> io::Result<()> {
    // Offsets count from the table's checksum, which comes before the files.
    let mut table = Table { tree, files: Vec::new(), entries: 0, offset: SHA1_BYTES };
    let mut xml = Writer::new_with_indent(Vec::new(), b' ', 1);
    xml.write_event(Event::Decl(BytesDecl::new("1.0", Some("UTF-8"), None)))?;
    xml.create_element("xar").write_inner_content(|xml| {
        let toc = xml.create_element("toc").write_inner_content(|xml| {
            text(xml, "creation-time", crate::time::iso(created))?;
            xml.create_element("checksum").with_attribute(("style", "sha1")).write_inner_content(
                |xml| text(xml, "offset", 0).and_then(|()| text(xml, "size", SHA1_BYTES)),
            )?;
            table.folder("", xml)
        });
        toc.map(drop)
    })?;
    let plain = xml.into_inner();
    let mut encoder = ZlibEncoder::new(Vec::new(), Compression::default());
    encoder.write_all(&plain)?;
    let packed = encoder.finish()?;

    to.write_all(MAGIC)?;
    to.write_all(&[HEADER_BYTES, VERSION].map(u16::to_be_bytes).concat())?;
    to.write_all(&[packed.len(), plain.len()].map(|it| (it as u64).to_be_bytes()).concat())?;
    to.write_all(&SHA1.to_be_bytes())?;
    to.write_all(&packed)?;
    to.write_all(&Digest::Sha1.of(&packed))?;
    table.files.into_iter().try_for_each(|(data, size)| copy(data, size, &mut to))
}

/// Whether an archive's table lists a signature. The signature itself is not verified.
pub fn has_signature(mut archive: impl Read) -> io::Result<bool> {
    let mut header = [0; HEADER_BYTES as usize];
    archive.read_exact(&mut header)?;
    if !header.starts_with(MAGIC) {
        return Err(io::Error::new(io::ErrorKind::InvalidData, "it is not a Mac package"));
    }
    let more = u16::from_be_bytes([header[4], header[5]]).saturating_sub(HEADER_BYTES);
    io::copy(&mut archive.by_ref().take(more.into()), &mut io::sink())?;
    let mut table = String::new();
    ZlibDecoder::new(archive).take(MOST_TABLE_BYTES).read_to_string(&mut table)?;
    Ok(["<signature ", "<x-signature "].iter().any(|element| table.contains(element)))
}

struct Table<'a, D> {
    tree: &'a Tree<D>,
    /// In the order of their offsets, each with its size.
    files: Vec<(&'a D, u64)>,
    entries: usize,
    offset: u64,
}

impl<'a, D: Data> Table<'a, D> {
    fn folder(&mut self, folder: &str, xml: &mut Xml) -> io::Result<()> {
        for (path, name, data) in self.tree.children(folder) {
            self.entries += 1;
            let entry =
                xml.create_element("file").with_attribute(("id", &*self.entries.to_string()));
            entry.write_inner_content(|xml| {
                text(xml, "name", name)?;
                text(xml, "type", if data.is_some() { "file" } else { "directory" })?;
                text(xml, "mode", format!("{:04o}", mode(data) & 0o777))?;
                match data {
                    Some(data) => self.file(data, xml),
                    None => self.folder(path, xml),
                }
            })?;
        }
        Ok(())
    }

    fn file(&mut self, data: &'a D, xml: &mut Xml) -> io::Result<()> {
        let (size, digest) = (data.size()?, Digest::Sha1.of_reader(BufReader::new(data.open()?))?);
        let digest: String = digest.iter().map(|byte| format!("{byte:02x}")).collect();
        xml.create_element("data").write_inner_content(|xml| {
            text(xml, "length", size)?;
            text(xml, "offset", self.offset)?;
            text(xml, "size", size)?;
            let stored = ("style", "application/octet-stream");
            xml.create_element("encoding").with_attribute(stored).write_empty()?;
            for name in ["extracted-checksum", "archived-checksum"] {
                let element = xml.create_element(name).with_attribute(("style", "sha1"));
                element.write_text_content(BytesText::new(&digest))?;
            }
            Ok(())
        })?;
        self.files.push((data, size));
        self.offset += size;
        Ok(())
    }
}

fn text(xml: &mut Xml, element: &str, value: impl ToString) -> io::Result<()> {
    xml.create_element(element).write_text_content(BytesText::new(&value.to_string())).map(drop)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_is_not_taken_for_a_signature() {
        let (mut tree, mut archive) = (Tree::default(), Vec::new());
        tree.insert("<signature style>", Some("text"));
        write(&tree, 0, &mut archive).unwrap();
        assert!(!has_signature(&archive[..]).unwrap());
        assert!(archive.ends_with(b"text") && has_signature(&archive[1..]).is_err());
    }
}
