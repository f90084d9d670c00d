//! Plays audio through 56k code, with a stand-in for the card's shell and for the host.

mod blame;
mod board;
mod multi;
mod standard;

pub use multi::Block;
use plugwright_diagnostics::{Diagnostic, Diagnostics, Place};
use plugwright_dsp56k_asm::Program;
use plugwright_dsp56k_image::{Image, SymbolValue};
use plugwright_dsp56k_isa::Space;
use plugwright_dsp56k_sim::{Ended, Fault, Machine};

use self::blame::Lines;
use crate::rules::running::{FAULT, OVERRUN, RUNAWAY, SHELL, UNSET_MEMORY};
use crate::{Budget, Cycles, Ram, Rate, Shell, Target};

/// How many sample periods the routine of one sample may take before it counts as a runaway.
const PATIENCE: u64 = 100;

/// What to run, and how it is to be connected.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Setup<'a> {
    /// What is loaded.
    pub image: &'a Image,
    /// Its source, if that is known.
    pub program: Option<&'a Program>,
    /// The place of a finding that has no line.
    pub place: Place,
    /// The DSP and its shell. With no shell, it is the one that the code looks written for.
    pub target: Target,
    /// The static budget, whose per-instance loop is counted as it runs.
    pub budget: Option<&'a Budget>,
    /// The session's rate.
    pub rate: Rate,
    /// How many instances of the plug-in there are.
    pub instances: u32,
    /// The inputs of each, with any sidechain.
    pub inputs: u32,
    /// The outputs of each.
    pub outputs: u32,
    /// The memory that MultiShell gives the code. The first block holds the control words.
    pub blocks: Vec<Block>,
}

/// The cycles of the routine that runs once a sample.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Usage {
    /// How often it has run.
    pub samples: u64,
    /// The cycles of all those runs.
    pub total: u64,
    /// Those of the longest.
    pub worst: Cycles,
    /// The sample, from 0, that first took so long.
    pub worst_sample: u64,
}

/// A DSP with a plug-in's code loaded and started.
pub struct Player<'a> {
    dsp: Dsp<'a>,
    shell: Host,
}

enum Host {
    Standard(standard::Standard),
    Multi(multi::Multi),
}

/// What both shells work with.
struct Dsp<'a> {
    machine: Machine,
    lines: Lines<'a>,
    /// The cycles of a sample period.
    period: u64,
    usage: Usage,
    /// When the code is running, as a fault says it.
    occasion: Option<&'static str>,
}

impl<'a> Setup<'a> {
    /// One mono instance at 48 kHz, with no memory of MultiShell's.
    pub fn new(image: &'a Image, target: Target) -> Self {
        let (program, budget, blocks) = Default::default();
        let (place, rate) = (Place::Nowhere, Rate::Single);
        Self {
            image,
            program,
            place,
            target,
            budget,
            rate,
            instances: 1,
            inputs: 1,
            outputs: 1,
            blocks,
        }
    }
}

/// The value of a symbol that is an integer.
pub fn constant(image: &Image, name: &str) -> Option<u32> {
    image.symbols.iter().find_map(|symbol| match symbol.value {
        SymbolValue::Integer(value) if symbol.name == name => u32::try_from(value).ok(),
        _ => None,
    })
}

impl<'a> Player<'a> {
    /// Loads the code, and starts it as the host would.
    pub fn start(setup: &Setup<'a>, findings: &mut Diagnostics) -> Result<Self, Diagnostics> {
        let (mut target, card) = (setup.target.clone(), setup.target.card);
        let lines = Lines::new(setup);
        let period = card.cycles(setup.rate).ok_or_else(|| {
            SHELL.at(
                setup.place.clone(),
                format!("{card} cards do not run at {} kHz", setup.rate.kilohertz()),
            )
        })?;
        let looks_standard = standard::has_vectors(setup.image, card);
        let is_standard = target.shell.map_or(looks_standard, |shell| shell == Shell::Standard);
        let mut blocks = setup.blocks.iter().filter(|_| !is_standard);
        let asked = blocks.find(|block| block.ram != Ram::Internal).map(|block| block.ram);
        target.ram = target
            .ram
            .or(asked)
            .or((!target.external.is_empty() && !is_standard).then_some(Ram::Sram));
        let map = match setup.program {
            Some(program) => target.map(program),
            None => target.map_for(
                setup.image.blocks.iter().map(|it| (it.space, it.address..it.address + it.size())),
            ),
        };
        let mut machine = board::machine(card, &map);
        if let Some(address) = setup.budget.and_then(|budget| budget.counting_loop) {
            machine.watch_loop(address);
        }
        let mut dsp = Dsp { machine, lines, period, usage: Usage::default(), occasion: None };
        board::load(&mut dsp, setup.image, card)?;
        let shell = match is_standard {
            true => Host::Standard(standard::Standard::start(&mut dsp, setup, findings)?),
            false => Host::Multi(multi::Multi::start(&mut dsp, setup, &map)?),
        };
        Ok(Self { dsp, shell })
    }

    /// The shell that runs the code.
    pub fn shell(&self) -> Shell {
        if matches!(self.shell, Host::Standard(_)) { Shell::Standard } else { Shell::Multi }
    }

    /// Sets one of the words of a channel. Both count from 0, the channel through all instances.
    pub fn set_word(&mut self, channel: u32, index: u32, word: u32) -> Result<(), Diagnostics> {
        match &mut self.shell {
            Host::Standard(shell) => shell.set_word(&mut self.dsp, [channel, index, word]),
            Host::Multi(shell) => shell.set_word(&mut self.dsp, [channel, index, word]),
        }
    }

    /// Runs one sample period, on a word for each input and each output of every instance.
    pub fn process(&mut self, inputs: &[u32], outputs: &mut [u32]) -> Result<(), Diagnostics> {
        match &mut self.shell {
            Host::Standard(shell) => shell.process(&mut self.dsp, inputs, outputs),
            Host::Multi(shell) => shell.process(&mut self.dsp, inputs, outputs),
        }
    }

    /// What the samples so far have taken.
    pub fn usage(&self) -> Usage {
        self.dsp.usage
    }

    /// The most rounds that the budget's per-instance loop has made, if it has one.
    pub fn rounds(&self) -> Option<u32> {
        self.dsp.machine.most_rounds()
    }

    /// The word at an address: `None` where there is no memory, and `Some(None)` if it is not set.
    pub fn word_at(&mut self, space: Space, address: u32) -> Option<Option<u32>> {
        self.dsp.machine.memory().get(space, address)
    }

    /// A line for each instruction since the last call. Up to `most` of the next ones are kept.
    pub fn take_trace(&mut self, most: usize) -> Vec<String> {
        self.dsp.machine.take_trace(most).iter().map(|step| self.dsp.lines.describe(step)).collect()
    }

    /// The warnings that the run so far deserves.
    pub fn warnings(&self) -> Diagnostics {
        let Dsp { machine, lines, period, usage, .. } = &self.dsp;
        let unset = machine.first_unset_read().map(|(at, space, address)| {
            lines.finding(
                &UNSET_MEMORY,
                at,
                format!("this reads {space}:${address:X}, which nothing has set"),
            )
        });
        let (worst, sample) = (usage.worst.total(), usage.worst_sample);
        let message =
            format!("sample {sample} took {worst} cycles, and a sample period has {period}");
        unset
            .into_iter()
            .chain((worst > *period).then(|| OVERRUN.at(lines.place.clone(), message)))
            .collect()
    }
}

impl Dsp<'_> {
    fn refuse(&self, message: impl Into<String>) -> Diagnostic {
        SHELL.at(self.lines.place.clone(), message)
    }

    fn stop(
        &self,
        rule: &'static plugwright_diagnostics::Rule,
        cause: impl std::fmt::Display,
    ) -> Diagnostics {
        let occasion =
            self.occasion.map_or_else(|| format!("sample {}", self.usage.samples), str::to_owned);
        self.lines
            .finding(rule, self.machine.last_address(), format!("{cause} (in {occasion})"))
            .into()
    }

    fn survive(&self, outcome: Result<Ended, Fault>) -> Result<Ended, Diagnostics> {
        outcome.map_err(|fault| self.stop(&FAULT, fault))
    }

    fn expect_return(&self, outcome: Result<Ended, Fault>, limit: u64) -> Result<(), Diagnostics> {
        match self.survive(outcome)? {
            Ended::Returned => Ok(()),
            Ended::Idle => {
                Err(self.stop(&RUNAWAY, "this waits for ever, so the routine never returns"))
            }
            _ => {
                Err(self
                    .stop(&RUNAWAY, format!("the routine has not returned after {limit} cycles")))
            }
        }
    }

    /// Runs the routine of one sample, and gives its cycles.
    fn sample(
        &mut self,
        routine: impl FnOnce(&mut Machine, u64) -> Result<Ended, Fault>,
    ) -> Result<u64, Diagnostics> {
        self.occasion = None;
        self.machine.take_counts();
        let outcome = routine(&mut self.machine, PATIENCE * self.period);
        self.expect_return(outcome, PATIENCE * self.period)?;
        let (counts, usage) = (self.machine.take_counts(), &mut self.usage);
        if counts.total() > usage.worst.total() {
            usage.worst = Cycles { base: counts.base, stalls: counts.stalls, waits: counts.waits };
            usage.worst_sample = usage.samples;
        }
        usage.samples += 1;
        usage.total += counts.total();
        Ok(counts.total())
    }

    fn write(&mut self, space: Space, first: u32, words: &[u32]) {
        let memory = self.machine.memory();
        (first..).zip(words).for_each(|(address, &word)| _ = memory.set(space, address, word));
    }

    fn read(&mut self, space: Space, first: u32, words: &mut [u32]) {
        let memory = self.machine.memory();
        (first..)
            .zip(words)
            .for_each(|(address, word)| *word = memory.get(space, address).flatten().unwrap_or(0));
    }
}
