//! From an address back to its source.

use std::collections::HashMap;

use plugwright_diagnostics::{Diagnostic, Place, Rule};
use plugwright_dsp56k_asm::{Origin, Program};
use plugwright_dsp56k_isa::{Core, Space, decode};
use plugwright_dsp56k_sim::Traced;

use super::Setup;

pub(super) struct Lines<'a> {
    program: Option<&'a Program>,
    pub(super) place: Place,
    core: Core,
    instructions: HashMap<u32, Origin>,
}

impl<'a> Lines<'a> {
    pub(super) fn new(setup: &Setup<'a>) -> Self {
        let steps = setup.program.iter().flat_map(|program| &program.steps);
        let instructions = steps.map(|step| (step.address, step.origin)).collect();
        Self {
            program: setup.program,
            place: setup.place.clone(),
            core: setup.target.card.core(),
            instructions,
        }
    }

    /// A word that `dc` put among the code has a line too.
    fn origin(&self, address: u32) -> Option<(&'a Program, Origin)> {
        let program = self.program?;
        let mut code = program.regions.iter().rev().filter(|region| region.space == Space::P);
        let origin = self.instructions.get(&address).copied().or_else(|| {
            Some(code.find(|it| (it.address..it.end()).contains(&address))?.origin_of(address))
        });
        Some((program, origin?))
    }

    pub(super) fn finding(&self, rule: &'static Rule, address: u32, message: String) -> Diagnostic {
        match self.origin(address) {
            Some((program, origin)) => program.finding(rule, origin, message),
            None => rule.at(self.place.clone(), format!("at P:${address:X}: {message}")),
        }
    }

    pub(super) fn describe(&self, step: &Traced) -> String {
        let Traced { address, cycles, .. } = step;
        let text = decode(&step.words, *address, self.core).map(|it| it.instruction.to_string());
        let line = self.origin(*address).map(|(program, origin)| {
            let at = program.locate(origin);
            format!(
                "{}:{}",
                at.source.path().file_name().unwrap_or_default().display(),
                at.start().line
            )
        });
        let (text, line) = (text.unwrap_or_default(), line.unwrap_or_default());
        let mut described = format!("P:{address:06X} {line:<20} {text:<36} {cycles:>2}");
        described
            .extend(step.changed.iter().map(|(register, word)| format!(" {register}={word:06X}")));
        described
    }
}
