use encoding_rs::WINDOWS_1252;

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

struct Reader<'a> {
    bytes: &'a [u8],
    at: usize,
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
        let mut reader = Reader { bytes, at: 0 };
        let header = reader.header()?;
        let count = header.count;
        let contents = match &header.form.0 {
            b"FxCk" => Contents::Program(reader.program(count)?),
            b"FPCh" => {
                let name = reader.name()?;
                Contents::ProgramChunk { name, parameters: count, chunk: reader.chunk()? }
            }
            b"FxBk" => {
                let current = reader.current_program(&header)?;
                let programs = (0..count).map(|_| reader.program_in_bank());
                Contents::Bank { current, programs: programs.collect::<Result<_, _>>()? }
            }
            b"FBCh" => {
                let current = reader.current_program(&header)?;
                Contents::BankChunk { current, programs: count, chunk: reader.chunk()? }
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

impl<'a> Reader<'a> {
    fn header(&mut self) -> Result<Header, Error> {
        let (at, found) = (self.at, FourCc::from(self.number()?));
        if &found.0 != MAGIC {
            return Err(Error::Tag { at, expected: "'CcnK'", found });
        }
        self.number()?;
        Ok(Header {
            form_at: self.at,
            form: self.number()?.into(),
            version: self.number()?,
            plugin_id: self.number()?.into(),
            plugin_version: self.number()? as i32,
            count: self.number()?,
        })
    }

    fn program_in_bank(&mut self) -> Result<Program, Error> {
        let header = self.header()?;
        match &header.form.0 {
            b"FxCk" => self.program(header.count),
            _ => Err(header.wrong_form("'FxCk'")),
        }
    }

    fn program(&mut self, count: u32) -> Result<Program, Error> {
        let name = self.name()?;
        let values = (0..count).map(|_| self.number().map(f32::from_bits));
        Ok(Program { name, values: values.collect::<Result<_, _>>()? })
    }

    /// Before version 2 its place was spare, and may hold anything.
    fn current_program(&mut self, header: &Header) -> Result<u32, Error> {
        let current = self.number()?;
        self.take(SPARE_BYTES)?;
        Ok(if header.version >= 2 { current } else { 0 })
    }

    /// No encoding is specified. Old files are mostly from Windows.
    fn name(&mut self) -> Result<String, Error> {
        let name = self.take(NAME_BYTES)?.split(|&byte| byte == 0).next().unwrap_or_default();
        let old = |_| WINDOWS_1252.decode_without_bom_handling(name).0.into_owned();
        Ok(str::from_utf8(name).map_or_else(old, str::to_owned))
    }

    fn chunk(&mut self) -> Result<Vec<u8>, Error> {
        let length = self.number()?;
        self.take(length as usize).map(<[u8]>::to_vec)
    }

    fn number(&mut self) -> Result<u32, Error> {
        Ok(self.take(4)?.iter().fold(0, |number, &byte| number << 8 | u32::from(byte)))
    }

    fn take(&mut self, length: usize) -> Result<&'a [u8], Error> {
        let field = self.bytes[self.at..].get(..length).ok_or(Error::Truncated(self.at))?;
        self.at += length;
        Ok(field)
    }
}
