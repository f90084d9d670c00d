use std::fmt;

use plugwright_dsp56k_isa::Core;

/// A kind of DSP on Digidesign's cards.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Card {
    /// The DSP56002 of the PCI DSP Farm.
    Merle,
    /// The DSP56301 of the MIX cards.
    Onyx,
    /// The DSP of the HD Core and Process cards.
    Presto,
    /// The DSP56321 of the HD Accel cards.
    Accel,
}

/// The external memory that a DSP has. MIX and Accel cards mix several kinds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ram {
    /// None is needed, so the code can go on any DSP of its card.
    Internal,
    /// Static RAM.
    Sram,
    /// Dynamic RAM, a byte wide, which only two of a MIX card's DSPs have.
    Dram,
}

/// A session's sample rate, which also stands for its neighbour in the 44.1 kHz family.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Rate {
    /// 48 kHz.
    Single,
    /// 96 kHz.
    Double,
    /// 192 kHz.
    Quadruple,
}

impl Card {
    /// Oldest first.
    pub const ALL: [Self; 4] = [Self::Merle, Self::Onyx, Self::Presto, Self::Accel];

    /// Its instruction set.
    pub fn core(self) -> Core {
        if self == Self::Merle { Core::Dsp56000 } else { Core::Dsp56300 }
    }

    /// What `makefile_plug.gmk` and the names of its outputs call it.
    pub fn letters(self) -> &'static str {
        ["M", "O", "P", "G2"][self as usize]
    }

    /// The cycles in one sample period, when the rate is pulled up as far as it can be. `None` if
    /// the card does not run at that rate.
    pub fn cycles(self, rate: Rate) -> Option<u64> {
        match (self, rate) {
            (Self::Merle, Rate::Single) => Some(1320),
            (Self::Onyx, Rate::Single) => Some(1600),
            (Self::Merle | Self::Onyx, _) => None,
            (Self::Presto, _) => Some(1920 >> rate as u32),
            (Self::Accel, _) => Some(4400 >> rate as u32),
        }
    }

    /// Whether any of its DSPs has this memory. Every DSP can run code that needs none.
    pub fn has(self, ram: Ram) -> bool {
        ram != Ram::Dram || self == Self::Onyx
    }

    /// The vectors of the host commands that all TDM code must answer, where the SDK gives them.
    pub(crate) fn host_commands(self) -> Option<[(u32, &'static str); 3]> {
        let first = match self {
            Self::Onyx => 0x74,
            Self::Presto => 0x94,
            Self::Merle | Self::Accel => return None,
        };
        Some([(first, "hcInitialize"), (first + 2, "hcStartDSP"), (first + 2 * 13, "hcTDMCommand")])
    }

    /// The vector of the first host command. The 56321's is assumed to be Presto's.
    pub(crate) fn first_host_command(self) -> Option<u32> {
        let like = if self == Self::Accel { Self::Presto } else { self };
        like.host_commands().map(|[(first, _), ..]| first)
    }

    /// The vector of IRQA, which the TDM chip raises once a sample.
    pub(crate) fn sample_vector(self) -> u32 {
        if self.core() == Core::Dsp56000 { 0x08 } else { 0x10 }
    }
}

impl Rate {
    /// Slowest first.
    pub const ALL: [Self; 3] = [Self::Single, Self::Double, Self::Quadruple];

    /// In kilohertz.
    pub fn kilohertz(self) -> u32 {
        48 << self as u32
    }
}

impl fmt::Display for Card {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(["merle", "onyx", "presto", "56321"][*self as usize])
    }
}
