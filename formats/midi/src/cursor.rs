use crate::Error;

/// A part of the file that is being read.
pub struct Cursor<'a> {
    pub rest: &'a [u8],
    /// Where `rest` starts in the file.
    offset: usize,
}

impl<'a> Cursor<'a> {
    pub fn new(file: &'a [u8]) -> Self {
        Self { rest: file, offset: 0 }
    }

    pub fn error(&self, cause: &'static str) -> Error {
        Error { offset: self.offset, cause }
    }

    pub fn bytes(&mut self, count: usize) -> Result<&'a [u8], Error> {
        let bytes = self.rest.split_off(..count).ok_or(self.error("the data is cut short"))?;
        self.offset += count;
        Ok(bytes)
    }

    /// A big-endian number of up to four bytes.
    pub fn number(&mut self, width: usize) -> Result<u32, Error> {
        Ok(self.bytes(width)?.iter().fold(0, |number, &byte| number << 8 | u32::from(byte)))
    }

    /// A number of seven bits to the byte, whose last byte has the top bit clear.
    pub fn variable(&mut self) -> Result<u32, Error> {
        let too_long = self.error("a number runs past four bytes");
        let mut number = 0;
        for _ in 0..4 {
            let byte = self.number(1)?;
            number = number << 7 | byte & 0x7F;
            if byte < 0x80 {
                return Ok(number);
            }
        }
        Err(too_long)
    }

    /// The next `length` bytes, to be read by themselves.
    pub fn part(&mut self, length: u32) -> Result<Self, Error> {
        let offset = self.offset;
        Ok(Self { rest: self.bytes(length as usize)?, offset })
    }
}
