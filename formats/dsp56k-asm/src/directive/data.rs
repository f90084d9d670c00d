//! Constants, storage and circular buffers.

use crate::assembler::Assembler;
use crate::expr::Term;
use crate::fault::{Fault, Result};
use crate::module::{ChunkKind, Patch};
use crate::options::Switch;
use crate::origin::Origin;
use crate::rules;
use crate::text::Statement;

/// How a block is addressed, which decides where it may start.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Layout {
    Plain,
    Modulo,
    Reversed,
}

/// A `buffer` that is waiting for its `endbuf`.
pub(crate) struct Buffer {
    pub(crate) origin: Origin,
    pub(crate) used: u64,
    size: u64,
}

impl Assembler<'_> {
    /// `dc`.
    pub(super) fn constants(&mut self, statement: &Statement) -> Result<()> {
        for item in statement.items()? {
            match self.whole_string(item)?.filter(|text| text.len() > 1) {
                Some(text) => self.text(Self::ascii(&text)?)?,
                None => self.datum(ChunkKind::Words, 1, item)?,
            }
        }
        Ok(())
    }

    fn text(&mut self, bytes: &[u8]) -> Result<()> {
        let packed = self.switches.has(Switch::PackStrings);
        let width = if packed { self.data_bits() as usize / 8 } else { 1 };
        for group in bytes.chunks(width) {
            let value = group.iter().fold(0, |value, &byte| value << 8 | u64::from(byte));
            self.emit_data(ChunkKind::Words, 1, value << (8 * (width - group.len())))?;
        }
        Ok(())
    }

    fn datum(&mut self, kind: ChunkKind, count: u64, item: &str) -> Result<()> {
        let term = if item.is_empty() { Term::scalar(0) } else { self.term(item)? };
        let Some(value) = term.absolute() else {
            let at = self.emit_data(kind, count, 0)?;
            self.defer(at, Patch::Data(term));
            return Ok(());
        };
        let (bits, warning) = value
            .within(self.data_bits())
            .data(self.data_bits())
            .map_err(|fault| fault.about(item))?;
        if let Some(warning) = warning {
            self.report(warning.about(item));
        }
        self.emit_data(kind, count, bits).map(drop)
    }

    /// `dcb`.
    pub(super) fn bytes(&mut self, statement: &Statement) -> Result<()> {
        let mut terms = Vec::new();
        for item in statement.items()? {
            match self.whole_string(item)? {
                Some(text) => terms
                    .extend(Self::ascii(&text)?.iter().map(|&byte| Term::scalar(i64::from(byte)))),
                None if item.is_empty() => terms.push(Term::scalar(0)),
                None => terms.push(self.term(item)?),
            }
        }
        let bits = if self.switches.has(Switch::PackStrings) { self.data_bits() } else { 8 };
        let mut terms = terms.into_iter().peekable();
        while terms.peek().is_some() {
            let at = self.emit_data(ChunkKind::Words, 1, 0)?;
            for (shift, term) in (0..bits / 8).rev().zip(&mut terms) {
                self.defer(at, Patch::Byte(term, 8 * shift));
            }
        }
        Ok(())
    }

    /// Reads a block's size, moves to where such a block may start, and defines the label there.
    fn begin_block(&mut self, label: &str, size: &str, layout: Layout) -> Result<u64> {
        let result = self.align(size, layout).map_err(|fault| fault.about(size));
        self.label_or_report(label);
        result
    }

    fn align(&mut self, size: &str, layout: Layout) -> Result<u64> {
        let (size, room) = (self.integer(size)?, u64::from(self.options.core.last_address()) + 1);
        let size = u64::try_from(size)
            .map_err(|_| Fault::value(format!("a block cannot have {size} words")))?;
        if size > room {
            return Err(Fault::limit(format!(
                "a block of {size} words is larger than memory, which has {room}"
            )));
        }
        if layout == Layout::Reversed && !size.is_power_of_two() {
            let message =
                format!("{size} is not a power of two, as reverse-carry addressing needs");
            self.report(Fault::new(&rules::BUFFER_SIZE, message));
        }
        if layout != Layout::Plain {
            self.refuse_in_buffer()?;
            let gap = self.counters.gap_to(size.next_power_of_two() as u32);
            self.skip(gap)?;
        }
        Ok(size)
    }

    /// `ds`, `dsm` and `dsr`.
    pub(super) fn storage(&mut self, statement: &Statement, layout: Layout) -> Result<()> {
        let size = self.begin_block(statement.label, statement.only_field()?, layout)?;
        self.reserve(size)
    }

    /// `bsc`, `bsm` and `bsb`.
    pub(super) fn fill(&mut self, statement: &Statement, layout: Layout) -> Result<()> {
        let (size, value) = match statement.items()?.collect::<Vec<_>>()[..] {
            [size] => (size, ""),
            [size, value] => (size, value),
            _ => return Err(Fault::syntax("expected a size, and perhaps a value")),
        };
        match self.begin_block(statement.label, size, layout)? {
            0 => Ok(()),
            size => self.datum(ChunkKind::Fill, size, value),
        }
    }

    /// `baddr`. The manual forbids a label here and then gives one, so it is taken.
    pub(super) fn buffer_address(&mut self, statement: &Statement) -> Result<u64> {
        let (layout, size) = match statement.only_field()?.split_once(',') {
            Some(("m" | "M", size)) => (Layout::Modulo, size),
            Some(("r" | "R", size)) => (Layout::Reversed, size),
            _ => return Err(Fault::syntax("expected `M` or `R`, a comma and a size")),
        };
        self.begin_block(statement.label, size, layout)
    }

    pub(super) fn begin_buffer(&mut self, statement: &Statement) -> Result<()> {
        let size = self.buffer_address(statement)?;
        self.buffer = Some(Buffer { origin: self.origin, used: 0, size });
        Ok(())
    }

    pub(super) fn end_buffer(&mut self) -> Result<()> {
        let open = self.buffer.take().ok_or_else(|| Fault::syntax("`endbuf` has no `buffer`"))?;
        let spare = open.size.checked_sub(open.used).ok_or_else(|| {
            Fault::value(format!(
                "the buffer has room for {} words, but holds {}",
                open.size, open.used
            ))
            .related(open.origin, "its size is set here")
        })?;
        self.reserve(spare)
    }

    pub(super) fn refuse_in_buffer(&self) -> Result<()> {
        self.buffer.as_ref().map_or(Ok(()), |open| {
            Err(Fault::syntax("this would move the location counter out of a buffer")
                .related(open.origin, "the buffer starts here"))
        })
    }
}
