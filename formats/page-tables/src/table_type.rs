//! The sixteen kinds of table, and the surface behind each.

use crate::{Band, Role, Section};

pub(crate) struct TableType {
    pub(crate) code: &'static str,
    pub(crate) surface: &'static str,
    pub(crate) shape: Shape,
    /// The characters in an encoder's name, on the narrowest surface that uses the table.
    pub(crate) width: Option<usize>,
    /// How many pages the surface can reach.
    pub(crate) most_pages: Option<usize>,
    pub(crate) flow: Flow,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Shape {
    /// Any number of slots, none a switch.
    Generic,
    /// So many slots, each an encoder or a switch as its parameter needs.
    Shared(usize),
    /// So many encoders, and as many switches before or after them.
    Paired { encoders: usize, switches_first: bool },
    /// Slots with fixed meanings.
    Centre(Section),
    /// Cells of a knob, an In button and a Sel button. Slots count row by row.
    Grid { rows: usize, columns: usize },
}

/// Which way a page's controls run, from the first.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Flow {
    /// Like a rack unit.
    Rightwards,
    /// Like a console, within easy reach.
    Downwards,
    /// Like a console, where only the bottom is within easy reach.
    Upwards,
}

/// A cell's knob, In button and Sel button.
pub(crate) const SLOTS_PER_CELL: usize = 3;
pub(crate) const GENERIC: &str = "PgTL";
/// The sizes of generic table that a plug-in should have.
pub(crate) const GENERIC_SIZES: [usize; 5] = [1, 5, 6, 8, 16];

/// In the editor's order, which is that of the codes.
pub(crate) static TABLE_TYPES: [TableType; 16] = {
    use Flow::{Downwards, Rightwards, Upwards};
    use Shape::{Centre, Generic, Shared};
    [
        table("Av18", "EUCON horizontal strip", grid(1, 8), 8, Rightwards),
        table("Av1F", "EUCON 1 by 16", grid(1, 16), 8, Rightwards),
        table("Av41", "EUCON 4 by 1", grid(4, 1), 8, Upwards),
        table("Av46", "VENUE S6L", grid(4, 6), 8, Rightwards),
        table("Av48", "S6 in expand mode", grid(4, 8), 8, Rightwards).reaching(2),
        table("Av81", "EUCON vertical strip", grid(8, 1), 8, Upwards),
        table("BkCS", "D-Control channel strip", paired(6, false), 6, Upwards),
        table("BkSF", "D-Control custom fader", paired(8, false), 6, Rightwards),
        table("DgCP", "centre-section compressor", Centre(Section::Compressor), 6, Rightwards),
        table("DgEQ", "centre-section EQ", Centre(Section::Eq), 6, Rightwards),
        table("DgGT", "centre-section gate", Centre(Section::Gate), 6, Rightwards),
        table("FrTL", "Control|24", Shared(24), 4, Rightwards),
        table("HgTL", "002, 003 and Command|8", Shared(8), 4, Rightwards),
        table("MkTL", "Mackie HUI", paired(4, true), 4, Rightwards),
        table("PcTL", "ProControl", paired(8, false), 3, Downwards).reaching(32),
        TableType { width: None, ..table(GENERIC, "generic surface", Generic, 0, Rightwards) },
    ]
};

const fn table(
    code: &'static str,
    surface: &'static str,
    shape: Shape,
    width: usize,
    flow: Flow,
) -> TableType {
    TableType { code, surface, shape, width: Some(width), most_pages: None, flow }
}

const fn grid(rows: usize, columns: usize) -> Shape {
    Shape::Grid { rows, columns }
}

const fn paired(encoders: usize, switches_first: bool) -> Shape {
    Shape::Paired { encoders, switches_first }
}

impl TableType {
    const fn reaching(self, pages: usize) -> Self {
        Self { most_pages: Some(pages), ..self }
    }

    pub(crate) fn named(code: &str) -> Option<&'static Self> {
        TABLE_TYPES.iter().find(|kind| kind.code == code)
    }

    pub(crate) fn codes() -> impl Iterator<Item = &'static str> {
        TABLE_TYPES.iter().map(|kind| kind.code)
    }

    /// The smaller and the larger `pgsz` that the type takes. `None` if it takes any.
    pub(crate) fn sizes(&self) -> Option<[usize; 2]> {
        Some(match self.shape {
            Shape::Generic => return None,
            Shape::Shared(slots) => [slots; 2],
            Shape::Paired { encoders, .. } => [2 * encoders; 2],
            Shape::Grid { rows, columns } => [rows * columns * SLOTS_PER_CELL; 2],
            // The alternate Q slots came with Pro Tools 6.9.
            Shape::Centre(Section::Eq) => [36, EQ.len()],
            // Avid's guide lists one slot more than the size that it gives.
            Shape::Centre(_) => [self.functions().len() - 1, self.functions().len()],
        })
    }

    pub(crate) fn is_centre(&self) -> bool {
        matches!(self.shape, Shape::Centre(_))
    }

    pub(crate) fn is_grid(&self) -> bool {
        matches!(self.shape, Shape::Grid { .. })
    }

    /// Whether its switches have slots of their own.
    pub(crate) fn has_switches(&self) -> bool {
        matches!(self.shape, Shape::Paired { .. } | Shape::Grid { .. })
    }

    /// How many encoders a page has. `size` is only needed for a generic table.
    pub(crate) fn positions(&self, size: usize) -> usize {
        match self.shape {
            Shape::Generic | Shape::Centre(_) => size,
            Shape::Shared(encoders) | Shape::Paired { encoders, .. } => encoders,
            Shape::Grid { rows, columns } => rows * columns,
        }
    }

    /// Whether the slot, counted from 0, takes only a discrete parameter.
    pub(crate) fn is_switch(&self, slot: usize) -> bool {
        match self.shape {
            Shape::Generic | Shape::Shared(_) => false,
            Shape::Paired { encoders, switches_first } => {
                slot < 2 * encoders && (slot < encoders) == switches_first
            }
            Shape::Centre(_) => self.functions().get(slot).is_some_and(|it| it.1.is_switch()),
            Shape::Grid { .. } => slot % SLOTS_PER_CELL == 1,
        }
    }

    /// The slots of the encoder and of the switch at a position on the surface, all from 0.
    pub(crate) fn pair_at(&self, position: usize) -> (usize, usize) {
        match self.shape {
            Shape::Paired { encoders, switches_first: true } => (position + encoders, position),
            Shape::Paired { encoders, .. } => (position, position + encoders),
            Shape::Grid { .. } => (position * SLOTS_PER_CELL, position * SLOTS_PER_CELL + 1),
            Shape::Generic | Shape::Shared(_) | Shape::Centre(_) => (position, position),
        }
    }

    /// The characters in the name of the slot's parameter.
    pub(crate) fn width_at(&self, slot: usize) -> Option<usize> {
        // ProControl gives a switch's name one more than an encoder's.
        self.width.map(|width| width + usize::from(self.code == "PcTL" && self.is_switch(slot)))
    }

    /// What each slot of a centre-section table is for.
    pub(crate) fn functions(&self) -> &'static [Function] {
        match self.shape {
            Shape::Centre(Section::Eq) => &EQ,
            Shape::Centre(Section::Compressor) => &COMPRESSOR,
            Shape::Centre(_) => &GATE,
            _ => &[],
        }
    }
}

/// The meaning of a centre-section slot.
pub(crate) type Function = (Option<Band>, Role);

pub(crate) fn describe((band, role): Function) -> String {
    band.map_or_else(|| role.to_string(), |band| format!("{band} {role}"))
}

use {Band::*, Role::*};

#[rustfmt::skip]
static EQ: [Function; 43] = [
    (Some(HighPass), Enable), (Some(HighPass), Type), (Some(HighPass), Frequency), (Some(HighPass), Q),
    (Some(Low), Enable), (Some(Low), Type), (Some(Low), Gain), (Some(Low), Frequency), (Some(Low), Q),
    (Some(LowMid), Enable), (Some(LowMid), Type), (Some(LowMid), Gain), (Some(LowMid), Frequency), (Some(LowMid), Q),
    (Some(Mid), Enable), (Some(Mid), Type), (Some(Mid), Gain), (Some(Mid), Frequency), (Some(Mid), Q),
    (Some(HighMid), Enable), (Some(HighMid), Type), (Some(HighMid), Gain), (Some(HighMid), Frequency), (Some(HighMid), Q),
    (Some(High), Enable), (Some(High), Type), (Some(High), Gain), (Some(High), Frequency), (Some(High), Q),
    (Some(LowPass), Enable), (Some(LowPass), Type), (Some(LowPass), Frequency), (Some(LowPass), Q),
    (None, Input), (None, Output), (None, Link),
    (Some(HighPass), Slope), (Some(Low), Slope), (Some(LowMid), Slope), (Some(Mid), Slope),
    (Some(HighMid), Slope), (Some(High), Slope), (Some(LowPass), Slope),
];

#[rustfmt::skip]
static COMPRESSOR: [Function; 20] = [
    (None, Threshold), (None, Ratio), (None, Attack), (None, Release), (None, Knee), (None, Makeup),
    (Some(KeyHighPass), Enable), (Some(KeyHighPass), Type), (Some(KeyHighPass), Frequency), (Some(KeyHighPass), Q),
    (Some(KeyLowPass), Enable), (Some(KeyLowPass), Type), (Some(KeyLowPass), Frequency), (Some(KeyLowPass), Q),
    (None, ExternalKey), (None, KeyListen), (None, Input), (None, Output), (None, Link), (None, Depth),
];

#[rustfmt::skip]
static GATE: [Function; 21] = [
    (None, Threshold), (None, Ratio), (None, Range), (None, Attack), (None, Release), (None, Hysteresis), (None, Hold),
    (Some(KeyHighPass), Enable), (Some(KeyHighPass), Type), (Some(KeyHighPass), Frequency), (Some(KeyHighPass), Q),
    (Some(KeyLowPass), Enable), (Some(KeyLowPass), Type), (Some(KeyLowPass), Frequency), (Some(KeyLowPass), Q),
    (None, ExternalKey), (None, KeyListen), (None, Input), (None, Output), (None, Link), (None, Knee),
];
