//! `dsp run`: a WAV file through 56k code.

mod code;
mod dump;
mod summary;
mod word;

use std::ops::RangeInclusive;
use std::path::PathBuf;

use code::Code;
use dump::Dump;
use plugwright_diagnostics::Diagnostics;
use plugwright_dsp56k_cards::run::{Block, Player, Setup};
use plugwright_dsp56k_cards::{Card, Rate, Shell};
use plugwright_dsp56k_isa::Space;
use plugwright_wav::{Audio, Encoding};
use word::{Change, Setting};

use super::chip::{Chip, SourceFlags, in_space, number};
use crate::base::faults::WRONG_CALL;
use crate::base::report::Report;
use crate::base::{Outcome, input};
use crate::families::pro_tools::dsp::load_file::Reading;
use crate::model::project::LoadProject;
use crate::model::render::{CLIPPING, Input, Output};

const FULL_SCALE: f32 = 8_388_608.0;
const FRAMES_A_PIECE: usize = 8192;
const MOST_TRACED_A_SAMPLE: usize = 10_000;
const MOST_SECONDS: f64 = 600.0;

const EXAMPLES: &str = "\
Examples:
  plugwright dsp run --input in.wav -o out.wav --chip presto --word 0=0.125
  plugwright dsp run --input in.wav -o out.wav --word factor=0.25 --word factor=0@1.5
  plugwright dsp run biquad.lod --input in.wav -o out.wav --block y:5 --block x:4 --trace 0";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// A load file or a source. Default: the project's code
    file: Option<PathBuf>,
    /// The sound to play. Each of its channels is a channel on the DSP
    #[arg(short, long, value_name = "IN.wav")]
    input: PathBuf,
    /// Where the result goes, in 24 bits
    #[arg(short, long, value_name = "OUT.wav")]
    output: PathBuf,
    /// The card's DSP. 56000 stands for merle, and 56300 for the 56321
    #[arg(long, default_value = "presto")]
    chip: Chip,
    /// Set a channel's word N, counted from 0 or named, to a fraction such as 0.5 or an integer.
    /// CHANNEL:N=VALUE sets it on one channel, and N=VALUE@SECONDS sets it later
    #[arg(long = "word", value_name = "N=VALUE")]
    words: Vec<Setting>,
    /// The resource ID of the code, in a project with several
    #[arg(long, conflicts_with = "file")]
    id: Option<i16>,
    /// For a file of MultiShell code, a block of memory and its words for each channel. Default: one in Y
    #[arg(long = "block", value_name = "SPACE:WORDS", value_parser = block, requires = "file")]
    blocks: Vec<Block>,
    /// Run this many instances, to load the DSP. Those that the sound does not fill get copies of it
    #[arg(long, value_name = "COUNT", value_parser = clap::value_parser!(u32).range(1..=4096))]
    instances: Option<u32>,
    /// Add silence to the input, for echoes to die away in
    #[arg(long, value_name = "SECONDS", default_value = "0", value_parser = seconds)]
    tail: f64,
    /// Print each instruction of a sample, or of FIRST..LAST, counted from 0
    #[arg(long, value_name = "SAMPLES", num_args = 0..=1, default_missing_value = "0", value_parser = samples)]
    trace: Option<RangeInclusive<usize>>,
    /// Print memory at the end, such as y:0..15 or x:Inputs. May be repeated
    #[arg(long = "dump", value_name = "SPACE:FIRST..LAST")]
    dumps: Vec<Dump>,
    /// Print the cycles and the dumps as JSON
    #[arg(long, conflicts_with = "trace")]
    json: bool,
    #[command(flatten)]
    source: SourceFlags,
    #[command(flatten)]
    reading: Reading,
}

impl Args {
    fn card(&self) -> Card {
        self.chip.card().unwrap_or(if self.chip == Chip::Dsp56000 {
            Card::Merle
        } else {
            Card::Accel
        })
    }
}

pub fn run(args: &Args, load: LoadProject, report: &mut Report) -> Outcome {
    let mut input = Input::open(&args.input, args.tail, report)?;
    let code = match &args.file {
        Some(file) => Code::of_file(file, args, report)?,
        None => Code::of_project(&load(report)?, args, input.channels as u32, report)?,
    };
    let mut setup = code.setup();
    let (inputs, outputs) = (code.inputs, code.outputs);
    let heard = (input.channels as u32).div_ceil(inputs);
    setup.instances = args.instances.unwrap_or(heard).max(heard);
    setup.rate = rate(&input)?;
    let changes =
        word::schedule(&args.words, code.words.as_ref(), &input, setup.instances * outputs)?;
    if setup.blocks.is_empty() && args.file.is_some() {
        let highest = changes.iter().map(|change| change.index + 1).max();
        setup.blocks.push(Block::new(Space::Y, highest.unwrap_or(1)));
    }
    let dumps =
        args.dumps.iter().map(|dump| dump.locate(setup.image)).collect::<Outcome<Vec<_>>>()?;
    let like = Audio {
        rate: input.rate,
        encoding: Encoding::Int24,
        channels: vec![Vec::new(); (heard * outputs) as usize],
    };
    let mut output = Output::create(&args.output, like, input.frames)?;

    let mut findings = Diagnostics::new();
    let player = Player::start(&setup, &mut findings)?;
    let mut session = Session {
        player,
        changes: changes.into_iter().peekable(),
        inputs: vec![0; (setup.instances * setup.inputs) as usize],
        outputs: vec![0; (setup.instances * outputs) as usize],
        sources: sources(&setup, inputs, input.channels),
        heard: (heard * outputs) as usize,
        trace: args.trace.clone(),
        sample: 0,
        clipped: 0,
        is_silent: true,
    };
    let played = session.play(&mut input, &mut output, report);
    let dumped: Vec<_> = dumps.iter().map(|dump| dump.read(&mut session.player)).collect();
    if !args.json {
        dumped.iter().try_for_each(|words| report.print(words.as_text()))?;
    }
    played?;
    findings.extend(session.player.warnings());
    if session.clipped > 0 {
        let message = format!(
            "{} samples are past full scale, which a DSP's words cannot hold",
            session.clipped
        );
        findings.push(CLIPPING.at(input.path.clone(), message));
    }
    report.check(findings)?;
    let summary = summary::Summary { name: &code.name, setup: &setup, player: &session.player };
    if args.json {
        report.print(format!("{}\n", summary.as_json(&dumped)))?;
    } else if report.is_for_people() {
        report.print(summary.as_text())?;
    }
    let seconds = output.seconds();
    output.finish()?;
    report.status("Rendered", format!("{} ({seconds:.2} s)", input::shown(&args.output).display()));
    if session.is_silent && args.words.is_empty() {
        report.status("Note", "the output is silent, and every word is 0 until `--word` sets it");
    }
    Ok(())
}

/// For each of the DSP's inputs, the channel of the sound that feeds it. A sidechain gets none.
fn sources(setup: &Setup, main_inputs: u32, channels: usize) -> Vec<Option<usize>> {
    let source = |input: u32| {
        let (instance, port) = (input / setup.inputs, input % setup.inputs);
        (port < main_inputs).then(|| (instance * main_inputs + port) as usize % channels)
    };
    (0..setup.instances * setup.inputs).map(source).collect()
}

struct Session<'a> {
    player: Player<'a>,
    changes: std::iter::Peekable<std::vec::IntoIter<Change>>,
    inputs: Vec<u32>,
    outputs: Vec<u32>,
    sources: Vec<Option<usize>>,
    /// How many of the outputs go into the file.
    heard: usize,
    trace: Option<RangeInclusive<usize>>,
    sample: usize,
    clipped: u64,
    is_silent: bool,
}

impl Session<'_> {
    /// TDM code writes each result one sample later. That delay is taken out, as Pro Tools does.
    fn play(&mut self, input: &mut Input, output: &mut Output, report: &Report) -> Outcome {
        let delay = usize::from(self.player.shell() == Shell::Standard);
        while self.sample < input.frames + delay {
            let frames = FRAMES_A_PIECE.min(input.frames + delay - self.sample);
            let (piece, mut played) = (input.read(frames)?, vec![Vec::new(); self.heard]);
            for frame in 0..frames {
                self.period(&piece, frame, report)?;
                for (channel, &word) in
                    played.iter_mut().zip(&self.outputs).filter(|_| self.sample > delay)
                {
                    channel.push(((word << 8).cast_signed() >> 8) as f32 / FULL_SCALE);
                    self.is_silent &= word == 0;
                }
            }
            output.write(played)?;
        }
        Ok(())
    }

    fn period(&mut self, piece: &[Vec<f32>], frame: usize, report: &Report) -> Outcome {
        while let Some(change) = self.changes.next_if(|change| change.sample <= self.sample) {
            change
                .channels
                .clone()
                .try_for_each(|it| self.player.set_word(it, change.index, change.word))?;
        }
        for (word, source) in self.inputs.iter_mut().zip(&self.sources) {
            let sample = source.map_or(0.0, |channel| piece[channel][frame]);
            self.clipped += u64::from(sample.abs() > 1.0);
            *word = word::of_fraction(sample.into());
        }
        let is_traced = self.trace.as_ref().is_some_and(|samples| samples.contains(&self.sample));
        if is_traced {
            self.player.take_trace(MOST_TRACED_A_SAMPLE);
        }
        let outcome = self.player.process(&self.inputs, &mut self.outputs);
        if is_traced {
            report.print(format!(
                "sample {}\n{}\n",
                self.sample,
                self.player.take_trace(0).join("\n")
            ))?;
        }
        self.sample += 1;
        outcome
    }
}

/// A rate stands for all that can be pulled up to no more than it can.
fn rate(input: &Input) -> Outcome<Rate> {
    let found = Rate::ALL.into_iter().find(|rate| input.rate <= rate.kilohertz() / 48 * 50_000);
    found.ok_or_else(|| {
        WRONG_CALL.at(input.path.clone(), format!("no card runs at {} Hz", input.rate)).into()
    })
}

fn seconds(text: &str) -> Result<f64, String> {
    let seconds = text.parse().ok().filter(|seconds| (0.0..=MOST_SECONDS).contains(seconds));
    seconds.ok_or(format!("expected a number from 0 to {MOST_SECONDS}"))
}

fn samples(text: &str) -> Result<RangeInclusive<usize>, String> {
    let (first, last) = text.split_once("..").unwrap_or((text, text));
    let range = number(first).zip(number(last)).filter(|(first, last)| first <= last);
    range
        .map(|(first, last)| first as usize..=last as usize)
        .ok_or("expected a number, or FIRST..LAST".into())
}

fn block(text: &str) -> Result<Block, String> {
    let found = in_space(text).filter(|it| it.0 != Space::P);
    let found = found.and_then(|(space, words)| Some(Block::new(space, number(words)?)));
    found.ok_or("expected `x`, `y` or `l`, a colon, and a number of words".into())
}
