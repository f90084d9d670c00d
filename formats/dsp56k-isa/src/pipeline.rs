//! The cycles that the DSP56300's pipeline waits, after section B-3 of its Family Manual.
//!
//! Listings, budgets and the simulator all count with this. The DSP56000 never waits.

use crate::{Core, Decoded, Register, Registers, Role};

const CONTROL: Registers = {
    use Register as R;
    Registers::of(&[R::LA, R::LC, R::SR, R::SP, R::SC, R::SSH, R::SSL, R::OMR])
};

// What one instruction can leave for the next to wait on. The low byte is for `r0` to `r7`.
const A: u16 = 1 << 8;
const B: u16 = 1 << 9;

/// What an instruction can wait for, and what it can make later ones wait for.
#[derive(Clone, Copy, Debug, Default)]
pub struct Hazards {
    cycles: u8,
    /// The sets of `rn`, `nn` and `mn` that form its addresses, a bit each.
    addresses_by: u8,
    loads_pointers: u8,
    /// The accumulators and address registers that it moves from.
    sources: u16,
    /// Those that the next instruction cannot move from at once.
    busy: u16,
    is_arithmetic: bool,
    reads_status: bool,
    writes_status: bool,
    writes_loop_address: bool,
    writes_stack_word: bool,
    uses_stack: bool,
    writes_control: bool,
    reads_control: bool,
    /// The cycles that it always costs a later instruction.
    delay: u8,
    can_stall: bool,
}

/// What the last few instructions have left unfinished.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Pipeline {
    /// The pointer sets that are one, two and three cycles from ready, a byte each from the lowest.
    loading: u32,
    busy: u16,
    /// How long a read of the status register would wait.
    status: u8,
    /// Whether each of the last two instructions wrote `ssh` or `ssl`, the last in the lowest bit.
    stack_words: u8,
    wrote_status: bool,
}

impl Hazards {
    /// Those of an instruction on `core`.
    pub fn of(decoded: &Decoded, core: Core) -> Self {
        if core == Core::Dsp56000 {
            return Self::default();
        }
        let (effects, mnemonic) = (decoded.effects, decoded.instruction.mnemonic);
        let role = mnemonic.role();
        let each = |has: &dyn Fn(u8) -> bool| (0..8).filter(|&it| has(it)).map(|it| 1 << it).sum();
        let sets = |all: Registers| -> u8 {
            each(&|it| {
                all.overlaps(Registers::of(&[Register::r(it), Register::n(it), Register::m(it)]))
            })
        };
        let pointers = |all: Registers| u16::from(each(&|it| all.contains(Register::r(it))));
        let accumulators = |all: Registers| {
            A * u16::from(all.contains(Register::A)) + B * u16::from(all.contains(Register::B))
        };
        // The manual's "move" takes in the bit instructions, but not `andi` and `ori`.
        let is_move = !matches!(mnemonic.name(), "andi" | "ori");
        let writes = |register| is_move && effects.loaded.contains(register);
        Self {
            cycles: decoded.cycles as u8,
            addresses_by: sets(effects.pointers),
            loads_pointers: sets(effects.loaded),
            sources: accumulators(effects.stored) | pointers(effects.stored),
            busy: accumulators(effects.computed | effects.loaded)
                | if role == Role::Transfer { 0xFF } else { 0 },
            is_arithmetic: matches!(role, Role::Arithmetic | Role::Logic | Role::Compare),
            reads_status: effects.stored.contains(Register::SR),
            writes_status: writes(Register::SR),
            writes_loop_address: writes(Register::LA),
            writes_stack_word: writes(Register::SSH) || writes(Register::SSL),
            uses_stack: matches!(role, Role::Loop | Role::Return | Role::EndLoop | Role::Break),
            writes_control: is_move && effects.loaded.overlaps(CONTROL),
            reads_control: effects.stored.overlaps(CONTROL),
            delay: 3 * u8::from(writes(Register::SP) || writes(Register::SC))
                + u8::from(writes(Register::SR)),
            can_stall: true,
        }
    }

    /// The stalls of standing this many words before the last address of a loop.
    #[inline]
    pub fn near_loop_end(&self, words: u32) -> u32 {
        match words {
            3..=5 if self.writes_control => 4,
            2 if self.reads_control => 1,
            _ => 0,
        }
    }

    /// The stalls of a jump that lands this many words before the last address of a loop.
    #[inline]
    pub fn landing(&self, words: u32) -> u32 {
        2_u32.saturating_sub(words) * u32::from(self.can_stall)
    }

    /// The stall of a conditional jump or call that is not taken, of a loop of one instruction, and
    /// of a `rep` of no rounds. A `do` of no rounds has three of them.
    #[inline]
    pub fn hiccup(&self) -> u32 {
        self.can_stall.into()
    }
}

impl Pipeline {
    /// Takes in the next instruction, and gives its stalls.
    #[inline]
    pub fn issue(&mut self, next: &Hazards) -> u32 {
        let awaited = self.loading & (u32::from(next.addresses_by) * 0x01_0101);
        let for_pointer = (39 - awaited.leading_zeros()) / 8;
        let for_result = u32::from(self.busy & next.sources != 0);
        let for_status = if next.reads_status { self.status.into() } else { 0 };
        let for_control = next.uses_stack && self.stack_words & 2 != 0
            || next.writes_loop_address && self.wrote_status;
        let stalls = for_pointer.max(for_result).max(for_status)
            + 3 * u32::from(for_control)
            + u32::from(next.delay);
        // Only clock cycles count towards a pointer's arrival, and stalls are among them.
        let elapsed = (stalls + u32::from(next.cycles)).min(3);
        *self = Self {
            loading: self.loading >> (8 * elapsed) | u32::from(next.loads_pointers) << 16,
            busy: next.busy,
            status: if next.is_arithmetic { 2 } else { self.status.saturating_sub(1) },
            stack_words: (self.stack_words << 1 | u8::from(next.writes_stack_word)) & 3,
            wrote_status: next.writes_status,
        };
        stalls
    }
}
