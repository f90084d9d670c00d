//! Fills in the words that were waiting for a value.

use plugwright_diagnostics::Severity;
use plugwright_dsp56k_isa::{Certainty, Instruction, Space, Width, encode};

use crate::Step;
use crate::counters::Position;
use crate::expr::Term;
use crate::fault::{Fault, Result};
use crate::instruction::unencodable;
use crate::link::Linker;
use crate::module::{Fixup, Patch};
use crate::operands::give_value;
use crate::options::Switch;
use crate::rules;

impl Linker<'_> {
    pub(super) fn patch(&mut self, module: usize) {
        let linked = &mut self.modules[module];
        for step in &mut linked.module.output.steps {
            step.address += step.base.map_or(0, |base| linked.addresses[base.0 as usize]);
        }
        for fixup in std::mem::take(&mut linked.module.output.fixups) {
            let Err(fault) = self.apply(module, &fixup) else { continue };
            if let Patch::Instruction { step, .. } = fixup.patch {
                self.modules[module].module.output.steps[step].target = None;
            }
            let is_external =
                fault.0.rule == &rules::UNDEFINED_SYMBOL && !fault.0.message.starts_with("`_");
            if !(self.layout.partial && is_external) {
                self.report(module, fixup.origin, fault);
            } else if self.modules[module].module.switches.has(Switch::FlagUnresolved) {
                self.report(module, fixup.origin, fault.severity(Severity::Warning));
            }
        }
    }

    fn apply(&mut self, module: usize, Fixup { at, origin, patch }: &Fixup) -> Result<()> {
        let is_long = self.modules[module].module.output.chunks[at.chunk].run.space == Space::L;
        let bits = match patch {
            Patch::Instruction { step, instruction, operands } => {
                let step = self.encode_again(module, *step, *instruction, operands)?;
                let words =
                    &mut self.modules[module].module.output.chunks[at.chunk].words[at.word..];
                words
                    .iter_mut()
                    .zip(&step.words[..step.size as usize])
                    .for_each(|(word, new)| *word = *new);
                return Ok(());
            }
            Patch::Data(term) => {
                let bits = if is_long { 48 } else { 24 };
                let (bits, warning) = term.resolve(&self.view(module))?.within(bits).data(bits)?;
                warning.into_iter().for_each(|warning| self.report(module, *origin, warning));
                bits
            }
            Patch::Byte(term, shift) => match term.resolve(&self.view(module))?.scalar.integer()? {
                byte @ -128..256 => u64::from(byte as u8) << shift,
                other => return Err(Fault::value(format!("{other} does not fit in a byte"))),
            },
        };
        let halves = [(bits >> 24) as u32, bits as u32 & 0xFF_FFFF];
        let words = &mut self.modules[module].module.output.chunks[at.chunk].words[at.word..];
        words.iter_mut().zip(&halves[usize::from(!is_long)..]).for_each(|(word, new)| *word |= new);
        Ok(())
    }

    fn encode_again(
        &mut self,
        module: usize,
        index: usize,
        mut instruction: Instruction,
        operands: &[(usize, Term)],
    ) -> Result<Step> {
        let own = &self.modules[module].module;
        let (old, core, check_space) =
            (own.output.steps[index], own.core, own.switches.has(Switch::CheckSpaces));
        for (position, term) in operands {
            let value = term.resolve(&self.view(module))?;
            let operand = &mut instruction.operands_mut()[*position];
            let was_known =
                operand.number().is_some_and(|number| number.certainty == Certainty::Known);
            let certainty = if was_known { Certainty::Known } else { Certainty::Late };
            let warning = give_value(operand, value, certainty, check_space)?;
            warning.into_iter().for_each(|warning| self.report(module, old.origin, warning));
        }
        let encoded = encode(&instruction, old.address, core)
            .map_err(|error| unencodable(&instruction, error, core))?;
        if encoded.size() != old.size {
            return Err(too_large(&instruction, operands));
        }
        let at = Position { space: Space::P, base: old.base, offset: old.address };
        let step = Step::new(&instruction, &encoded, at, old.origin);
        self.modules[module].module.output.steps[index] = step;
        Ok(step)
    }
}

fn too_large(instruction: &Instruction, operands: &[(usize, Term)]) -> Fault {
    let mut late = operands.iter().map(|&(position, _)| instruction.operands()[position]);
    let forced =
        late.find(|operand| operand.number().is_some_and(|number| number.width != Width::Any));
    let shown = forced.map_or_else(|| instruction.to_string(), |operand| operand.to_string());
    Fault::value(format!(
        "`{shown}` does not fit the short form that it was given before its value was known"
    ))
    .help("without `<`, a forward reference gets the long form")
}
