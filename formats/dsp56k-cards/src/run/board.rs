//! A card's memory and host port, built for the simulator.

use std::collections::BTreeMap;

use plugwright_diagnostics::Diagnostics;
use plugwright_dsp56k_image::{Content, Image};
use plugwright_dsp56k_isa::Space;
use plugwright_dsp56k_sim::{HostPort, Machine, Memory};

use super::Dsp;
use crate::Card;
use crate::memory::{Area, Backing, Map, TDM_CHIP};

/// The time slices of the TDM bus.
pub(super) const CARD_CHANNELS: u32 = 256;

pub(super) fn machine(card: Card, map: &Map) -> Machine {
    let (mut memory, mut shared) = (Memory::default(), BTreeMap::new());
    for Area(space, addresses, backing) in &map.areas {
        let is_chip = *addresses == TDM_CHIP.0;
        let mut shared = |words| *shared.entry(*backing).or_insert_with(|| memory.add_bank(words));
        let bank = match backing {
            Backing::External(_) => shared(map.bank_words),
            Backing::Io if is_chip => shared(CARD_CHANNELS),
            _ => memory.add_bank(addresses.len() as u32),
        };
        memory.map(*space, addresses.clone(), bank, map.bus_wait(*space, addresses.start));
        if *backing == Backing::Io {
            addresses
                .clone()
                .take(CARD_CHANNELS as usize)
                .for_each(|at| _ = memory.set(*space, at, 0));
        }
    }
    // Presto's port is assumed to be that of Onyx, the DSP56301.
    let port = match card {
        Card::Merle => HostPort::hi(),
        Card::Onyx | Card::Presto => HostPort::hi32(),
        Card::Accel => HostPort::hi08(),
    };
    Machine::new(card.core(), memory, port)
}

pub(super) fn load(dsp: &mut Dsp, image: &Image, card: Card) -> Result<(), Diagnostics> {
    for block in &image.blocks {
        let spaces =
            if block.space == Space::L { &[Space::X, Space::Y][..] } else { &[block.space] };
        let places = (block.address..block.address + block.size())
            .flat_map(|address| spaces.iter().map(move |&space| (space, address)));
        let words = match &block.content {
            Content::Words(words) => &words[..],
            Content::Fill { word, .. } => std::slice::from_ref(word),
        };
        for ((space, address), &word) in places.zip(words.iter().cycle()) {
            if dsp.machine.memory().set(space, address, word).is_none() {
                let message =
                    format!("the code loads {space}:${address:X}, where {card} has no memory");
                return Err(dsp.refuse(message).into());
            }
        }
    }
    Ok(())
}
