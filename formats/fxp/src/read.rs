use encoding_rs::WINDOWS_1252;
use plugwright_byte_order::{Reader, Truncated};

use crate::{Contents, File, FourCc, MAGIC, NAME_BYTES, Program, SPARE_BYTES};

/// Why some bytes are not a program or a bank.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum Error {
    /// The file ends inside the field that starts at this byte.
    #[error("the file ends inside the field at byte {0}")]
    Truncated(usize),
    /// Four bytes are not the tag that belongs there.
    #[error("expected {expected} at byte {at}, but found {found:?}")]
    Tag {
        /// Where they are.
        at: usize,
        /// What belongs there.
        expected: &'static str,
        /// What is there.
        found: FourCc,
    },
}

impl From<Truncated> for Error {
    fn from(cause: Truncated) -> Self {
        Self::Truncated(cause.offset)
    }
}

struct Header {
    form: FourCc,
    form_at: usize,
    version: u32,
    plugin_id: FourCc,
    plugin_version: i32,
    count: u32,
}

impl File {
    /// Reads either kind of file. The length in its header is ignored: many hosts write 0 there.
    pub fn read(bytes: &[u8]) -> Result<Self, Error> {
        Self::read_with(&mut Reader::at(bytes, 0), &mut |reader| Ok(chunk(reader)?.to_vec()))
    }

    /// Like [`read`](Self::read), but a chunk keeps the memory of `bytes`. A sampler's can be huge.
    pub fn from_vec(mut bytes: Vec<u8>) -> Result<Self, Error> {
        let mut place = 0..0;
        let mut file = Self::read_with(&mut Reader::at(&bytes, 0), &mut |reader| {
            let length = chunk(reader)?.len();
            place = reader.offset() - length..reader.offset();
            Ok(Vec::new())
        })?;
        if let Contents::ProgramChunk { chunk, .. } | Contents::BankChunk { chunk, .. } =
            &mut file.contents
        {
            bytes.truncate(place.end);
            bytes.drain(..place.start);
            *chunk = bytes;
        }
        Ok(file)
    }

    fn read_with(
        reader: &mut Reader,
        chunk: &mut dyn FnMut(&mut Reader) -> Result<Vec<u8>, Error>,
    ) -> Result<Self, Error> {
        let header = header(reader)?;
        let count = header.count;
        let contents = match &header.form.0 {
            b"FxCk" => Contents::Program(program(reader, count)?),
            b"FPCh" => {
                let name = name(reader)?;
                Contents::ProgramChunk { name, parameters: count, chunk: chunk(reader)? }
            }
            b"FxBk" => {
                let current = current_program(reader, &header)?;
                let programs = (0..count).map(|_| program_in_bank(reader));
                Contents::Bank { current, programs: programs.collect::<Result<_, _>>()? }
            }
            b"FBCh" => {
                let current = current_program(reader, &header)?;
                Contents::BankChunk { current, programs: count, chunk: chunk(reader)? }
            }
            _ => return Err(header.wrong_form("'FxCk', 'FPCh', 'FxBk' or 'FBCh'")),
        };
        Ok(Self { plugin_id: header.plugin_id, plugin_version: header.plugin_version, contents })
    }
}

impl Header {
    fn wrong_form(&self, expected: &'static str) -> Error {
        Error::Tag { at: self.form_at, expected, found: self.form }
    }
}

fn header(reader: &mut Reader) -> Result<Header, Error> {
    let (at, found) = (reader.offset(), FourCc(reader.array()?));
    if &found.0 != MAGIC {
        return Err(Error::Tag { at, expected: "'CcnK'", found });
    }
    reader.u32()?;
    Ok(Header {
        form_at: reader.offset(),
        form: FourCc(reader.array()?),
        version: reader.u32()?,
        plugin_id: FourCc(reader.array()?),
        plugin_version: reader.u32()?.cast_signed(),
        count: reader.u32()?,
    })
}

fn program_in_bank(reader: &mut Reader) -> Result<Program, Error> {
    let header = header(reader)?;
    match &header.form.0 {
        b"FxCk" => program(reader, header.count),
        _ => Err(header.wrong_form("'FxCk'")),
    }
}

fn program(reader: &mut Reader, count: u32) -> Result<Program, Error> {
    let name = name(reader)?;
    let values = (0..count).map(|_| reader.u32().map(f32::from_bits));
    Ok(Program { name, values: values.collect::<Result<_, _>>()? })
}

/// Before version 2 its place was spare, and may hold anything.
fn current_program(reader: &mut Reader, header: &Header) -> Result<u32, Error> {
    let current = reader.u32()?;
    reader.take(SPARE_BYTES)?;
    Ok(if header.version >= 2 { current } else { 0 })
}

/// No encoding is specified. Old files are mostly from Windows.
fn name(reader: &mut Reader) -> Result<String, Error> {
    let name = reader.take(NAME_BYTES)?.split(|&byte| byte == 0).next().unwrap_or_default();
    let old = |_| WINDOWS_1252.decode_without_bom_handling(name).0.into_owned();
    Ok(str::from_utf8(name).map_or_else(old, str::to_owned))
}

fn chunk<'a>(reader: &mut Reader<'a>) -> Result<&'a [u8], Error> {
    let length = reader.u32()?;
    Ok(reader.take(length as usize)?)
}
