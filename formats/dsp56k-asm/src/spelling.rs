//! Other ways to write an instruction, which are turned into the one that the table has.

use plugwright_dsp56k_isa::{Instruction, Mnemonic, Operand, Register as R, Role, Width};

pub(crate) fn normalise(instruction: &mut Instruction) {
    let mnemonic = instruction.mnemonic;
    let Some(&Operand::Register(last)) = instruction.own().last() else { return };
    match (mnemonic.role(), last) {
        // A logical operation changes only the middle word, and may say so.
        (Role::Logic, R::A1 | R::B1) => {
            let index = instruction.own().len() - 1;
            instruction.operands_mut()[index] =
                Operand::Register(if last == R::A1 { R::A } else { R::B });
        }
        // `and` and `or` stand for `andi` and `ori`.
        (Role::Logic, R::MR | R::CCR | R::OMR | R::COM | R::EOM) => {
            instruction.mnemonic =
                Mnemonic::named(&format!("{}i", mnemonic.name())).unwrap_or(mnemonic);
        }
        // And the other way round.
        (Role::ChangeBits, R::A | R::B) => {
            let plain = mnemonic.name().strip_suffix('i').and_then(Mnemonic::named);
            instruction.mnemonic = plain.unwrap_or(mnemonic);
        }
        // A shift in place need name its accumulator only once.
        (Role::Arithmetic, R::A | R::B) if is_short_shift(instruction) => {
            _ = instruction.push(Operand::Register(last));
            instruction.end_own();
        }
        _ => {}
    }
}

fn is_short_shift(instruction: &Instruction) -> bool {
    let counts = (instruction.own().len(), instruction.moves().len());
    counts == (2, 0) && matches!(instruction.mnemonic.name(), "asl" | "asr")
}

/// `opt si`: an integer that is moved to a register of fractions is not put in its top byte.
pub(crate) fn lengthen_small_integers(instruction: &mut Instruction) {
    if let [
        ..,
        Operand::Immediate(number),
        Operand::Register(R::X0 | R::X1 | R::Y0 | R::Y1 | R::A | R::B),
    ] = *instruction.moves()
        && number.width == Width::Any
        && (1..0x100).contains(&number.value)
        && let [.., Operand::Immediate(number), _] = instruction.operands_mut()
    {
        number.width = Width::Long;
    }
}
