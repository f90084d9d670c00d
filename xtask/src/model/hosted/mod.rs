//! A built plug-in that our host can load, for the commands that run one.

mod asked;
mod origin;
mod projects;
mod reading;
pub mod rules;

use std::path::{Path, PathBuf};
use std::time::Duration;

use plugwright_diagnostics::{Diagnostic, Diagnostics, Location, Place, quoted_list};
use plugwright_host::{Description, Details, Entry, Fault, Loader};
use plugwright_ids::{ClassId, FourCc};

pub use self::asked::{Asked, FromArg};
pub use self::origin::{FrameworkArg, Origin};
pub use self::projects::Projects;
pub use self::reading::{Reading, scales};
use self::rules::{PLUGIN_CRASH, PLUGIN_FAILED, PLUGIN_HANG, PLUGIN_PANIC};
use super::built::{self, Built};
use super::format::{Format, Hosting, StoredIds};
use super::manifest::{Kind, Manifest};
use crate::base::faults::{IO_ERROR, MISSING_EXPORT, WRONG_CALL};
use crate::base::{Outcome, input};

const DEFAULT_LIMIT: Duration = Duration::from_secs(15);
const MAX_LATENCY_SECONDS: f64 = 30.0;
const SHOWN_LINES: usize = 8;

/// The flags of every command that loads a plug-in.
#[derive(clap::Args, Default)]
#[group(id = "hosting")]
pub struct HostArgs {
    /// Which plug-in, in a library that holds several
    #[arg(long, value_name = "ID|NAME")]
    plugin: Option<String>,
    /// How long any one call into the plug-in may take [default: 15]
    #[arg(long, value_name = "SECONDS", value_parser = time_limit)]
    timeout: Option<Duration>,
}

pub struct Hosted {
    /// The bundle, as messages show it.
    pub path: PathBuf,
    pub format: Format,
    pub hosting: &'static Hosting,
    pub library: Loader,
}

impl Hosted {
    pub fn open(built: &Built, args: &HostArgs) -> Outcome<Self> {
        let path = input::shown(&built.path);
        let Some((format, hosting)) = format_of(built) else {
            let (what, help) = match built::format_of(&built.path) {
                Some(promised) if promised.facts().hosting.is_some() => {
                    let exports =
                        built.libraries.first().and_then(|it| promised.exports(it.system));
                    let exports = quoted_list(exports.unwrap_or_default(), "and");
                    (promised.name().to_uppercase(), format!("those export {exports}"))
                }
                _ => (
                    "CLAP, VST3 or VST2".into(),
                    "those export `clap_entry`, `GetPluginFactory` or `VSTPluginMain`".into(),
                ),
            };
            let message = format!("`{}` is not a {what} plug-in", path.display());
            return Err(MISSING_EXPORT.at(path, message).help(help).into());
        };
        let (file, bundle) = (built.native_library()?.path.clone(), built.path.clone());
        let time_limit = args.timeout.unwrap_or(DEFAULT_LIMIT);
        let library = Loader::new(hosting.interface, file, bundle, time_limit);
        Ok(Self { path, format, hosting, library })
    }

    /// The `entries` that `--plugin` chooses, or with no such flag all of them. Never none.
    pub fn select<'a>(&self, entries: &'a [Entry], args: &HostArgs) -> Outcome<&'a [Entry]> {
        if entries.is_empty() {
            return Err(PLUGIN_FAILED.at(&*self.path, "the library lists no plug-in").into());
        }
        let Some(wanted) = &args.plugin else { return Ok(entries) };
        let by_id = entries.iter().find(|entry| entry.id == *wanted);
        match by_id.or_else(|| entries.iter().find(|entry| entry.name == *wanted)) {
            Some(entry) => Ok(std::slice::from_ref(entry)),
            None => Err(ask_to_choose(format!("the library holds no `{wanted}`"), entries)),
        }
    }

    /// For a command that works on one plug-in.
    pub fn only_entry(&self, args: &HostArgs) -> Outcome<Entry> {
        let (entries, _) = self.library.list().map_err(|fault| self.fault(fault))?;
        match self.select(&entries, args)? {
            [entry] => Ok(entry.clone()),
            several => Err(ask_to_choose("the library holds several plug-ins".into(), several)),
        }
    }

    /// The plug-in's ID, spelt as manifests and locks spell it.
    pub fn stored_id(&self, description: &Description) -> String {
        let class = description.id.parse::<ClassId>().ok();
        match (description.unique_id, class, self.format.facts().stored_ids) {
            (Some(code), ..) => FourCc::from(code).to_string(),
            (_, Some(class), StoredIds::Vst3Class) => class.to_string(),
            _ => description.id.clone(),
        }
    }

    pub fn fault(&self, fault: Fault) -> Diagnostic {
        let (path, message) = (&*self.path, fault.to_string());
        match fault {
            Fault::Crashed { printed, .. } => {
                quoting(PLUGIN_CRASH.at(path, message), &printed, SHOWN_LINES)
            }
            Fault::Hung { printed, .. } => {
                quoting(PLUGIN_HANG.at(path, message), &printed, SHOWN_LINES)
                    .help("if it is only slow, raise `--timeout`")
            }
            Fault::Refused(_) if fault.is_panic() => PLUGIN_PANIC.at(path, message),
            Fault::Refused(_) => PLUGIN_FAILED.at(path, message),
            Fault::NoChild(_) => IO_ERROR
                .at(Place::Nowhere, message)
                .help("a project's own xtask must pass `validate` on to `plugwright::main`"),
        }
    }
}

/// The format to load `built` as. One library may export several, so its name comes first.
pub fn format_of(built: &Built) -> Option<(Format, &'static Hosting)> {
    let has = |format: &Format| {
        built.libraries.iter().any(|library| format.is_in(library) || format.was_in(library))
    };
    let candidates = match built::format_of(&built.path) {
        Some(promised) => vec![promised],
        // The library in a VST3 bundle may hold other formats too, but is there for the one.
        None if built.path.ancestors().nth(3).and_then(built::format_of) == Some(Format::Vst3) => {
            vec![Format::Vst3]
        }
        None => vec![Format::Vst2, Format::Clap, Format::Vst3],
    };
    let format = candidates.into_iter().find(has)?;
    Some((format, format.facts().hosting.as_ref()?))
}

/// The ID that a plug-in of this manifest has, as our host gives it, with its name and its place.
pub fn id_by(manifest: &Manifest, format: Format) -> Option<(String, &'static str, Location)> {
    let ids = &manifest.ids;
    let (id, what, given) = match format.facts().stored_ids {
        StoredIds::ClapId => {
            (manifest.clap_id(), "the CLAP ID", ids.clap.as_ref().map(|it| &it.at))
        }
        StoredIds::Vst3Class => {
            let id = format!("{:032X}", manifest.vst3_id().to_u128());
            (id, "the VST3 class ID", ids.vst3.as_ref().map(|it| &it.at))
        }
        StoredIds::Vst2Code => {
            (manifest.vst2_id().to_string(), "the VST2 ID", ids.vst2.as_ref().map(|it| &it.at))
        }
        StoredIds::ComClasses | StoredIds::ProToolsTypes | StoredIds::EffectType => return None,
    };
    Some((id, what, given.unwrap_or(&manifest.product_id.at).clone()))
}

/// What a manifest would call the plug-in.
pub fn kind_of(description: &Description, details: &Details) -> Kind {
    let is_note_effect = details.categories.iter().any(|it| it == "note-effect");
    let has_no_audio = description.inputs.is_empty() && description.outputs.is_empty();
    if details.is_instrument && !has_no_audio {
        Kind::Instrument
    } else if details.sends_midi && (has_no_audio || is_note_effect) {
        Kind::MidiEffect
    } else {
        Kind::Effect
    }
}

/// Whether the bundle at `path` can be read, and has such an interface.
pub fn recognises(path: &Path) -> bool {
    Built::open(path).is_ok_and(|built| format_of(&built).is_some())
}

/// A reported latency as a number of frames, if a host could make up for it.
pub fn usable_latency(reported: i64, rate: f64) -> Result<usize, Fault> {
    let frames = usize::try_from(reported).ok();
    frames.filter(|&frames| frames as f64 <= rate * MAX_LATENCY_SECONDS).ok_or_else(|| {
        Fault::Refused(format!(
            "the plug-in reports a latency of {reported} samples; it may be 0 to {MAX_LATENCY_SECONDS} s"
        ))
    })
}

/// The frame of the first sample that is not finite, and words for it.
pub fn first_non_finite(channels: &[Vec<f32>]) -> Option<(usize, String)> {
    let first = |(index, channel): (usize, &Vec<f32>)| {
        Some((channel.iter().position(|sample| !sample.is_finite())?, index))
    };
    let (frame, index) = channels.iter().enumerate().filter_map(first).min()?;
    let what = if channels[index][frame].is_nan() { "NaN" } else { "infinite" };
    Some((frame, format!("output {} is {what}", index + 1)))
}

/// Adds the end of what a program printed.
pub fn quoting(finding: Diagnostic, printed: &str, most_lines: usize) -> Diagnostic {
    let lines: Vec<&str> = printed.lines().filter(|line| !line.trim().is_empty()).collect();
    match &lines[lines.len().saturating_sub(most_lines)..] {
        [] => finding,
        last => finding.help(format!("the last that it printed:\n{}", last.join("\n"))),
    }
}

fn ask_to_choose(message: String, entries: &[Entry]) -> Diagnostics {
    let ids = quoted_list(entries.iter().map(|entry| &entry.id), "or");
    WRONG_CALL.at(Place::Nowhere, message).help(format!("choose {ids} with `--plugin`")).into()
}

fn time_limit(text: &str) -> Result<Duration, &'static str> {
    let limit = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    limit.filter(|limit| !limit.is_zero()).ok_or("expected a number of seconds above 0")
}
