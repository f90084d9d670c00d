//! Keeps each line for the listing while it is assembled. Its words are read after linking.

use plugwright_dsp56k_isa::{Core, Decoded, Encoded, Hazards, Instruction, Pipeline};

use crate::assembler::Assembler;
use crate::counters::Position;
use crate::expr::Scalar;
use crate::fault::Result;
use crate::module::WordIndex;
use crate::options::Switch;
use crate::text::Statement;

/// Which option decides whether a line is listed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum LineKind {
    Plain,
    Call,
    Conditional,
    Definition,
    Skipped,
}

#[derive(Debug, Default)]
pub(crate) struct Line {
    pub(super) number: u64,
    pub(super) text: String,
    /// `+` in an expansion, `m` in a definition and `i` where an `if` skips it.
    pub(super) mark: Option<char>,
    /// Where it runs, and where it is loaded.
    pub(super) positions: Option<[Position; 2]>,
    /// The first of its words, and how many there are.
    pub(super) words: Option<(WordIndex, usize)>,
    pub(super) shows_all_words: bool,
    pub(super) value: Option<Scalar>,
    /// Its own, and the total so far.
    pub(super) cycles: Option<(u32, u64)>,
    /// The cycles that it waits for the instructions straight before it.
    pub(super) stalls: u32,
}

pub(crate) struct Listing {
    is_wanted: bool,
    pub(crate) lines: Vec<Line>,
    /// The line in hand, if it is listed.
    pub(crate) current: Option<usize>,
    /// `list` raises it, `nolist` lowers it, and lines are listed while it is positive.
    pub(crate) level: i64,
    /// How many expansions are open.
    pub(crate) expansions: usize,
    count: u64,
    pipeline: Pipeline,
}

impl Listing {
    pub(crate) fn new(is_wanted: bool) -> Self {
        let (lines, pipeline) = Default::default();
        Self { is_wanted, lines, current: None, level: 1, expansions: 0, count: 0, pipeline }
    }

    pub(crate) fn raise(&mut self, by: i64) -> Result<()> {
        self.level += by;
        Ok(())
    }

    fn line(&mut self) -> Option<&mut Line> {
        self.lines.get_mut(self.current?)
    }

    /// Makes a generated line the one in hand, and gives the index of the line that was.
    pub(crate) fn insert_before(&mut self, text: &str) -> Option<usize> {
        let (index, number) = (self.current?, self.line()?.number);
        self.lines.insert(
            index,
            Line { number, text: text.to_owned(), mark: Some('+'), ..Line::default() },
        );
        Some(index + 1)
    }

    pub(crate) fn note_position(&mut self, run: Position, load: Position) {
        if let Some(line) = self.line() {
            line.positions.get_or_insert([run, load]);
        }
    }

    pub(crate) fn note_words(
        &mut self,
        run: Position,
        load: Position,
        first: WordIndex,
        count: usize,
    ) {
        self.note_position(run, load);
        if let Some(line) = self.line() {
            line.words.get_or_insert((first, 0)).1 += count;
        }
    }

    pub(crate) fn note_value(&mut self, value: Scalar) {
        if let Some(line) = self.line() {
            line.value = Some(value);
        }
    }

    /// `follows` says whether the instruction lies straight after the last one.
    pub(crate) fn note_stalls(
        &mut self,
        instruction: &Instruction,
        encoded: &Encoded,
        core: Core,
        follows: bool,
    ) {
        if !self.is_wanted {
            return;
        }
        if !follows {
            self.pipeline = Pipeline::default();
        }
        let Encoded { cycles, effects, .. } = *encoded;
        let decoded = Decoded { instruction: *instruction, size: encoded.size(), cycles, effects };
        let stalls = self.pipeline.issue(&Hazards::of(&decoded, core));
        if let Some(line) = self.line() {
            line.stalls += stalls;
        }
    }

    pub(crate) fn note_cycles(&mut self, own: u32, total: u64) {
        if let Some(line) = self.line() {
            line.cycles = Some((own, total));
        }
    }
}

impl Assembler<'_> {
    pub(crate) fn list(&mut self, text: &str, kind: LineKind) {
        if !self.listing.is_wanted {
            return;
        }
        let has = |switch| self.switches.has(switch);
        let expanding = (self.listing.expansions > 0).then_some('+');
        let (is_chosen, mark) = match kind {
            LineKind::Plain => (true, expanding),
            LineKind::Call => (has(Switch::ListCalls), expanding),
            LineKind::Conditional => (has(Switch::ListConditionals), expanding),
            LineKind::Definition => (has(Switch::ListDefinitions), Some('m')),
            LineKind::Skipped => (has(Switch::ListSkipped), Some('i')),
        };
        let statement = Statement::split(text);
        let private = if statement.comment.starts_with(";;") { statement.comment.len() } else { 0 };
        let text = text[..text.len() - private].trim_end();
        let is_listed = is_chosen
            && self.listing.level > 0
            && !has(Switch::NoListing)
            && (expanding.is_none() || has(Switch::ListExpansions))
            && (private == 0 || !text.is_empty());
        let shows_all_words = has(Switch::ListData) || !(statement.is("dc") || statement.is("dcb"));
        let listing = &mut self.listing;
        listing.count += 1;
        listing.current = is_listed.then_some(listing.lines.len());
        if is_listed {
            listing.lines.push(Line {
                number: listing.count,
                text: text.to_owned(),
                mark,
                shows_all_words,
                ..Line::default()
            });
        }
    }
}
