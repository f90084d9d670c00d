//! The cards' memory maps, as the system software sets them up.

use std::ops::Range;

use plugwright_dsp56k_isa::Space::{self, L, P, X, Y};

use crate::{Card, Ram, merle};

pub(crate) const SHELL_WORDS: u32 = 256;

/// The TDM chip's address on the 56300 cards, and its wait states on the MIX card. The SDK gives
/// none for the later cards, so they are assumed to have as many.
pub(crate) const TDM_CHIP: (Range<u32>, u32) = (0x80_0000..0x90_0000, 4);

/// The memory behind an address.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Backing {
    Internal(Space),
    /// One of the two banks. It repeats through every range that leads to it.
    External(u8),
    /// Peripherals, which a source may name with `ds`.
    Io,
}

use Backing::{External, Internal, Io};

pub(crate) struct Area(pub(crate) Space, pub(crate) Range<u32>, pub(crate) Backing);

pub(crate) struct Map {
    pub(crate) areas: Vec<Area>,
    pub(crate) bank_words: u32,
    pub(crate) ram: Ram,
    /// The first address of the Standard Shell, in P.
    pub(crate) shell: u32,
    /// How many words of P the ordinary loader takes, where the SDK says.
    pub(crate) code_limit: Option<u32>,
    pub(crate) wait_states: u32,
}

/// Consecutive addresses with consecutive words of one memory behind them, or with none.
#[derive(Clone, Copy)]
pub(crate) struct Piece {
    pub(crate) space: Space,
    pub(crate) address: u32,
    pub(crate) size: u32,
    pub(crate) backing: Option<Backing>,
    /// Where it starts in that memory.
    pub(crate) physical: u32,
}

impl Map {
    pub(crate) fn new(card: Card, ram: Ram) -> Self {
        let (program, data, bank_words, wait_states) = match card {
            Card::Merle => (0x200, 0x100, 0x1_0000, merle::WAIT_STATES),
            // An access to dynamic RAM that leaves its page is the slow one.
            Card::Onyx if ram == Ram::Dram => (0x800, 0xC00, 0x20_0000, 11),
            Card::Onyx => (0x800, 0xC00, 0x1_0000, 1),
            Card::Presto => (0x1300, 0x1400, 0x2_0000, 1),
            Card::Accel => (0x8000, 0x1_4000, 0x4_0000, 4),
        };
        let (shell, code_limit) = match card {
            Card::Merle => (merle::SHELL, None),
            Card::Onyx if ram == Ram::Sram => (0xFF00, None),
            Card::Onyx => (0x700, None),
            Card::Presto => (0x1200, Some(0x1200)),
            Card::Accel => (0x7F00, Some(0x7F00)),
        };
        let mut areas = vec![
            Area(P, 0..program, Internal(P)),
            Area(X, 0..data, Internal(X)),
            Area(Y, 0..data, Internal(Y)),
        ];
        areas.extend(external_areas(card, ram, program, data));
        areas.extend(match card {
            Card::Merle => vec![Area(X, 0xFFC0..0x1_0000, Io), Area(Y, 0xFFC0..0x1_0000, Io)],
            _ => vec![
                Area(X, 0xFF_FF80..0x100_0000, Io),
                Area(X, TDM_CHIP.0, Io),
                Area(Y, TDM_CHIP.0, Io),
            ],
        });
        Self { areas, bank_words, ram, shell, code_limit, wait_states }
    }

    /// The piece that starts at `address`, as long as it can be.
    pub(crate) fn piece(&self, space: Space, address: u32) -> Piece {
        let areas = self.areas.iter().filter(|area| area.0 == space);
        let Some(Area(_, range, backing)) = areas.clone().find(|area| area.1.contains(&address))
        else {
            let next = areas.map(|area| area.1.start).filter(|&start| start > address).min();
            let size = next.unwrap_or(u32::MAX) - address;
            return Piece { space, address, size, backing: None, physical: address };
        };
        let period = if matches!(backing, External(_)) { self.bank_words } else { u32::MAX };
        let physical = address % period;
        Piece {
            space,
            address,
            size: (range.end - address).min(period - physical),
            backing: Some(*backing),
            physical,
        }
    }

    pub(crate) fn pieces(&self, space: Space, addresses: Range<u32>) -> Vec<Piece> {
        let mut pieces = Vec::new();
        for space in if space == L { vec![X, Y] } else { vec![space] } {
            let mut address = addresses.start;
            while address < addresses.end {
                let whole = self.piece(space, address);
                let piece = Piece { size: whole.size.min(addresses.end - address), ..whole };
                address += piece.size;
                pieces.push(piece);
            }
        }
        pieces
    }

    /// The wait states of an access, if it goes over the external bus.
    pub(crate) fn bus_wait(&self, space: Space, address: u32) -> Option<u32> {
        match self.piece(space, address).backing {
            Some(Io) if TDM_CHIP.0.contains(&address) => Some(TDM_CHIP.1),
            Some(Internal(_) | Io) => None,
            Some(External(_)) | None => Some(self.wait_states),
        }
    }
}

/// `program` and `data` are where the internal memories end.
fn external_areas(card: Card, ram: Ram, program: u32, data: u32) -> Vec<Area> {
    let shared = |data: u32, data_end: u32, end: u32| {
        vec![
            Area(P, program..end, External(0)),
            Area(X, data..data_end, External(0)),
            Area(Y, data..data_end, External(1)),
        ]
    };
    match (card, ram) {
        (_, Ram::Internal) => Vec::new(),
        (_, Ram::Dram) => {
            vec![Area(X, data..0x40_0000, External(0)), Area(Y, data..0x40_0000, External(0))]
        }
        (Card::Merle, _) => shared(data, 0xFFC0, 0x1_0000),
        // Above 64K, X has nothing and P shows Y's bank.
        (Card::Onyx, _) => {
            let high = [P, Y].map(|space| Area(space, 0x1_0000..0x10_0000, External(1)));
            shared(data, 0x1_0000, 0x1_0000).into_iter().chain(high).collect()
        }
        // 3K of ROM follows the internal data memories.
        (Card::Presto, _) => shared(0x2000, TDM_CHIP.0.start, TDM_CHIP.0.start),
        (Card::Accel, _) => shared(data, TDM_CHIP.0.start, TDM_CHIP.0.start),
    }
}

impl Piece {
    /// The first address of `self` whose word `other` also reaches.
    pub(crate) fn first_shared(&self, other: &Self) -> Option<u32> {
        let start = self.physical.max(other.physical);
        let end = (self.physical + self.size).min(other.physical + other.size);
        (self.backing.is_some() && self.backing == other.backing && start < end)
            .then(|| self.address + start - self.physical)
    }
}
