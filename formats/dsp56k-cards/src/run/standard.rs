//! Stands in for the Standard Shell, the TDM bus and the host, for code that has the whole DSP.
//!
//! The order of the commands is that of chapter 8 of the SDK's manual. What `hcSetNumChannels`,
//! `hcSetChannelOffset` and `hcTDMCommand` send is assumed, as it is in the template.

use plugwright_diagnostics::{Diagnostics, Severity};
use plugwright_dsp56k_image::{Content, Image};
use plugwright_dsp56k_isa::{Register, Role, Space, decode};
use plugwright_dsp56k_sim::Ended;

use super::board::CARD_CHANNELS;
use super::{Dsp, Setup, constant};
use crate::Card;
use crate::memory::TDM_CHIP;
use crate::rules::running::RUNAWAY;

/// Each host command's number and name.
type Command = (u32, &'static str);
const INITIALIZE: Command = (0, "hcInitialize");
const START: Command = (1, "hcStartDSP");
const SET_CHANNELS: Command = (6, "hcSetNumChannels");
const SET_OFFSET: Command = (7, "hcSetChannelOffset");
const CONNECT: Command = (13, "hcTDMCommand");
/// The template's commands: one for each of the first four words, and one for any.
const SET_FIRST_WORD: u32 = 8;
const SET_ANY_WORD: u32 = 12;

/// The inputs take the lower half of the card channels, and the outputs the upper.
const FIRST_OUTPUT: u32 = CARD_CHANNELS / 2;
/// IPRC, whose lowest two bits enable IRQA.
const CORE_PRIORITY: u32 = 0xFF_FFFF;
/// The host waits half a second for a command: so many periods at 48 kHz.
const TIMEOUT: u64 = 25_000;

pub(super) struct Standard {
    card: Card,
    first_command: u32,
    timeout: u64,
    words_per_channel: Option<u32>,
    /// The channels of an instance, and how many of them have an output.
    width: [u32; 2],
    /// Whether code is left running between interrupts.
    has_background: bool,
}

/// Whether the image calls a routine from the sample interrupt's vector, and has an `rti`.
pub(super) fn has_vectors(image: &Image, card: Card) -> bool {
    const RTI: u32 = 4;
    let mut code = image.blocks.iter().filter_map(|block| match &block.content {
        Content::Words(words) if block.space == Space::P => Some((block.address, words)),
        _ => None,
    });
    let calls = |(address, words): (u32, &Vec<u32>)| {
        let rest = words.get(card.sample_vector().checked_sub(address)? as usize..)?;
        decode(rest, card.sample_vector(), card.core())
            .filter(|it| it.instruction.mnemonic.role() == Role::Call)
    };
    code.clone().any(|block| calls(block).is_some()) && code.any(|(_, words)| words.contains(&RTI))
}

impl Standard {
    pub(super) fn start(
        dsp: &mut Dsp,
        setup: &Setup,
        findings: &mut Diagnostics,
    ) -> Result<Self, Diagnostics> {
        let card = setup.target.card;
        let first_command = card.first_host_command().ok_or_else(|| {
            dsp.refuse(format!(
                "the SDK gives no host commands for {card}, so only MultiShell code runs on it"
            ))
        })?;
        let width = setup.inputs.max(setup.outputs);
        let channels = width.saturating_mul(setup.instances);
        let room = constant(setup.image, "MaxChannels").unwrap_or(FIRST_OUTPUT).min(FIRST_OUTPUT);
        if channels > room {
            return Err(dsp
                .refuse(format!(
                    "{channels} channels are to be played, and there is room for {room}"
                ))
                .into());
        } else if !is_loaded(dsp, card.sample_vector()) {
            let message = format!(
                "there is no code at P:${:X}, the sample interrupt's vector",
                card.sample_vector()
            );
            return Err(dsp.refuse(message).into());
        }
        let mut shell = Self {
            card,
            first_command,
            timeout: (TIMEOUT * dsp.period) << setup.rate as u32,
            words_per_channel: constant(setup.image, "WordsPerChannel"),
            width: [width, setup.outputs],
            has_background: false,
        };
        shell.command(dsp, INITIALIZE, &[])?;
        shell.begin(dsp)?;
        if dsp.machine.memory().get(Space::X, CORE_PRIORITY).flatten().unwrap_or(0) & 3 == 0 {
            let fault =
                dsp.refuse("the code never enables IRQA, so on a card no sample would reach it");
            findings.push(fault.severity(Severity::Warning));
        }
        // The SDK sends this only on the HD cards.
        if card != Card::Onyx {
            shell.command(dsp, SET_CHANNELS, &[channels])?;
        }
        for channel in 0..channels {
            let (instance, port) = (channel / width, channel % width);
            shell.command(dsp, SET_OFFSET, &[channel, u32::from(port + 1 < width)])?;
            for (side, (count, first)) in
                (0..).zip([(setup.inputs, 0), (setup.outputs, FIRST_OUTPUT)])
            {
                if port < count {
                    shell.command(
                        dsp,
                        CONNECT,
                        &[side, channel, first + instance * count + port],
                    )?;
                }
            }
        }
        Ok(shell)
    }

    /// `hcStartDSP` may return, idle, or go on as a background loop once it has let interrupts in.
    fn begin(&mut self, dsp: &mut Dsp) -> Result<(), Diagnostics> {
        let vector = self.first_command + 2 * START.0;
        if !is_loaded(dsp, vector) {
            return Ok(());
        }
        dsp.occasion = Some(START.1);
        dsp.machine.take_counts();
        let outcome = dsp.machine.interrupt(vector, dsp.period);
        let ended = dsp.survive(outcome)?;
        self.has_background = ended != Ended::Returned;
        self.await_interrupts(dsp)
    }

    fn await_interrupts(&mut self, dsp: &mut Dsp) -> Result<(), Diagnostics> {
        let mut spent = 0;
        while dsp.machine.register(Register::SR) >> 8 & 3 != 0 {
            if !self.has_background
                || spent > self.timeout
                || spent > 0 && dsp.machine.next_address() == dsp.machine.last_address()
            {
                return Err(
                    dsp.stop(&RUNAWAY, "interrupts stay masked here, so the host gets no answer")
                );
            }
            spent += self.background(dsp, 1)?;
        }
        Ok(())
    }

    fn background(&mut self, dsp: &mut Dsp, cycles: u64) -> Result<u64, Diagnostics> {
        dsp.machine.take_counts();
        let outcome = dsp.machine.run(cycles);
        let ended = dsp.survive(outcome)?;
        // A jump to itself may be waiting on a word that an interrupt sets.
        self.has_background = ended != Ended::Returned;
        Ok(dsp.machine.take_counts().total())
    }

    /// Gives whether the code has the command.
    fn command(
        &mut self,
        dsp: &mut Dsp,
        (number, name): Command,
        words: &[u32],
    ) -> Result<bool, Diagnostics> {
        let vector = self.first_command + 2 * number;
        if !is_loaded(dsp, vector) {
            return Ok(false);
        }
        self.await_interrupts(dsp)?;
        dsp.occasion = Some(name);
        dsp.machine.port().to_dsp = words.iter().copied().collect();
        dsp.machine.take_counts();
        let outcome = dsp.machine.interrupt(vector, self.timeout);
        dsp.expect_return(outcome, self.timeout).map(|()| true)
    }

    pub(super) fn set_word(
        &mut self,
        dsp: &mut Dsp,
        [output, index, word]: [u32; 3],
    ) -> Result<(), Diagnostics> {
        let [width, outputs] = self.width;
        let channel = output / outputs.max(1) * width + output % outputs.max(1);
        if let Some(size) = self.words_per_channel.filter(|&size| index >= size) {
            return Err(dsp
                .refuse(format!("there is no word {index}: a channel has {size}, counted from 0"))
                .into());
        }
        let (number, words) = match index {
            ..4 => (SET_FIRST_WORD + index, vec![channel, word]),
            _ => (SET_ANY_WORD, vec![channel, index, word]),
        };
        if self.command(dsp, (number, "the command that sets a word"), &words)? {
            return Ok(());
        }
        Err(dsp
            .refuse(format!("the code has no host command {number}, which would set word {index}"))
            .into())
    }

    pub(super) fn process(
        &mut self,
        dsp: &mut Dsp,
        inputs: &[u32],
        outputs: &mut [u32],
    ) -> Result<(), Diagnostics> {
        self.await_interrupts(dsp)?;
        dsp.write(Space::Y, TDM_CHIP.0.start, inputs);
        let used =
            dsp.sample(|machine, limit| machine.interrupt(self.card.sample_vector(), limit))?;
        dsp.read(Space::Y, TDM_CHIP.0.start + FIRST_OUTPUT, outputs);
        if self.has_background {
            dsp.occasion = Some("the background loop");
            self.background(dsp, dsp.period.saturating_sub(used))?;
        }
        Ok(())
    }
}

fn is_loaded(dsp: &mut Dsp, address: u32) -> bool {
    dsp.machine.memory().get(Space::P, address).flatten().is_some()
}
