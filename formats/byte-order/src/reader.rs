//! The one cursor that every reader of big-endian data goes through.

/// A read went past the end of the bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("it needs {wanted} bytes at offset {offset}, but there are only {length} in all")]
pub struct Truncated {
    /// Where the read started.
    pub offset: usize,
    /// How many bytes it asked for.
    pub wanted: usize,
    /// How many bytes there are.
    pub length: usize,
}

/// A checked cursor over big-endian data.
#[derive(Clone, Debug)]
pub struct Reader<'a> {
    bytes: &'a [u8],
    offset: usize,
}

impl<'a> Reader<'a> {
    /// A cursor at `offset`, which is checked by the first read.
    pub fn at(bytes: &'a [u8], offset: usize) -> Self {
        Self { bytes, offset }
    }

    /// Where the next read starts.
    pub fn offset(&self) -> usize {
        self.offset
    }

    /// Whether every byte has been read.
    pub fn is_at_end(&self) -> bool {
        self.offset >= self.bytes.len()
    }

    /// The bytes that are still to be read.
    pub fn rest(&self) -> &'a [u8] {
        self.bytes.get(self.offset..).unwrap_or_default()
    }

    /// The next `length` bytes, to be read by themselves. Their offsets stay those of the whole.
    pub fn part(&mut self, length: usize) -> Result<Self, Truncated> {
        let start = self.offset;
        self.take(length)?;
        Ok(Self::at(&self.bytes[..self.offset], start))
    }

    /// Moves on by `length` bytes, or to the end if that is nearer.
    pub fn skip(&mut self, length: usize) {
        self.offset += length.min(self.rest().len());
    }

    /// Moves to the next even offset, unless this one is even.
    pub fn align(&mut self) {
        self.offset = self.offset.saturating_add(self.offset % 2);
    }

    /// The next `wanted` bytes.
    pub fn take(&mut self, wanted: usize) -> Result<&'a [u8], Truncated> {
        let taken = self.bytes.get(self.offset..).and_then(|rest| rest.get(..wanted));
        let taken =
            taken.ok_or(Truncated { offset: self.offset, wanted, length: self.bytes.len() })?;
        self.offset += wanted;
        Ok(taken)
    }

    /// The next `N` bytes.
    pub fn array<const N: usize>(&mut self) -> Result<[u8; N], Truncated> {
        let mut array = [0; N];
        array.copy_from_slice(self.take(N)?);
        Ok(array)
    }

    /// A byte.
    pub fn u8(&mut self) -> Result<u8, Truncated> {
        self.array().map(u8::from_be_bytes)
    }

    /// An unsigned word.
    pub fn u16(&mut self) -> Result<u16, Truncated> {
        self.array().map(u16::from_be_bytes)
    }

    /// A signed word.
    pub fn i16(&mut self) -> Result<i16, Truncated> {
        self.array().map(i16::from_be_bytes)
    }

    /// An unsigned long.
    pub fn u32(&mut self) -> Result<u32, Truncated> {
        self.array().map(u32::from_be_bytes)
    }

    /// A length byte, then that many bytes.
    pub fn pascal_string(&mut self) -> Result<&'a [u8], Truncated> {
        let length = self.u8()?;
        self.take(length.into())
    }
}

#[test]
fn a_part_ends_where_it_should_and_keeps_the_offsets_of_the_whole() {
    let mut whole = Reader::at(b"abcdef", 1);
    let mut part = whole.part(3).unwrap();
    assert_eq!((part.rest(), whole.rest()), (&b"bcd"[..], &b"ef"[..]));
    assert_eq!(part.u32(), Err(Truncated { offset: 1, wanted: 4, length: 4 }));
    whole.skip(usize::MAX);
    assert_eq!((whole.offset(), whole.is_at_end()), (6, true));
}
