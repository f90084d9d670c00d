//! The three address spaces, and the host port among them.

use std::collections::VecDeque;
use std::ops::Range;

use plugwright_dsp56k_isa::{Space, WORD_MASK};

/// Marks a word that holds a value. So fresh memory is all zeroes, which cost nothing until used.
pub(crate) const SET: u32 = 1 << 31;

/// Banks of words, and the addresses that reach them.
#[derive(Debug, Default)]
pub struct Memory {
    words: Vec<Vec<u32>>,
    /// For P, X and Y.
    windows: [Vec<Window>; 3],
}

#[derive(Debug)]
struct Window {
    addresses: Range<u32>,
    bank: usize,
    /// `None` inside the chip.
    wait_states: Option<u32>,
}

/// The registers, in X memory, through which the host and the DSP pass words.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct HostPort {
    pub(crate) status: u32,
    pub(crate) receive: u32,
    pub(crate) transmit: u32,
    has_received: u32,
    /// What the host has sent and the DSP has not yet read.
    pub to_dsp: VecDeque<u32>,
    /// The last word that the DSP sent.
    pub to_host: Option<u32>,
}

impl HostPort {
    /// The HI32 of the DSP56301.
    pub fn hi32() -> Self {
        Self::at([0xFF_FFC9, 0xFF_FFCB, 0xFF_FFCD], 2)
    }

    /// The HI08 of the DSP56303 and DSP56321.
    pub fn hi08() -> Self {
        Self::at([0xFF_FFC3, 0xFF_FFC6, 0xFF_FFC7], 0)
    }

    /// The host interface of the DSP56000.
    pub fn hi() -> Self {
        Self::at([0xFFE9, 0xFFEB, 0xFFEB], 0)
    }

    fn at([status, receive, transmit]: [u32; 3], has_received: u32) -> Self {
        Self { status, receive, transmit, has_received, ..Self::default() }
    }

    /// The host always has room, which is bit 1 on every port.
    pub(crate) fn flags(&self) -> u32 {
        0b10 | u32::from(!self.to_dsp.is_empty()) << self.has_received
    }
}

impl Memory {
    /// Adds a bank of at least this many words, and gives its number.
    pub fn add_bank(&mut self, words: u32) -> usize {
        self.words.push(vec![0; words.next_power_of_two() as usize]);
        self.words.len() - 1
    }

    /// Lets `addresses` of P, X or Y reach a bank, which repeats through them.
    /// `wait_states` is `None` for memory inside the chip.
    pub fn map(
        &mut self,
        space: Space,
        addresses: Range<u32>,
        bank: usize,
        wait_states: Option<u32>,
    ) {
        if let Some(windows) =
            self.windows.get_mut(space as usize).filter(|_| bank < self.words.len())
        {
            windows.push(Window { addresses, bank, wait_states });
        }
    }

    /// The stored word with its mark, and the wait states of reaching it.
    #[inline]
    pub(crate) fn cell(&mut self, space: Space, address: u32) -> Option<(&mut u32, Option<u32>)> {
        let mut windows = self.windows.get(space as usize)?.iter();
        let window = windows.find(|window| window.addresses.contains(&address))?;
        let bank = &mut self.words[window.bank];
        let index = address as usize & (bank.len() - 1);
        Some((&mut bank[index], window.wait_states))
    }

    /// The word at an address, which is `Some(None)` if nothing has set it.
    pub fn get(&mut self, space: Space, address: u32) -> Option<Option<u32>> {
        self.cell(space, address)
            .map(|(&mut word, _)| (word & SET != 0).then_some(word & WORD_MASK))
    }

    /// Stores a word. `None` if there is no memory there.
    pub fn set(&mut self, space: Space, address: u32, word: u32) -> Option<()> {
        self.cell(space, address).map(|(cell, _)| *cell = word & WORD_MASK | SET)
    }
}
