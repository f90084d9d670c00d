//! Assembles one instruction.

use plugwright_dsp56k_isa::{
    Address, Condition, Core, EncodeError, Encoded, Instruction, Mnemonic, Mode, Operand, Register,
    Space, Substitution, Width, encode,
};

use crate::assembler::Assembler;
use crate::fault::{Fault, Result};
use crate::module::Patch;
use crate::operands::Parsed;
use crate::options::Switch;
use crate::text::Statement;
use crate::{Step, check, rules, spelling};

impl Assembler<'_> {
    pub(crate) fn instruction(
        &mut self,
        mnemonic: &'static Mnemonic,
        condition: Option<Condition>,
        statement: &Statement,
    ) -> Result<()> {
        if self.counters.run.space != Space::P {
            let message =
                format!("an instruction cannot run in {} memory", self.counters.run.space);
            return Err(
                Fault::new(&rules::OPERANDS, message).help("`org p:` goes back to program memory")
            );
        }
        let (mut parsed, mut encoded) =
            self.encode_statement(Instruction::new(mnemonic, condition), statement)?;
        if self.switches.has(Switch::PadPipeline) && self.uses_pointer_too_soon(&encoded) {
            self.insert_nop()?;
            // The instruction has moved, and `*` and its distances with it.
            (parsed, encoded) =
                self.encode_statement(Instruction::new(mnemonic, condition), statement)?;
        }
        if let Some(substitution) = encoded.substitution.filter(|_| self.force == Width::Any) {
            self.report(substituted(substitution));
        }
        if let Some(fault) = lost_update(&parsed.instruction) {
            self.report(fault);
        }
        self.place(parsed, &encoded)
    }

    fn encode_statement(
        &mut self,
        instruction: Instruction,
        statement: &Statement,
    ) -> Result<(Parsed, Encoded)> {
        let mut parsed = Parsed { instruction, waiting: Vec::new() };
        self.read_operands(&mut parsed, statement)?;
        spelling::normalise(&mut parsed.instruction);
        if self.switches.has(Switch::LongSmallIntegers) {
            spelling::lengthen_small_integers(&mut parsed.instruction);
        }
        let core = self.options.core;
        match encode(&parsed.instruction, self.counters.run.offset, core) {
            Ok(encoded) => Ok((parsed, encoded)),
            Err(error) => Err(unencodable(&parsed.instruction, error, core)),
        }
    }

    fn place(&mut self, Parsed { instruction, waiting }: Parsed, encoded: &Encoded) -> Result<()> {
        let step = Step::new(&instruction, encoded, self.counters.run, self.origin);
        let follows = self.previous_step().is_some();
        self.listing.note_stalls(&instruction, encoded, self.options.core, follows);
        let at = self.emit_instruction(&step.words[..step.size as usize])?;
        if self.switches.has(Switch::CountCycles) {
            self.cycles += u64::from(encoded.cycles);
            self.listing.note_cycles(encoded.cycles, self.cycles);
        }
        if !waiting.is_empty() {
            self.defer(
                at,
                Patch::Instruction {
                    step: self.output.steps.len(),
                    instruction,
                    operands: waiting,
                },
            );
        }
        self.output.steps.push(step);
        Ok(())
    }

    /// The instruction that ends at the location counter.
    fn previous_step(&self) -> Option<&Step> {
        let run = self.counters.run;
        self.output.steps.last().filter(|it| it.base == run.base && it.end() == run.offset)
    }

    fn uses_pointer_too_soon(&self, encoded: &Encoded) -> bool {
        let previous = self.previous_step();
        previous.is_some_and(|previous| check::stale_pointer(previous, &encoded.effects).is_some())
    }

    fn insert_nop(&mut self) -> Result<()> {
        let message = "a `nop` is inserted, since this uses a pointer that was only just loaded";
        self.report(Fault::new(&rules::NOP_INSERTED, message));
        let nop = Mnemonic::named("nop");
        let listed = self.listing.insert_before("        nop");
        nop.map_or(Ok(()), |nop| self.instruction(nop, None, &Statement::split("")))?;
        self.listing.current = listed;
        Ok(())
    }
}

/// A move into the register that it steps.
fn lost_update(instruction: &Instruction) -> Option<Fault> {
    use Mode::{Decrement, Increment, MinusOffset, PlusOffset};
    let [Operand::Memory(_, Address::Indirect(mode, index)), Operand::Register(to)] =
        *instruction.moves()
    else {
        return None;
    };
    let is_lost = to == Register::r(index)
        && matches!(mode, Decrement | Increment | MinusOffset | PlusOffset);
    is_lost.then(|| {
        Fault::new(&rules::IGNORED, format!("the move overwrites `{to}`, so its update is lost"))
    })
}

pub(crate) fn substituted(substitution: Substitution) -> Fault {
    let message = match substitution {
        Substitution::Width => {
            "an operand cannot have the size that is forced on it, and gets another".to_owned()
        }
        Substitution::Mnemonic(name) => {
            format!("these operands belong to `{name}`, which is used instead")
        }
    };
    Fault::new(&rules::SUBSTITUTED, message)
}

pub(crate) fn unencodable(instruction: &Instruction, error: EncodeError, core: Core) -> Fault {
    let name = instruction.name();
    match error {
        EncodeError::NotOnCore => Fault::new(
            &rules::NOT_ON_CHIP,
            format!("the {core} has no `{instruction}`; the DSP56300 added it"),
        ),
        EncodeError::Range(index) => {
            let operand = instruction.operands()[index];
            let fault = Fault::value(format!("`{operand}` is out of range for `{name}`"));
            if operand.number().is_some_and(|number| number.fraction) {
                fault.help("a floating-point operand is scaled as a fraction; `@cvi(...)` makes an integer")
            } else {
                fault
            }
        }
        EncodeError::Operands => {
            Fault::new(&rules::OPERANDS, format!("`{instruction}` is no form of `{name}`"))
        }
        other => Fault::new(&rules::OPERANDS, other.to_string()),
    }
}
