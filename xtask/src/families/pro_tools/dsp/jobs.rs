//! Works out what to build, from the manifest and from the SDK's makefile.

use std::path::{Path, PathBuf};

use plugwright_diagnostics::{Diagnostics, Location, Source};
use plugwright_dsp56k_asm::{Files, Options, rules::INCLUDE};
use plugwright_dsp56k_cards::{self as cards, Makefile, Ram, Shell, Target};
use plugwright_yaml::{Entries, Spanned};

use super::disk::Disk;
use super::rules::{resource_id, unused_script};
use crate::base::{Outcome, input};
use crate::model::format::Format;
use crate::model::manifest::dsp::{DspCard, DspFormat, DspSource};
use crate::model::manifest::pro_tools::Card;
use crate::model::project::Project;

const MAKEFILE: &str = "DSP/makefile_plug.gmk";
const DEFAULT_CHIPS: [Card; 3] = [Card::Onyx, Card::Presto, Card::Accel];

/// One source on one chip.
pub struct Job {
    pub source: Source,
    /// Where the manifest or the makefile names it.
    pub named_at: Location,
    pub card: Card,
    pub options: Options,
    pub target: Target,
    pub resource_id: i16,
    pub entry: Option<Spanned<String>>,
    pub instance_loops: Vec<Spanned<String>>,
    pub channels: Vec<Spanned<u16>>,
}

pub fn of(project: &Project, findings: &mut Diagnostics) -> Vec<Job> {
    let dsp = &project.manifest.dsp;
    let makefile = findings.keep(makefile(project)).flatten();
    let mut sources: Vec<(Source, DspSource)> = Vec::new();
    for entry in &dsp.sources {
        sources.extend(
            findings.keep(find(&project.dir, &entry.file)).map(|source| (source, entry.clone())),
        );
    }
    let mut chips = dsp.chips.clone();
    if let Some((folder, makefile)) = &makefile {
        for (name, at) in &makefile.files {
            let file = Spanned { value: name.clone(), at: at.clone() };
            let source = findings.keep(find(folder, &file));
            let is_new =
                |source: &Source| sources.iter().all(|(known, _)| known.path() != source.path());
            sources.extend(source.filter(is_new).map(|source| (source, plain_source(file))));
        }
        if chips.is_empty() {
            chips.extend(Card::ALL.iter().filter(|&&card| makefile.cards.contains(&card.into())));
        }
    }
    let chips = if chips.is_empty() { &DEFAULT_CHIPS[..] } else { &chips };
    let (mut jobs, mut ids, mut has_default_id) = (Vec::new(), Vec::new(), false);
    for (index, (source, entry)) in sources.iter().enumerate() {
        for card in cards_of(entry, chips) {
            let job = job(project, index, source, entry, &card);
            has_default_id |= card.id.is_none();
            ids.push((job.resource_id, card.id.map_or(card.chip.at, |id| id.at)));
            jobs.push(job);
        }
    }
    resource_id::check(&ids, findings);
    if has_default_id {
        unused_script::check(project, findings);
    }
    jobs
}

/// The makefile and its folder, if the project has one.
fn makefile(project: &Project) -> Outcome<Option<(PathBuf, Makefile)>> {
    let dsp = &project.manifest.dsp;
    let source = match &dsp.makefile {
        Some(name) => Some(find(&project.dir, name)?),
        None if dsp.sources.is_empty() => Disk.find(&input::shown(&project.dir), MAKEFILE)?,
        None => None,
    };
    source.map(|source| Ok((folder_of(&source), Makefile::read(&source)?))).transpose()
}

fn folder_of(source: &Source) -> PathBuf {
    source.path().parent().map(Path::to_owned).unwrap_or_default()
}

fn find(folder: &Path, name: &Spanned<String>) -> Outcome<Source> {
    let missing = || INCLUDE.at(&name.at, format!("cannot find `{name}`")).into();
    Disk.find(&input::shown(folder), name)?.ok_or_else(missing)
}

fn plain_source(file: Spanned<String>) -> DspSource {
    let (format, entry, instance_loops, external, defines, cards) = Default::default();
    DspSource { file, format, entry, instance_loops, external, defines, cards }
}

fn cards_of(entry: &DspSource, chips: &[Card]) -> Vec<DspCard> {
    let plain = |&value: &Card| {
        let (id, channels, ram, defines, shell_address, wait_states) = Default::default();
        let chip = Spanned { value, at: entry.file.at.clone() };
        DspCard { chip, id, channels, ram, defines, shell_address, wait_states }
    };
    if entry.cards.is_empty() {
        Card::ALL.iter().filter(|card| chips.contains(card)).map(plain).collect()
    } else {
        entry.cards.clone()
    }
}

fn job(project: &Project, index: usize, source: &Source, entry: &DspSource, card: &DspCard) -> Job {
    let (dsp, chip) = (&project.manifest.dsp, cards::Card::from(card.chip.value));
    let mut options = super::options_for(chip);
    options.working_dir = folder_of(source);
    options.include_dirs =
        dsp.include.iter().map(|folder| input::shown(&project.path(folder))).collect();
    if let Some(most) = card.channels.iter().map(|claim| claim.value).max().filter(|&most| most > 0)
    {
        options.defines.retain(|(name, _)| name != super::CHANNELS);
        options.defines.push((super::CHANNELS.into(), most.to_string()));
    }
    for Entries(defines) in [&dsp.defines, &entry.defines, &card.defines] {
        options
            .defines
            .extend(defines.iter().map(|(name, text)| (name.value.clone(), text.clone())));
    }
    let ram = card.ram.as_ref().map(|ram| ram.value);
    let mut target =
        super::target(chip, entry.format.or_else(|| only_format(project)), ram, &entry.external);
    if target.shell == Some(Shell::Multi) {
        reach_blocks(project, &mut target);
    }
    target.shell_address = card.shell_address.map(u32::from);
    target.wait_states = card.wait_states.map(u32::from);
    // The SDK's samples number their one source from 2, in the order of the cards' age.
    let default_id = i16::try_from(10 * index + 2 + chip as usize).unwrap_or(i16::MAX);
    Job {
        source: source.clone(),
        named_at: entry.file.at.clone(),
        card: card.chip.value,
        options,
        target,
        resource_id: card.id.as_ref().map_or(default_id, |id| id.value),
        entry: entry.entry.clone(),
        instance_loops: entry.instance_loops.clone(),
        channels: card.channels.clone(),
    }
}

/// MultiShell code reaches its blocks through pointers, so it waits as the slowest of them does.
fn reach_blocks(project: &Project, target: &mut Target) {
    for block in project.manifest.dpm_types().iter().flat_map(|it| it.memory()) {
        let ram = Ram::from(block.ram);
        if ram != Ram::Internal {
            target.external.push(block.space.into());
            let is_slowest = ram == Ram::Dram && target.card.has(ram);
            target.ram = if is_slowest { Some(ram) } else { target.ram.or(Some(Ram::Sram)) };
        }
    }
}

fn only_format(project: &Project) -> Option<DspFormat> {
    match [Format::Tdm, Format::MultiShell]
        .map(|format| project.manifest.format_entry(format).is_some())
    {
        [true, false] => Some(DspFormat::Tdm),
        [false, true] => Some(DspFormat::Mush),
        _ => None,
    }
}
