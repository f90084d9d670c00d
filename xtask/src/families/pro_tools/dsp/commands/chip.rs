//! The flags that `asm`, `budget` and `run` share.

use std::path::PathBuf;

use plugwright_diagnostics::Place;
use plugwright_dsp56k_asm::Options;
use plugwright_dsp56k_cards::{Card, Target};
use plugwright_dsp56k_isa::{Core, Space};

use crate::base::Outcome;
use crate::base::faults::WRONG_CALL;
use crate::families::pro_tools::dsp;
use crate::model::manifest::dsp::{DspFormat, DspRam, DspSpace};

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Chip {
    #[value(name = "56000", aliases = ["56001", "56002"])]
    Dsp56000,
    #[value(name = "56300")]
    Dsp56300,
    Merle,
    Onyx,
    Presto,
    #[value(name = "56321")]
    Accel,
}

impl Chip {
    pub fn card(self) -> Option<Card> {
        match self {
            Self::Dsp56000 | Self::Dsp56300 => None,
            Self::Merle => Some(Card::Merle),
            Self::Onyx => Some(Card::Onyx),
            Self::Presto => Some(Card::Presto),
            Self::Accel => Some(Card::Accel),
        }
    }

    pub fn core(self) -> Core {
        if matches!(self, Self::Dsp56000 | Self::Merle) { Core::Dsp56000 } else { Core::Dsp56300 }
    }
}

#[derive(Clone, Default, PartialEq, clap::Args)]
#[group(id = "source-flags")]
pub struct SourceFlags {
    /// Replace NAME with VALUE, as `define` does. VALUE is 1 if left out
    #[arg(short = 'D', long = "define", value_name = "NAME=VALUE", value_parser = definition)]
    defines: Vec<(String, String)>,
    /// Search this folder for included files
    #[arg(short = 'I', long = "include", value_name = "DIR")]
    include_dirs: Vec<PathBuf>,
    /// Search this folder for macros, as `maclib` does
    #[arg(short = 'M', long = "maclib", value_name = "DIR")]
    macro_dirs: Vec<PathBuf>,
    /// Set options, as `opt` does
    #[arg(long = "opt", value_name = "OPTION", value_delimiter = ',')]
    switches: Vec<String>,
    /// Let the linker place what no `org` gives an address. Several files imply it
    #[arg(long)]
    relocatable: bool,
    /// Check a card's code as that of this format
    #[arg(long)]
    pub format: Option<DspFormat>,
    /// The memory of the card's DSP. Default: sram if the code takes any external memory
    #[arg(long)]
    ram: Option<DspRam>,
}

fn definition(text: &str) -> Result<(String, String), String> {
    let (name, value) = text.split_once('=').unwrap_or((text, "1"));
    let is_name = name.starts_with(|first: char| first.is_ascii_alphabetic())
        && name.chars().all(|character| character.is_ascii_alphanumeric() || character == '_');
    if is_name { Ok((name.into(), value.into())) } else { Err(format!("`{name}` is not a name")) }
}

/// A decimal number, or a hexadecimal one after `$` or `0x`.
pub fn number(text: &str) -> Option<u32> {
    let digits = text.strip_prefix('$').or_else(|| text.strip_prefix("0x"));
    u32::from_str_radix(digits.unwrap_or(text), if digits.is_some() { 16 } else { 10 }).ok()
}

/// The space that `text` starts with, and what follows its colon.
pub fn in_space(text: &str) -> Option<(Space, &str)> {
    let (space, rest) = text.split_once(':').filter(|(space, _)| space.len() == 1)?;
    Some((Space::from_letter(space.as_bytes()[0])?, rest))
}

impl SourceFlags {
    pub fn options(&self, core: Core, card: Option<Card>, files: usize) -> Options {
        let mut options = card.map_or_else(|| Options::new(core), dsp::options_for);
        options.relocatable = self.relocatable || files > 1;
        options.defines.extend(self.defines.iter().cloned());
        options.include_dirs.clone_from(&self.include_dirs);
        options.macro_dirs.clone_from(&self.macro_dirs);
        options.switches.clone_from(&self.switches);
        options
    }

    /// The manifest has its own keys for these, so they would be passed over in silence.
    pub fn refuse_without_files(&self) -> Outcome {
        let message = "flags for the assembler need source files; a project's are in its manifest";
        if *self == Self::default() {
            Ok(())
        } else {
            Err(WRONG_CALL.at(Place::Nowhere, message).into())
        }
    }

    /// What to check the code against, if it is for a card.
    pub fn target(&self, card: Option<Card>, external: &[DspSpace]) -> Outcome<Option<Target>> {
        let message = match (card, self.ram) {
            (Some(card), Some(ram)) if !card.has(ram.into()) => format!("no {card} DSP has {ram}"),
            (None, _) if self.format.is_some() || self.ram.is_some() => {
                "`--format` and `--ram` need a card: merle, onyx, presto or 56321".to_owned()
            }
            _ => return Ok(card.map(|card| dsp::target(card, self.format, self.ram, external))),
        };
        Err(WRONG_CALL.at(Place::Nowhere, message).into())
    }
}
