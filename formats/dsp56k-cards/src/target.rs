use std::ops::Range;

use plugwright_dsp56k_asm::Program;
use plugwright_dsp56k_isa::{Role, Space};

use crate::memory::{Backing, Map};
use crate::{Card, Ram};

/// What loads and calls the code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shell {
    /// The Standard Shell: the code has the whole DSP, and its own vectors.
    Standard,
    /// MultiShell: the code is one routine, which shares the DSP and is moved about in it.
    Multi,
}

/// Where a program is to run, and what the source cannot tell about that.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Target {
    /// The DSP.
    pub card: Card,
    /// `None` checks only what holds for both shells.
    pub shell: Option<Shell>,
    /// `None` means static RAM if the program takes any external memory, and otherwise none.
    pub ram: Option<Ram>,
    /// The first of the Standard Shell's 256 words, in place of the card's own figure.
    pub shell_address: Option<u32>,
    /// The wait states of external memory, in place of the card's own figure.
    pub wait_states: Option<u32>,
    /// The only spaces in which a pointer of unknown value can reach the external bus. If none is
    /// named, it can reach whatever the DSP has.
    pub external: Vec<Space>,
    /// The address of the routine that runs once a sample, if it is not to be found.
    pub entry: Option<u32>,
    /// The loops that go round once for each instance, by the address of their `do` or the one after
    /// their end. If none is named, they are the outermost ones whose count is not a constant.
    pub instance_loops: Vec<u32>,
}

impl Target {
    /// A card, with nothing more known.
    pub fn new(card: Card) -> Self {
        let (shell, ram, shell_address, wait_states, external, entry, instance_loops) =
            Default::default();
        Self { card, shell, ram, shell_address, wait_states, external, entry, instance_loops }
    }

    /// The shell that `program` seems written for: only the Standard Shell's has a vector that calls
    /// a routine which ends in `rti`.
    pub fn likely_shell(&self, program: &Program) -> Shell {
        let calls_at = |vector| {
            program.steps.iter().any(|it| it.address == vector && it.mnemonic.role() == Role::Call)
        };
        let commands = self.card.host_commands().into_iter().flatten().map(|(vector, _)| vector);
        let has_handler = program.steps.iter().any(|step| step.mnemonic.name() == "rti");
        if has_handler && commands.chain([self.card.sample_vector()]).any(calls_at) {
            Shell::Standard
        } else {
            Shell::Multi
        }
    }

    pub(crate) fn map(&self, program: &Program) -> Map {
        self.map_for(
            program.regions.iter().map(|region| (region.space, region.address..region.end())),
        )
    }

    /// The map for code that takes these addresses.
    pub(crate) fn map_for(&self, taken: impl Iterator<Item = (Space, Range<u32>)>) -> Map {
        let ram = self.ram.unwrap_or_else(|| {
            let full = Map::new(self.card, Ram::Sram);
            let mut pieces = taken.flat_map(|(space, addresses)| full.pieces(space, addresses));
            if pieces.any(|piece| matches!(piece.backing, Some(Backing::External(_)))) {
                Ram::Sram
            } else {
                Ram::Internal
            }
        });
        let mut map = Map::new(self.card, ram);
        map.shell = self.shell_address.unwrap_or(map.shell);
        map.wait_states = self.wait_states.unwrap_or(map.wait_states);
        map
    }
}
