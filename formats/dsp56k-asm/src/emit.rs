//! Puts words at the location counter.

use plugwright_dsp56k_image::MAX_BLOCKS;
use plugwright_dsp56k_isa::Space;

use crate::assembler::Assembler;
use crate::counters::{Position, Side};
use crate::fault::{Fault, Result};
use crate::module::{Chunk, ChunkKind, Fixup, Patch, WordIndex};
use crate::options::Switch;
use crate::{limits, rules};

/// What `himem` and `lomem` allow for one counter.
#[derive(Clone, Copy)]
pub(crate) struct Bound {
    pub(crate) space: Space,
    pub(crate) side: Side,
    pub(crate) address: i64,
    pub(crate) is_upper: bool,
}

impl Assembler<'_> {
    /// The bits that one address holds in the current space.
    pub(crate) fn data_bits(&self) -> u32 {
        if self.counters.run.space == Space::L { 48 } else { 24 }
    }

    pub(crate) fn emit_instruction(&mut self, words: &[u32]) -> Result<WordIndex> {
        self.emit(ChunkKind::Words, words.len() as u64, words)
    }

    /// Puts `value` at `count` addresses.
    pub(crate) fn emit_data(
        &mut self,
        kind: ChunkKind,
        count: u64,
        value: u64,
    ) -> Result<WordIndex> {
        let words = [(value >> 24) as u32, value as u32 & 0xFF_FFFF];
        self.emit(kind, count, &words[usize::from(self.data_bits() == 24)..])
    }

    pub(crate) fn reserve(&mut self, count: u64) -> Result<()> {
        if count == 0 { Ok(()) } else { self.emit(ChunkKind::Reserved, count, &[]).map(drop) }
    }

    /// Moves the counters on without taking the addresses in between.
    pub(crate) fn skip(&mut self, count: u32) -> Result<()> {
        self.chunk_is_open &= count == 0;
        self.advance(count.into())
    }

    pub(crate) fn defer(&mut self, at: WordIndex, patch: Patch) {
        self.output.fixups.push(Fixup { at, origin: self.origin, patch });
    }

    fn loads_bytes(&self) -> bool {
        self.switches.has(Switch::LoadBytes) && self.counters.is_overlay()
    }

    fn emit(&mut self, kind: ChunkKind, count: u64, words: &[u32]) -> Result<WordIndex> {
        let (run, load, as_bytes) = (self.counters.run, self.counters.load, self.loads_bytes());
        self.advance(count)?;
        self.stored_words += if as_bytes { 3 * count } else { words.len() as u64 };
        if self.stored_words > limits::WORDS {
            return Err(self.fatal(format!("the module holds more than {} words", limits::WORDS)));
        }
        if !self.chunk_is_open || kind != ChunkKind::Words {
            if self.output.chunks.len() == MAX_BLOCKS {
                return Err(
                    self.fatal(format!("the module holds more than {MAX_BLOCKS} separate blocks"))
                );
            }
            let (words, statements) = Default::default();
            self.output.chunks.push(Chunk {
                run,
                load,
                size: 0,
                kind,
                words,
                as_bytes,
                statements,
            });
        }
        self.chunk_is_open = kind == ChunkKind::Words;
        let index = self.output.chunks.len() - 1;
        let chunk = &mut self.output.chunks[index];
        let at = WordIndex { chunk: index, word: chunk.words.len() };
        if chunk.statements.last().is_none_or(|&(_, last)| last != self.origin) {
            chunk.statements.push((chunk.size, self.origin));
        }
        chunk.size += count as u32;
        chunk.words.extend_from_slice(words);
        if self.switches.has(Switch::Checksum) {
            self.checksum = words.iter().fold(self.checksum, |sum, word| (sum + word) & 0xFF_FFFF);
        }
        self.listing.note_words(run, load, at, words.len());
        Ok(at)
    }

    fn advance(&mut self, count: u64) -> Result<()> {
        let load_step = if self.loads_bytes() { self.data_bits() / 8 } else { 1 };
        let load_count = count.saturating_mul(load_step.into());
        let last = self.options.core.last_address();
        let sides =
            [(Side::Run, self.counters.run, count), (Side::Load, self.counters.load, load_count)];
        for (side, position @ Position { space, offset, .. }, count) in sides {
            if count > u64::from(last + 1 - offset) {
                let message = format!(
                    "{count} more words from {space}:${offset:X} pass the last address, ${last:X}"
                );
                return Err(Fault::limit(message));
            }
            if !self.bounds.is_empty() && position.base.is_none() {
                self.check_bounds(side, position, count as i64);
            }
        }
        if let Some(buffer) = self.buffer.as_mut() {
            buffer.used += count;
        }
        self.counters.advance(count as u32, load_count as u32, self.origin);
        Ok(())
    }

    /// Each bound is reported once.
    fn check_bounds(&mut self, side: Side, Position { space, offset, .. }: Position, count: i64) {
        let first = i64::from(offset);
        let is_broken = |bound: &Bound| {
            let outside = if bound.is_upper {
                first + count - 1 > bound.address
            } else {
                first < bound.address
            };
            outside && bound.side == side && bound.space.overlaps(space)
        };
        if let Some(bound) =
            self.bounds.iter().position(is_broken).map(|index| self.bounds.remove(index))
        {
            let (relation, directive) =
                if bound.is_upper { ("above", "himem") } else { ("below", "lomem") };
            let message = format!(
                "this lies {relation} {}:${:X}, which `{directive}` set",
                bound.space, bound.address
            );
            self.report(Fault::new(&rules::MEMORY_BOUND, message));
        }
    }
}
