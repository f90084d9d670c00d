//! What an assembly leaves for the linker.

use plugwright_dsp56k_image::Ident;
use plugwright_dsp56k_isa::{Core, Instruction, Space};

use crate::Step;
use crate::counters::{Base, Position};
use crate::expr::Term;
use crate::options::Switches;
use crate::origin::{Origin, Origins};
use crate::report::Line;
use crate::symbols::Symbols;

/// Assembled code whose open addresses [`link`](crate::link) has yet to fill in.
#[derive(Debug)]
pub struct Module {
    pub(crate) core: Core,
    pub(crate) origins: Origins,
    pub(crate) symbols: Symbols,
    pub(crate) bases: Vec<Base>,
    /// As they stood at the end.
    pub(crate) switches: Switches,
    pub(crate) listing: Vec<Line>,
    pub(crate) output: Output,
}

#[derive(Debug, Default)]
pub(crate) struct Output {
    pub(crate) ident: Ident,
    /// Whether an `ident` directive has replaced the name of the file.
    pub(crate) has_ident: bool,
    pub(crate) comments: Vec<String>,
    pub(crate) chunks: Vec<Chunk>,
    pub(crate) steps: Vec<Step>,
    pub(crate) fixups: Vec<Fixup>,
    pub(crate) entry: Option<(Term, Origin)>,
    /// The numbers of errors and of warnings.
    pub(crate) totals: [usize; 2],
}

/// What consecutive statements put at consecutive addresses.
#[derive(Debug)]
pub(crate) struct Chunk {
    pub(crate) run: Position,
    pub(crate) load: Position,
    /// In run addresses.
    pub(crate) size: u32,
    pub(crate) kind: ChunkKind,
    /// Two for each address in L memory. A fill has those of one address.
    pub(crate) words: Vec<u32>,
    /// Whether each word loads as three bytes, for a boot ROM.
    pub(crate) as_bytes: bool,
    /// Where each statement starts, counted from the chunk's start.
    pub(crate) statements: Vec<(u32, Origin)>,
}

impl Chunk {
    /// In load addresses.
    pub(crate) fn load_size(&self) -> u32 {
        match (self.as_bytes, self.run.space) {
            (false, _) => self.size,
            (true, Space::L) => 6 * self.size,
            (true, _) => 3 * self.size,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ChunkKind {
    Words,
    Fill,
    Reserved,
}

/// A word of a chunk.
#[derive(Clone, Copy, Debug)]
pub(crate) struct WordIndex {
    pub(crate) chunk: usize,
    pub(crate) word: usize,
}

/// Words that wait for a value.
#[derive(Debug)]
pub(crate) struct Fixup {
    pub(crate) at: WordIndex,
    pub(crate) origin: Origin,
    pub(crate) patch: Patch,
}

#[derive(Debug)]
pub(crate) enum Patch {
    /// A word, or a long word in L memory.
    Data(Term),
    /// The byte that lies this many bits up its word.
    Byte(Term, u32),
    /// The instruction of a step, and a term for each operand that waits.
    Instruction { step: usize, instruction: Instruction, operands: Vec<(usize, Term)> },
}
