//! An instruction, decoded once into what is quick to run.

use plugwright_dsp56k_isa::{
    Address, Condition, Core, Decoded, Hazards, Operand, Register, Role, WORD_MASK, decode,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    /// Only moves, or nothing at all.
    Move,
    Alu(Alu),
    Transfer,
    LoadAddress,
    ShiftLong,
    Bit(Bit),
    Mask {
        sets: bool,
    },
    /// With the value that a tested bit must have.
    Jump {
        calls: bool,
        on_bit: Option<bool>,
    },
    Return {
        restores_status: bool,
    },
    Loop,
    EndLoop,
    Break,
    Repeat,
    Wait,
    Illegal,
    Trap(&'static str),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Bit {
    Change,
    Clear,
    Set,
    Test,
}

#[rustfmt::skip]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Alu {
    Abs, Adc, Add, Addl, Addr, And, Asl, Asr, Clb, Clr, Cmp, Cmpm, Cmpu, Dec, Div, Eor, Extract,
    Extractu, Inc, Insert, Lsl, Lsr, Max, Maxm, Merge, Neg, Norm, Normf, Not, Or, Rnd, Rol, Ror,
    Sbc, Sub, Subl, Subr, Tfr, Tst,
    Multiply(Product),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Product {
    /// How far the accumulator is shifted right before the product is added, if it is kept.
    pub(crate) kept: Option<u8>,
    pub(crate) rounds: bool,
    pub(crate) unsigned: [bool; 2],
    pub(crate) negated: bool,
}

pub(crate) struct Operation {
    pub(crate) address: u32,
    /// As they were fetched, so that code which has changed is decoded again.
    pub(crate) words: [u32; 2],
    pub(crate) size: u32,
    pub(crate) cycles: u32,
    pub(crate) hazards: Hazards,
    pub(crate) kind: Kind,
    pub(crate) condition: Option<Condition>,
    /// Whether an operation under `ifcc` changes the condition codes.
    pub(crate) sets_codes: bool,
    pub(crate) own: Vec<Operand>,
    pub(crate) moves: Vec<[Operand; 2]>,
    pub(crate) update: Option<Address>,
}

impl Operation {
    pub(crate) fn new(words: [u32; 2], address: u32, core: Core) -> Option<Self> {
        let decoded = decode(&words.map(|word| word & WORD_MASK), address, core)?;
        let instruction = &decoded.instruction;
        let mut operation = Self {
            address,
            words,
            size: decoded.size,
            cycles: decoded.cycles,
            hazards: Hazards::of(&decoded, core),
            kind: kind(&decoded),
            condition: instruction.condition,
            sets_codes: true,
            own: instruction.own().to_vec(),
            moves: instruction.moves().as_chunks().0.to_vec(),
            update: None,
        };
        match *instruction.moves() {
            [Operand::Address(address)] => operation.update = Some(address),
            [Operand::If(condition, sets_codes)] => {
                (operation.condition, operation.sets_codes) = (Some(condition), sets_codes);
            }
            _ => {}
        }
        operation.scale_short_numbers();
        Some(operation)
    }

    /// Makes each number the word that it stands for.
    fn scale_short_numbers(&mut self) {
        use Register as R;
        if self.size > 1 {
            return;
        }
        if let [[Operand::Immediate(number), Operand::Register(to)]] = &mut self.moves[..]
            && matches!(*to, R::X0 | R::X1 | R::Y0 | R::Y1 | R::A | R::B)
        {
            number.value <<= 16;
        }
        if let (Kind::Alu(Alu::Multiply(_)), [_, Operand::Immediate(power), _]) =
            (self.kind, &mut self.own[..])
        {
            power.value = 1 << (23 - power.value);
        }
    }
}

fn kind(decoded: &Decoded) -> Kind {
    let instruction = &decoded.instruction;
    let (name, role) = (instruction.mnemonic.name(), instruction.mnemonic.role());
    match (role, name) {
        (Role::Arithmetic | Role::Logic | Role::Compare, _) => {
            Kind::Alu(alu(name, instruction.negated))
        }
        (Role::Transfer, _) => Kind::Transfer,
        (Role::LoadAddress, _) => Kind::LoadAddress,
        (_, "vsl") => Kind::ShiftLong,
        (_, "andi" | "ori") => Kind::Mask { sets: name == "ori" },
        (_, "bchg") => Kind::Bit(Bit::Change),
        (_, "bclr") => Kind::Bit(Bit::Clear),
        (_, "bset") => Kind::Bit(Bit::Set),
        (Role::ChangeBits | Role::TestBit, _) => Kind::Bit(Bit::Test),
        (Role::Jump | Role::Call, _) => Kind::Jump {
            calls: role == Role::Call,
            on_bit: (instruction.own().len() > 1).then(|| name.ends_with("set")),
        },
        (Role::Return, _) => Kind::Return { restores_status: name == "rti" },
        (Role::Loop, _) => Kind::Loop,
        (Role::EndLoop, _) => Kind::EndLoop,
        (Role::Break, _) => Kind::Break,
        (Role::Repeat, _) => Kind::Repeat,
        (_, "wait") => Kind::Wait,
        (_, "illegal") => Kind::Illegal,
        (Role::Trap | Role::Halt, _) | (_, "debug" | "debugcc") => Kind::Trap(name),
        // The cache and the peripherals, which the others are for, are not simulated.
        (Role::Move | Role::Other, _) => Kind::Move,
    }
}

fn alu(name: &str, negated: bool) -> Alu {
    use Alu::*;
    #[rustfmt::skip]
    const NAMED: [(&str, Alu); 39] = [
        ("abs", Abs), ("adc", Adc), ("add", Add), ("addl", Addl), ("addr", Addr), ("and", And),
        ("asl", Asl), ("asr", Asr), ("clb", Clb), ("clr", Clr), ("cmp", Cmp), ("cmpm", Cmpm),
        ("cmpu", Cmpu), ("dec", Dec), ("div", Div), ("eor", Eor), ("extract", Extract),
        ("extractu", Extractu), ("inc", Inc), ("insert", Insert), ("lsl", Lsl), ("lsr", Lsr),
        ("max", Max), ("maxm", Maxm), ("merge", Merge), ("neg", Neg), ("norm", Norm),
        ("normf", Normf), ("not", Not), ("or", Or), ("rnd", Rnd), ("rol", Rol), ("ror", Ror),
        ("sbc", Sbc), ("sub", Sub), ("subl", Subl), ("subr", Subr), ("tfr", Tfr), ("tst", Tst),
    ];
    // The rest are `mpy`, `mac` and `dmac`, whose last letters say how they multiply.
    let product = Product {
        kept: name.contains("mac").then_some(if name.starts_with('d') { 24 } else { 0 }),
        rounds: name.contains('r'),
        unsigned: [name.ends_with("uu"), name.ends_with('u')],
        negated,
    };
    NAMED.iter().find(|(known, _)| *known == name).map_or(Multiply(product), |&(_, alu)| alu)
}
