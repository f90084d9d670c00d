use crate::{Address, EncodeError, Instruction, Mode, Operand, Register, Registers, Role};

/// The registers that an instruction touches, in the ways that the pipeline cares about.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Effects {
    /// Written by a move, `lua`, `tcc` or an instruction that changes bits.
    pub loaded: Registers,
    /// Read by a move or a bit test, or as a count or a branch's distance.
    pub stored: Registers,
    /// Written by the data ALU.
    pub computed: Registers,
    /// The address, offset and modifier registers that form its addresses.
    pub pointers: Registers,
}

impl Effects {
    /// The effects of an instruction that has an encoding, unless its parts conflict.
    pub(crate) fn checked(instruction: &Instruction) -> Result<Self, EncodeError> {
        let role = instruction.mnemonic.role;
        let mut effects = Self::of_own(role, instruction.own());
        for operand in instruction.operands() {
            effects.pointers |= operand.address().map(pointers).unwrap_or_default();
        }
        for pair in instruction.moves().chunks_exact(2) {
            effects.stored |= parts(pair.first());
            if let Operand::Register(register) = pair[1] {
                if (effects.loaded | effects.computed).contains(register) {
                    return Err(EncodeError::WrittenTwice(register));
                }
                effects.loaded |= register.parts();
            }
        }
        let moved_onto_itself = role == Role::Move && effects.loaded.contains(Register::SSH);
        if effects.stored.contains(Register::SSH) && (moved_onto_itself || role == Role::Loop) {
            return Err(EncodeError::StackTop);
        }
        Ok(effects)
    }

    fn of_own(role: Role, operands: &[Operand]) -> Self {
        const MIDDLE_WORDS: Registers = Registers::of(&[Register::A1, Register::B1]);
        let mut effects = Self::default();
        let last = parts(operands.last());
        match role {
            Role::Arithmetic => effects.computed = last,
            Role::Logic => effects.computed = last & MIDDLE_WORDS,
            Role::LoadAddress | Role::ChangeBits => effects.loaded = last,
            Role::TestBit | Role::Jump | Role::Call | Role::Loop | Role::Repeat => {
                effects.stored = parts(operands.first()) | parts(operands.get(1));
            }
            _ => {}
        }
        effects
    }
}

fn parts(operand: Option<&Operand>) -> Registers {
    match operand {
        Some(Operand::Register(register)) => register.parts(),
        _ => Registers::default(),
    }
}

fn pointers(address: Address) -> Registers {
    match address {
        Address::Absolute(_) => Registers::default(),
        Address::Indirect(Mode::Plain, r) => Register::r(r).parts(),
        Address::Indirect(Mode::MinusOffset | Mode::PlusOffset | Mode::Indexed, r) => {
            Register::r(r).parts() | Register::n(r).parts() | Register::m(r).parts()
        }
        Address::Indirect(_, r) | Address::Displaced(r, _) => {
            Register::r(r).parts() | Register::m(r).parts()
        }
    }
}
