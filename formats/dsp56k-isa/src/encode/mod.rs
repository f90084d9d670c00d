//! Chooses a form for an instruction, and says why when none fits.

mod fill;

use fill::{Filler, Leniency};

use crate::form::{CONDITION, Form, SIGN};
use crate::table::{MOVES, PARALLEL};
use crate::{Certainty, Core, Effects, Instruction, Mnemonic, Operand, Register, Role};

/// An instruction's words.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Encoded {
    /// The first word.
    pub word: u32,
    /// The second, if there is one.
    pub extension: Option<u32>,
    /// Its clock cycles, with a full pipeline and no wait states.
    pub cycles: u32,
    /// The registers that it reads and writes.
    pub effects: Effects,
    /// How it differs from what was asked for.
    pub substitution: Option<Substitution>,
}

/// A request that could not be met, and was put right as Motorola's manual describes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Substitution {
    /// An operand does not have the size that its force operator asked for.
    Width,
    /// The operands belong to this other kind of move.
    Mnemonic(&'static str),
}

/// Why an instruction has no encoding.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum EncodeError {
    /// Only the other core has it.
    #[error("only the DSP56300 has this instruction")]
    NotOnCore,
    /// The operand at this index is out of range.
    #[error("the value does not fit any form of this instruction")]
    Range(usize),
    /// The operation is sound, but its moves are not.
    #[error("these moves cannot be made in one instruction")]
    Moves,
    /// No form has such operands.
    #[error("no form of this instruction has these operands")]
    Operands,
    /// Two parts of the instruction write one register.
    #[error("`{0}` is written twice in one instruction")]
    WrittenTwice(Register),
    /// The stack's top is used in a way that the manuals forbid.
    #[error("`ssh` can be neither a loop's count nor both ends of a move")]
    StackTop,
}

impl Encoded {
    /// How many words it has.
    pub fn size(&self) -> u32 {
        1 + u32::from(self.extension.is_some())
    }
}

/// Encodes `instruction` to run at `address`.
pub fn encode(instruction: &Instruction, address: u32, core: Core) -> Result<Encoded, EncodeError> {
    let mut encoded =
        search(instruction, address, core).ok_or_else(|| explain(instruction, address, core))?;
    encoded.effects = Effects::checked(instruction)?;
    Ok(encoded)
}

fn search(instruction: &Instruction, address: u32, core: Core) -> Option<Encoded> {
    let attempts =
        Leniency::IN_ORDER.map(|leniency| Attempt { instruction, address, core, leniency });
    let written = instruction.mnemonic;
    // A plain `move` names no encoding, so an exact `movec` beats a lengthened parallel move.
    if written.role == Role::Move && written.name == "move" {
        return attempts.iter().find_map(|it| it.with(written).or_else(|| it.as_another_move()));
    }
    let as_written = attempts.iter().find_map(|attempt| attempt.with(written));
    as_written.or_else(|| attempts.iter().find_map(Attempt::as_another_move))
}

fn explain(instruction: &Instruction, address: u32, core: Core) -> EncodeError {
    // The instruction fits if the numbers from this operand on are taken on trust.
    let fits_trusting = |first: usize| {
        let mut trusted = *instruction;
        for number in trusted.operands_mut()[first..].iter_mut().filter_map(Operand::number_mut) {
            number.certainty = Certainty::Pending;
        }
        search(&trusted, address, core).is_some()
    };
    if let Some(index) = (0..instruction.operands().len()).rfind(|&index| fits_trusting(index)) {
        return EncodeError::Range(index);
    }
    if search(instruction, address, Core::Dsp56300).is_some() {
        return EncodeError::NotOnCore;
    }
    let mut alone = Instruction::new(instruction.mnemonic, instruction.condition);
    alone.negated = instruction.negated;
    let complete = instruction.own().iter().try_for_each(|&operand| alone.push(operand));
    alone.end_own();
    let sound = complete.and_then(|()| search(&alone, address, core)).is_some();
    if sound || instruction.mnemonic.role == Role::Move && instruction.moves().len() > 2 {
        EncodeError::Moves
    } else {
        EncodeError::Operands
    }
}

struct Attempt<'a> {
    instruction: &'a Instruction,
    address: u32,
    core: Core,
    leniency: Leniency,
}

impl Attempt<'_> {
    fn with(&self, mnemonic: &Mnemonic) -> Option<Encoded> {
        let instruction = self.instruction;
        let only_moves = matches!(mnemonic.role, Role::Move | Role::Transfer);
        mnemonic.forms.iter().find_map(|form| {
            if form.is_alu() {
                self.parallel(form)
            } else if only_moves || instruction.moves().is_empty() {
                self.fill(form, instruction.operands(), instruction.negated)
            } else {
                None
            }
        })
    }

    /// `move` stands for `movec` and `movem`. Any other stand-in is reported.
    fn as_another_move(&self) -> Option<Encoded> {
        let written = self.instruction.mnemonic;
        let spellings =
            MOVES.iter().filter(|it| it.role == Role::Move && written.role == Role::Move);
        spellings.filter(|&other| other != written).find_map(|other| {
            let mut encoded = self.with(other)?;
            if written.name != "move" || other.name == "movep" {
                encoded.substitution = Some(Substitution::Mnemonic(other.name));
            }
            Some(encoded)
        })
    }

    fn parallel(&self, form: &Form) -> Option<Encoded> {
        let instruction = self.instruction;
        if instruction.operands().is_empty() {
            return None;
        }
        let operation = self.fill(form, instruction.own(), instruction.negated)?;
        let moves = |operands: &[Operand]| {
            let mut fitting = PARALLEL.iter().filter(|form| form.slots.len() == operands.len());
            fitting.find_map(|form| self.fill(form, operands, false))
        };
        let mut encoded = moves(instruction.moves()).or_else(|| match *instruction.moves() {
            [first, to, second, also_to] => moves(&[second, also_to, first, to]),
            _ => None,
        })?;
        encoded.word |= operation.word;
        encoded.cycles += operation.cycles;
        Some(encoded)
    }

    fn fill(&self, form: &Form, operands: &[Operand], negated: bool) -> Option<Encoded> {
        form.cycles(self.core)?;
        let mut filler = Filler::new(form, self.address, self.core, self.leniency);
        filler.operands(operands)?;
        filler.set(SIGN, u32::from(negated))?;
        if let Some(condition) = self.instruction.condition {
            filler.set(CONDITION, u32::from(condition.0))?;
        }
        Some(Encoded {
            word: filler.word,
            extension: filler.extension,
            cycles: form.cycles_with(operands, self.core),
            effects: Effects::default(),
            substitution: filler.overruled.then_some(Substitution::Width),
        })
    }
}
