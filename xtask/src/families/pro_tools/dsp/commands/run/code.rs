//! Finds the code to run, and how the plug-in connects it.

use std::path::Path;

use plugwright_diagnostics::{Diagnostics, Severity};
use plugwright_dsp56k_asm::{Layout, Program};
use plugwright_dsp56k_cards::run::{Block, Setup};
use plugwright_dsp56k_cards::{self as cards, Budget, Target};
use plugwright_dsp56k_image::Image;
use plugwright_dsp56k_isa::Space;

use super::Args;
use crate::base::faults::NOTHING_FOUND;
use crate::base::report::Report;
use crate::base::{Outcome, input};
use crate::families::pro_tools::dsp::commands::build;
use crate::families::pro_tools::dsp::rules::{channels, shell};
use crate::families::pro_tools::dsp::words::Words;
use crate::families::pro_tools::dsp::{self, Built, disk, load_file};
use crate::model::manifest::dsp::DspFormat;
use crate::model::manifest::pro_tools::{Memory, Platform, PluginType};
use crate::model::project::Project;

pub struct Code {
    /// The file, as messages show it.
    pub name: std::path::PathBuf,
    loaded: Loaded,
    target: Target,
    pub words: Option<Words>,
    /// The main inputs of an instance.
    pub inputs: u32,
    pub outputs: u32,
    has_sidechain: bool,
    blocks: Vec<Block>,
}

enum Loaded {
    Image(Image),
    Source(Program, Box<Budget>),
}

impl Loaded {
    fn image(&self) -> &Image {
        match self {
            Self::Image(image) => image,
            Self::Source(program, _) => &program.image,
        }
    }
}

impl Code {
    fn mono(name: &Path, loaded: Loaded, target: Target, mut blocks: Vec<Block>) -> Self {
        let words = Words::of(loaded.image());
        if let Some(words) = words.as_ref().filter(|_| blocks.is_empty()) {
            blocks.push(Block::new(Space::Y, words.count));
        }
        Self {
            name: input::shown(name),
            loaded,
            target,
            words,
            inputs: 1,
            outputs: 1,
            has_sidechain: false,
            blocks,
        }
    }

    pub fn of_file(file: &Path, args: &Args, report: &mut Report) -> Outcome<Self> {
        let card = args.card();
        let target = args.source.target(Some(card), &[])?.unwrap_or(Target::new(card));
        if load_file::recognises(file, &input::head(file, 16).unwrap_or_default()) {
            let image = args.reading.read(file)?;
            return Ok(Self::mono(file, Loaded::Image(image), target, args.blocks.clone()));
        }
        let (options, mut findings) =
            (args.source.options(card.core(), Some(card), 1), Diagnostics::new());
        let program =
            dsp::assemble(&disk::sources(&[file])?, &options, &Layout::default(), &mut findings);
        let loaded = program.map(|program| {
            cards::check(&program, &target, &mut findings);
            let budget = cards::budget(&program, &target, &mut findings);
            Loaded::Source(program, budget.into())
        });
        report.check(findings)?;
        Ok(Self::mono(file, loaded.ok_or_else(Diagnostics::new)?, target, args.blocks.clone()))
    }

    /// Of the types that run the code, it is the one for a track of this many `channels`, or else the
    /// narrowest. With both shells in the project it is MultiShell's, as it is for CMake.
    pub fn of_project(
        project: &Project,
        args: &Args,
        channels: u32,
        report: &mut Report,
    ) -> Outcome<Self> {
        let mut others = args.source.clone();
        let format = others.format.take();
        others.refuse_without_files()?;
        let (all, findings) = build::build(project, false, Some(args.card()), report)?;
        // Code that is too slow for what is claimed of it can still be heard.
        let soften = |it: plugwright_diagnostics::Diagnostic| {
            if it.rule == &channels::RULE { it.severity(Severity::Warning) } else { it }
        };
        report.check(findings.into_iter().map(soften).collect::<Diagnostics>())?;
        let is_wanted = |it: &Built| {
            format.is_none_or(|format| format == it.format)
                && args.id.is_none_or(|id| id == it.resource_id)
        };
        let built = all
            .into_iter()
            .filter(is_wanted)
            .min_by_key(|it| it.format != DspFormat::Mush)
            .ok_or_else(|| {
                let message =
                    format!("the project has no code of that format or ID for {}", args.card());
                NOTHING_FOUND.at(&project.source, message)
            })?;

        let platform =
            if built.format == DspFormat::Mush { Platform::MultiShell } else { Platform::Tdm };
        let runs_it = |it: &PluginType| {
            let named = it.entry.map_or(&[][..], |entry| &entry.code);
            it.platform == platform
                && (named.is_empty() || named.iter().any(|id| id.value == built.resource_id))
        };
        let width = |it: &PluginType| u32::from(it.input.channels());
        let types = project.manifest.dpm_types().into_iter().filter(runs_it);
        let plugin_type = types.min_by_key(|it| (width(it) != channels, width(it)));
        let memory = plugin_type.map_or(&project.manifest.pro_tools.memory[..], |it| it.memory());
        let blocks = memory.iter().map(|it| block(it)).collect();
        let mut code = Self::mono(
            &built.source,
            Loaded::Source(built.program, built.budget.into()),
            built.target,
            blocks,
        );
        if let Some(plugin_type) = plugin_type {
            let mut findings = Diagnostics::new();
            code.words
                .iter()
                .for_each(|words| shell::check_type(&plugin_type, words, &mut findings));
            report.check(project.manifest.lints.apply(findings, report.levels()))?;
            (code.inputs, code.outputs) =
                (width(&plugin_type), plugin_type.output.channels().into());
            code.has_sidechain = plugin_type.has_sidechain();
        }
        Ok(code)
    }

    pub fn setup(&self) -> Setup<'_> {
        let mut setup = Setup::new(self.loaded.image(), self.target.clone());
        if let Loaded::Source(program, budget) = &self.loaded {
            (setup.program, setup.budget) = (Some(program), Some(&**budget));
        }
        setup.place = self.name.clone().into();
        (setup.inputs, setup.outputs) = (self.inputs + u32::from(self.has_sidechain), self.outputs);
        setup.blocks.clone_from(&self.blocks);
        setup
    }
}

fn block(memory: &Memory) -> Block {
    let mut block = Block::new(memory.space.into(), memory.per_channel);
    (block.per_instance, block.shared) = (memory.per_instance, memory.shared);
    (block.modulo_bits, block.ram) = (memory.modulo_bits, memory.ram.into());
    block
}
