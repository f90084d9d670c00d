//! Fetches instructions and runs them, until a routine ends or its time does.

use plugwright_dsp56k_isa::{Core, Pipeline, Register, Space, WORD_MASK};

use crate::control::Next;
use crate::memory::SET;
use crate::operation::Operation;
use crate::registers::status::{FOREVER, IN_LOOP, INTERRUPT_MASK, SCALE_DOWN, SCALE_UP};
use crate::registers::{LA, Result, SR, State};
use crate::{Fault, HostPort, Memory};

/// How many decoded instructions are kept.
const KEPT: usize = 1 << 16;

/// One DSP.
pub struct Machine {
    state: State,
    /// By the low bits of their addresses.
    decoded: Vec<Option<Box<Operation>>>,
    /// The depth of the stack and the address at which the routine in hand has returned.
    way_back: Option<(u32, u32)>,
    /// The address of a `do`, and the most rounds that it has begun with.
    watched: Option<(u32, u32)>,
    /// What has run since it was last taken, and how many more instructions to keep.
    trace: (Vec<Traced>, usize),
}

/// The clock cycles that have run, by their cause.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counts {
    /// Those of the instructions.
    pub base: u64,
    /// Those that the pipeline waited.
    pub stalls: u64,
    /// Those that the external bus added.
    pub waits: u64,
}

/// Why a run stopped without a fault.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Ended {
    /// The routine or the interrupt returned.
    Returned,
    /// The program jumps to itself, or waits for an interrupt.
    Idle,
    /// Its cycles ran out.
    OutOfTime,
}

/// An instruction that has run.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Traced {
    /// Where it is.
    pub address: u32,
    /// Its words. The second may belong to the next instruction.
    pub words: [u32; 2],
    /// With its stalls and wait states.
    pub cycles: u64,
    /// The registers that it changed, with their new words.
    pub changed: Vec<(Register, u32)>,
}

impl Counts {
    /// All of them.
    #[inline]
    pub fn total(self) -> u64 {
        self.base + self.stalls + self.waits
    }
}

impl Machine {
    /// A DSP with linear addressing, an empty stack and no interrupt masked.
    pub fn new(core: Core, memory: Memory, port: HostPort) -> Self {
        let decoded = std::iter::repeat_with(|| None).take(KEPT).collect();
        let state = State::new(core, memory, port);
        Self { state, decoded, way_back: None, watched: None, trace: Default::default() }
    }

    /// Its memory.
    pub fn memory(&mut self) -> &mut Memory {
        &mut self.state.memory
    }

    /// Its host port.
    pub fn port(&mut self) -> &mut HostPort {
        &mut self.state.port
    }

    /// The word in a register that a move can name. An accumulator gives its middle word.
    pub fn register(&self, register: Register) -> u32 {
        self.state.peek(register)
    }

    /// Writes a register as a move would.
    pub fn set_register(&mut self, register: Register, word: u32) -> Result<()> {
        self.state.set(register, word & WORD_MASK)
    }

    /// The address of the next instruction.
    pub fn next_address(&self) -> u32 {
        self.state.pc
    }

    /// The address of the last instruction that began, which is the one to blame for a fault.
    pub fn last_address(&self) -> u32 {
        self.state.here
    }

    /// The first instruction that read a word which nothing had set, and that word.
    pub fn first_unset_read(&self) -> Option<(u32, Space, u32)> {
        self.state.first_unset_read
    }

    /// The cycles since this was last called.
    pub fn take_counts(&mut self) -> Counts {
        std::mem::take(&mut self.state.counts)
    }

    /// Starts to note how many rounds the `do` at `address` makes.
    pub fn watch_loop(&mut self, address: u32) {
        self.watched = Some((address, 0));
    }

    /// The most rounds that the watched loop has made.
    pub fn most_rounds(&self) -> Option<u32> {
        self.watched.map(|(_, rounds)| rounds)
    }

    /// Gives the instructions that were kept, and keeps up to `most` of those that run next.
    pub fn take_trace(&mut self, most: usize) -> Vec<Traced> {
        std::mem::replace(&mut self.trace, (Vec::new(), most)).0
    }

    /// Makes `address` the next instruction.
    pub fn jump(&mut self, address: u32) {
        (self.state.pc, self.way_back) = (address, None);
    }

    /// Runs a subroutine, for at most about `limit` cycles.
    pub fn call(&mut self, address: u32, limit: u64) -> Result<Ended> {
        let state = &mut self.state;
        self.way_back = Some((state.depth(), state.pc));
        state.push([state.pc, state.registers[SR]])?;
        (state.pc, state.pipeline) = (address, Pipeline::default());
        self.run(limit)
    }

    /// Runs the two words at a vector, and the routine that they call, whatever the mask says.
    pub fn interrupt(&mut self, vector: u32, limit: u64) -> Result<Ended> {
        let (depth, back) = (self.state.depth(), self.state.pc);
        (self.state.pc, self.state.pipeline) = (vector, Pipeline::default());
        self.way_back = Some((depth, back));
        let mut has_begun = false;
        while (vector..vector + 2).contains(&self.state.pc) {
            // A source may leave out the second word of a vector.
            if has_begun && self.state.memory.get(Space::P, self.state.pc) == Some(None) {
                self.state.pc += 1;
                continue;
            }
            has_begun = true;
            match self.step()? {
                Next::Called => {
                    self.state.top()[0] = back;
                    self.state.flag(IN_LOOP | FOREVER | SCALE_DOWN | SCALE_UP, false);
                    self.state.flag(INTERRUPT_MASK, true);
                    return self.run(limit);
                }
                Next::Idle => return Ok(Ended::Idle),
                _ if self.state.counts.total() > limit => return Ok(Ended::OutOfTime),
                _ => {}
            }
        }
        if self.state.pc != vector + 2 {
            return self.run(limit);
        }
        (self.state.pc, self.way_back) = (back, None);
        Ok(Ended::Returned)
    }

    /// Goes on from the next instruction, until the cycles since [`take_counts`](Self::take_counts)
    /// reach `limit`.
    pub fn run(&mut self, limit: u64) -> Result<Ended> {
        while self.state.counts.total() < limit {
            match self.step()? {
                Next::Returned if self.way_back == Some((self.state.depth(), self.state.pc)) => {
                    self.way_back = None;
                    return Ok(Ended::Returned);
                }
                Next::Idle => return Ok(Ended::Idle),
                Next::Loop(rounds) => self.note_loop(rounds),
                Next::Repeat(rounds) => self.repeat(rounds)?,
                _ => {}
            }
        }
        Ok(Ended::OutOfTime)
    }

    fn note_loop(&mut self, rounds: u32) {
        if let Some((_, most)) = self.watched.as_mut().filter(|it| it.0 == self.state.here) {
            *most = rounds.max(*most);
        }
        if rounds > 0
            && let Ok(first) = fetch(&mut self.state, &mut self.decoded, false)
            && first.address + first.size == self.state.registers[LA] + 1
        {
            self.state.stall(first.hazards.hiccup());
        }
    }

    /// No interrupt breaks into a repetition. Only its last round can end a loop.
    fn repeat(&mut self, rounds: u32) -> Result<()> {
        let address = self.state.pc;
        for _ in 1..rounds {
            self.execute()?;
            self.state.pc = address;
        }
        if rounds == 0 {
            self.state.pc += 1;
            return self.pass_loop_end();
        }
        self.step().map(drop)
    }

    #[inline]
    fn step(&mut self) -> Result<Next> {
        let (next, after) = self.execute()?;
        if self.state.pc == after {
            self.pass_loop_end()?;
        }
        Ok(next)
    }

    #[inline]
    fn pass_loop_end(&mut self) -> Result<()> {
        let has_ended = self.state.words_to_loop_end(self.state.pc.wrapping_sub(1)) == 0;
        if has_ended { self.state.go_round() } else { Ok(()) }
    }

    /// Also gives the address after the instruction.
    #[inline]
    fn execute(&mut self) -> Result<(Next, u32)> {
        if self.trace.1 == 0 { execute(&mut self.state, &mut self.decoded) } else { self.traced() }
    }

    #[cold]
    fn traced(&mut self) -> Result<(Next, u32)> {
        let (address, cycles, before) = (self.state.pc, self.state.counts.total(), self.shown());
        let words =
            fetch(&mut self.state, &mut self.decoded, false)?.words.map(|it| it & WORD_MASK);
        let outcome = execute(&mut self.state, &mut self.decoded);
        let changed = self.shown().into_iter().filter(|now| !before.contains(now)).collect();
        let cycles = self.state.counts.total() - cycles;
        self.trace.0.push(Traced { address, words, cycles, changed });
        self.trace.1 -= 1;
        outcome
    }

    fn shown(&self) -> Vec<(Register, u32)> {
        use Register as R;
        let data = [R::X0, R::X1, R::Y0, R::Y1, R::A2, R::A1, R::A0, R::B2, R::B1, R::B0];
        let pointers = (0..8).flat_map(|index| [R::r(index), R::n(index), R::m(index)]);
        let all = data.into_iter().chain(pointers).chain([R::SR, R::SP, R::LA, R::LC]);
        all.map(|register| (register, self.register(register))).collect()
    }
}

fn execute(state: &mut State, decoded: &mut [Option<Box<Operation>>]) -> Result<(Next, u32)> {
    state.bus_uses = 0;
    let operation = fetch(state, decoded, true)?;
    let (hazards, after) = (&operation.hazards, operation.address + operation.size);
    let stalls =
        state.pipeline.issue(hazards) + hazards.near_loop_end(state.words_to_loop_end(state.pc));
    state.stall(stalls);
    state.counts.base += u64::from(operation.cycles);
    (state.here, state.pc) = (state.pc, after);
    let next = state.execute(operation)?;
    // There is one external bus, so each access after the first also costs an instruction cycle.
    let cycle = if state.core == Core::Dsp56000 { 2 } else { 1 };
    state.counts.waits += u64::from(state.bus_uses.saturating_sub(1) * cycle);
    Ok((next, after))
}

/// The next instruction. Its wait states are counted if it is to run.
#[inline]
fn fetch<'a>(
    state: &mut State,
    decoded: &'a mut [Option<Box<Operation>>],
    is_to_run: bool,
) -> Result<&'a Operation> {
    let address = state.pc;
    let mut word_at =
        |at| state.memory.cell(Space::P, at).map_or((0, None), |(&mut word, waits)| (word, waits));
    let (first, waits) = word_at(address);
    let kept = &mut decoded[address as usize % KEPT];
    let is_fresh = |it: &Operation, second: &mut dyn FnMut() -> u32| {
        it.address == address && it.words[0] == first && (it.size == 1 || it.words[1] == second())
    };
    if !kept.as_ref().is_some_and(|it| is_fresh(it, &mut || word_at(address + 1).0)) {
        if first & SET == 0 {
            return Err(Fault::NoCode(address));
        }
        *kept = Operation::new([first, word_at(address + 1).0], address, state.core).map(Box::new);
    }
    let Some(operation) = kept else {
        state.here = address;
        return Err(Fault::Illegal(first & WORD_MASK));
    };
    if is_to_run {
        state.use_bus(waits.map(|each| each * operation.size));
    }
    Ok(operation)
}
