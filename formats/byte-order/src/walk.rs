use crate::{ByteOrder, Error, Reader};

pub(crate) type Step<T = ()> = Result<T, Error>;

/// A cursor that swaps the numbers that it passes.
pub(crate) struct Walk<'a> {
    original: Reader<'a>,
    swapped: Vec<u8>,
    to: ByteOrder,
}

impl<'a> Walk<'a> {
    pub(crate) fn new(original: &'a [u8], to: ByteOrder) -> Self {
        Self { original: Reader::at(original, 0), swapped: original.to_vec(), to }
    }

    pub(crate) fn finish(self) -> Vec<u8> {
        self.swapped
    }

    pub(crate) fn remaining(&self) -> usize {
        self.original.rest().len()
    }

    /// Goes on at `offset`. Going back would swap a field twice, so that is an error.
    pub(crate) fn seek(&mut self, offset: usize) -> Step {
        self.skip(offset.checked_sub(self.original.offset()).ok_or(Error::Overlap(offset))?)
            .map(drop)
    }

    /// Passes bytes that have no order.
    pub(crate) fn skip(&mut self, length: usize) -> Step<&'a [u8]> {
        self.original.take(length).map_err(|cause| Error::Short(cause.offset))
    }

    /// Swaps a number of `size` bytes, and gives its value.
    pub(crate) fn number(&mut self, size: usize) -> Step<usize> {
        let start = self.original.offset();
        let bytes = self.skip(size)?;
        let swapped = &mut self.swapped[start..start + size];
        swapped.reverse();
        let big = if self.to == ByteOrder::Big { swapped } else { bytes };
        Ok(big.iter().fold(0, |value, &byte| value << 8 | usize::from(byte)))
    }

    pub(crate) fn word(&mut self) -> Step<usize> {
        self.number(2)
    }

    pub(crate) fn long(&mut self) -> Step<usize> {
        self.number(4)
    }

    /// A word that holds a count less one, so 0xFFFF for none.
    pub(crate) fn last_index(&mut self) -> Step<usize> {
        Ok((self.word()? + 1) & 0xFFFF)
    }

    pub(crate) fn words(&mut self, count: usize) -> Step {
        self.repeat(count, |walk| walk.word().map(drop))
    }

    pub(crate) fn longs(&mut self, count: usize) -> Step {
        self.repeat(count, |walk| walk.long().map(drop))
    }

    /// Gives the string's length.
    pub(crate) fn pascal_string(&mut self) -> Step<usize> {
        let length = self.number(1)?;
        self.skip(length).map(|_| length)
    }

    pub(crate) fn c_string(&mut self) -> Step {
        while self.number(1)? != 0 {}
        Ok(())
    }

    /// Passes a pad byte at an odd offset. The last one is often left out.
    pub(crate) fn align(&mut self) {
        self.original.skip(self.original.offset() % 2);
    }

    /// Takes `step` so many times, or until it stops moving, after which more would do nothing.
    pub(crate) fn repeat(&mut self, count: usize, step: impl Fn(&mut Self) -> Step) -> Step {
        for _ in 0..count {
            let before = self.original.offset();
            step(self)?;
            if self.original.offset() == before {
                break;
            }
        }
        Ok(())
    }
}
