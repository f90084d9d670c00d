//! 56k code: from the manifest's sources to checked images.

pub mod commands;
pub mod disk;
mod jobs;
pub mod load_file;
pub mod rules;
pub mod words;

use std::path::PathBuf;

use disk::Disk;
use jobs::Job;
use plugwright_diagnostics::{Diagnostic, Diagnostics, Place, Source};
use plugwright_dsp56k_asm::{self as asm, Layout, Options, Program};
use plugwright_dsp56k_cards::{self as cards, Budget, Ram, Shell, Target};
use plugwright_dsp56k_image::SymbolValue;
use plugwright_dsp56k_isa::{Role, Space};

use self::rules::{channels, shell};
use crate::model::manifest::dsp::{DspFormat, DspRam, DspSpace};
use crate::model::manifest::pro_tools::{Card, MemorySpace};
use crate::model::project::Project;

/// Defined as the most channels that the manifest claims for the code on its card.
const CHANNELS: &str = "PLUGWRIGHT_CHANNELS";
/// What that is where nothing is claimed.
const USUAL_CHANNELS: u16 = 32;

/// One source, built for one chip.
pub struct Built {
    /// The source file.
    pub source: PathBuf,
    pub card: Card,
    pub format: DspFormat,
    /// The ID of its `SACD` or `DSPCODE` resource.
    pub resource_id: i16,
    /// The channels that the manifest claims at 48, 96 and 192 kHz, as far as it does.
    pub channels: Vec<u16>,
    /// Its `image` is what the resource holds.
    pub program: Program,
    pub target: Target,
    pub budget: Budget,
}

/// Builds each of the manifest's DSP sources for each of its chips, and checks it against that card.
///
/// What cannot be built is left out, so look for errors in `findings` before using the rest.
pub fn build(project: &Project, findings: &mut Diagnostics) -> Vec<Built> {
    build_with(project, false, None, findings)
}

/// Like [`build`], and if asked to, keeps what a listing needs or builds for only one card.
pub fn build_with(
    project: &Project,
    listing: bool,
    only: Option<cards::Card>,
    findings: &mut Diagnostics,
) -> Vec<Built> {
    let mut found = Diagnostics::new();
    let mut jobs = jobs::of(project, &mut found);
    jobs.retain(|job| only.is_none_or(|card| card == job.target.card));
    let built = jobs.into_iter().filter_map(|job| build_one(job, listing, &mut found)).collect();
    findings.extend(distinct(found));
    built
}

/// The check that `lint` makes of a project.
pub fn check(project: &Project, findings: &mut Diagnostics) {
    build(project, findings);
}

fn build_one(mut job: Job, listing: bool, findings: &mut Diagnostics) -> Option<Built> {
    job.options.listing = listing;
    let sources = std::slice::from_ref(&job.source);
    let program = assemble(sources, &job.options, &Layout::default(), findings)?;
    let mut target = job.target;
    let kind = *target.shell.insert(target.shell.unwrap_or_else(|| target.likely_shell(&program)));
    if let Some(entry) = &job.entry {
        target.entry = Some(findings.keep(label_address(&program, entry, &entry.at))?);
    }
    for label in &job.instance_loops {
        target.instance_loops.push(findings.keep(loop_address(&program, label, &label.at))?);
    }
    cards::check(&program, &target, findings);
    let budget = cards::budget(&program, &target, findings);
    channels::check(&job.channels, &budget, &job.named_at, findings);
    shell::check_code(&program.image, &job.channels, &job.named_at, findings);
    Some(Built {
        source: job.source.path().to_owned(),
        card: job.card,
        format: if kind == Shell::Multi { DspFormat::Mush } else { DspFormat::Tdm },
        resource_id: job.resource_id,
        channels: job.channels.iter().map(|claim| claim.value).collect(),
        program,
        target,
        budget,
    })
}

/// Assembles each source as a module, and links them.
pub fn assemble(
    sources: &[Source],
    options: &Options,
    layout: &Layout,
    findings: &mut Diagnostics,
) -> Option<Program> {
    let modules: Vec<_> = sources
        .chunks(1)
        .map(|source| asm::assemble(source, options, &mut Disk, findings))
        .collect();
    asm::link(modules.into_iter().collect::<Option<_>>()?, layout, findings)
}

/// The assembler's options for `card`, with a name that is 1 for it and one that is 0 for each other.
pub fn options_for(card: cards::Card) -> Options {
    let mut options = Options::new(card.core());
    let flag = |other: cards::Card| {
        (format!("PLUGWRIGHT_{other}").to_uppercase(), u8::from(other == card).to_string())
    };
    options.defines.extend(cards::Card::ALL.map(flag));
    options.defines.push((CHANNELS.into(), USUAL_CHANNELS.to_string()));
    options
}

pub fn target(
    card: cards::Card,
    format: Option<DspFormat>,
    ram: Option<DspRam>,
    external: &[DspSpace],
) -> Target {
    let mut target = Target::new(card);
    target.shell =
        format.map(|format| if format == DspFormat::Mush { Shell::Multi } else { Shell::Standard });
    target.ram = ram.map(Ram::from);
    target.external = external
        .iter()
        .map(|&space| if space == DspSpace::X { Space::X } else { Space::Y })
        .collect();
    target
}

pub fn label_address(
    program: &Program,
    label: &str,
    place: impl Into<Place>,
) -> crate::base::Outcome<u32> {
    let found = program
        .image
        .symbols
        .iter()
        .find(|symbol| symbol.name == label && symbol.space == Some(Space::P));
    match found.map(|symbol| symbol.value) {
        Some(SymbolValue::Integer(address)) => Ok(address as u32),
        _ => Err(asm::rules::UNDEFINED_SYMBOL
            .at(place, format!("the code has no label `{label}`"))
            .into()),
    }
}

/// Like [`label_address`], for a label that must be at either end of a loop.
pub fn loop_address(
    program: &Program,
    label: &str,
    place: impl Into<Place>,
) -> crate::base::Outcome<u32> {
    let place = place.into();
    let address = label_address(program, label, place.clone())?;
    let mut loops = program.steps.iter().filter(|step| step.mnemonic.role() == Role::Loop);
    if loops.any(|step| step.address == address || step.target == Some(address)) {
        return Ok(address);
    }
    Err(asm::rules::VALUE.at(place, format!("no loop starts or ends at `{label}`")).into())
}

/// A fault in a source is met again on each chip, and is said once.
pub fn distinct(findings: Diagnostics) -> Diagnostics {
    let mut seen = std::collections::HashSet::new();
    let key = |found: &Diagnostic| {
        let calls: Vec<_> = found.related.iter().map(|other| other.location.span.start).collect();
        (found.place.path().map(PathBuf::from), found.place.line(), found.message.clone(), calls)
    };
    findings.into_iter().filter(|found| seen.insert(key(found))).collect()
}

impl From<MemorySpace> for Space {
    fn from(space: MemorySpace) -> Self {
        match space {
            MemorySpace::X => Self::X,
            MemorySpace::Y => Self::Y,
            MemorySpace::L => Self::L,
        }
    }
}

impl From<DspRam> for Ram {
    fn from(ram: DspRam) -> Self {
        match ram {
            DspRam::Internal => Self::Internal,
            DspRam::Sram => Self::Sram,
            DspRam::Dram => Self::Dram,
        }
    }
}

impl From<Card> for cards::Card {
    fn from(card: Card) -> Self {
        match card {
            Card::Merle => Self::Merle,
            Card::Onyx => Self::Onyx,
            Card::Presto => Self::Presto,
            Card::Accel => Self::Accel,
        }
    }
}
