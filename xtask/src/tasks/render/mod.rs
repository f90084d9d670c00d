//! Puts sound through a plug-in.

mod hosted;

use std::fs;
use std::path::{Path, PathBuf};

use plugwright_midi::Song;

use crate::base::Outcome;
use crate::base::faults::UNKNOWN_FILE;
use crate::base::input::{self, IoContext};
use crate::base::report::Report;
use crate::catalogue;
use crate::model::hosted::HostArgs;
use crate::model::render::{Backend, Input, Request, Setting};

const MAX_TAIL_SECONDS: f64 = 600.0;
const MIDI_LIMIT: u64 = 16 * input::MIB;

#[derive(clap::Args)]
pub struct Args {
    /// The plug-in
    bundle: PathBuf,
    /// The sound to put through it
    #[arg(value_name = "IN.wav")]
    input: PathBuf,
    /// Where the result goes
    #[arg(short, long, value_name = "OUT.wav")]
    output: PathBuf,
    /// Set a parameter. The others keep their defaults
    #[arg(long = "set", value_name = "NAME=VALUE")]
    settings: Vec<Setting>,
    /// Add silence to the input, for echoes to die away in
    #[arg(long, value_name = "SECONDS", default_value = "0", value_parser = tail_seconds)]
    tail: f64,
    /// Play this Standard MIDI File to the plug-in
    #[arg(long, value_name = "FILE")]
    midi: Option<PathBuf>,
    #[command(flatten)]
    host: HostArgs,
}

pub fn run(args: &Args, report: &mut Report) -> Outcome {
    let backend = backend_for(&args.bundle)?;
    let mut input = Input::open(&args.input, args.tail, report)?;
    let song = args.midi.as_deref().map(read_song).transpose()?;
    let request = Request {
        bundle: &args.bundle,
        output: &args.output,
        settings: &args.settings,
        song: song.as_ref(),
        tail_seconds: args.tail,
        host: &args.host,
    };
    let output = (backend.render)(&request, &mut input, report)?;
    let seconds = output.seconds();
    output.finish()?;
    report.status("Rendered", format!("{} ({seconds:.2} s)", input::shown(&args.output).display()));
    Ok(())
}

fn read_song(path: &Path) -> Outcome<Song> {
    Song::from_bytes(&input::bytes(path, MIDI_LIMIT)?)
        .map_err(|it| it.at(input::shown(path)).into())
}

fn tail_seconds(text: &str) -> Result<f64, String> {
    let seconds = text.parse().ok().filter(|seconds| (0.0..=MAX_TAIL_SECONDS).contains(seconds));
    seconds.ok_or(format!("expected a number from 0 to {MAX_TAIL_SECONDS}"))
}

fn backend_for(bundle: &Path) -> Outcome<&'static Backend> {
    fs::metadata(bundle).cannot("read", bundle)?;
    let of_families = catalogue::families().filter_map(|family| family.backend);
    let mut backends = [&hosted::BACKEND].into_iter().chain(of_families);
    backends.find(|backend| (backend.recognises)(bundle)).ok_or_else(|| {
        let message = format!("`{}` is no plug-in that `render` can run", bundle.display());
        UNKNOWN_FILE.at(bundle, message).into()
    })
}
