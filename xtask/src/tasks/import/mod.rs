//! Writes the manifest that a built plug-in would have had.

mod identity;
mod parameters;

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use plugwright_diagnostics::{Diagnostics, Severity, Source, quoted_list};
use plugwright_host::{Description, Details, Fault, Plugin};

use crate::base::faults::{FILE_TOO_LARGE, OUTPUT_CONFLICT};
use crate::base::quoting::{for_yaml, yaml_list, yaml_map};
use crate::base::report::{Report, count};
use crate::base::{Outcome, input, output};
use crate::catalogue::checks;
use crate::model::built::Built;
use crate::model::hosted::rules::NOT_IMPORTED;
use crate::model::hosted::{FrameworkArg, HostArgs, Hosted, Origin, kind_of, scales};
use crate::model::manifest::{Category, Kind};
use crate::model::project::{MANIFEST_FILE, MANIFEST_LIMIT, Project};
use crate::model::rules::audio_buses::{MAX_BUSES, MAX_CHANNELS};

const HEADING: &str =
    "# Made by `plugwright import`. `plugwright validate` holds each build to it.";

#[derive(clap::Args)]
#[command(after_help = "Example:\n  plugwright import build/Wobble.vst3 -o plugin.yaml")]
pub struct Args {
    /// A built CLAP, VST3 or VST2 plug-in
    bundle: PathBuf,
    /// The manifest to write
    #[arg(short, long, value_name = "FILE", default_value = MANIFEST_FILE)]
    output: PathBuf,
    /// Replace a file that is already there
    #[arg(long)]
    force: bool,
    #[command(flatten)]
    framework: FrameworkArg,
    #[command(flatten)]
    host: HostArgs,
}

/// What a plug-in has said about itself.
struct Answers<'a> {
    hosted: &'a Hosted,
    description: Description,
    details: Details,
    origin: Origin,
    /// For each parameter, what it shows along its travel.
    scales: Vec<Vec<String>>,
}

pub fn run(args: &Args, report: &mut Report) -> Outcome {
    let built = Built::open(&args.bundle)?;
    let hosted = Hosted::open(&built, &args.host)?;
    let library = &built.native_library()?.path;
    let entry = hosted.only_entry(&args.host)?;
    let ask = || -> Result<Answers, Fault> {
        let mut plugin = hosted.library.load(&entry)?;
        let (description, details) = (plugin.describe()?, plugin.details()?);
        let scales = scales(&mut plugin, &description.parameters, |_| true)?;
        let origin = Origin::of(&description, library, &args.framework, report);
        Ok(Answers { hosted: &hosted, description, details, origin, scales })
    };
    let answers = ask().map_err(|fault| hosted.fault(fault))?;

    let mut notes = Diagnostics::new();
    let mut lines = vec![HEADING.to_owned()];
    lines.extend(identity::lines(&answers, &mut notes));
    lines.extend(answers.ports(&mut notes));
    lines.extend(answers.page_tables());
    lines.extend(parameters::lines(&answers));
    let path = input::shown(&args.output);
    let text = passing(lines.join("\n") + "\n", &path, &hosted.path, &mut notes)?;
    output::check_destination(&path)?;
    let is_other = |earlier: Vec<u8>| !earlier.is_empty() && earlier != text.as_bytes();
    if !args.force && path.is_file() && is_other(input::peek(&path, MANIFEST_LIMIT)?) {
        let fault =
            OUTPUT_CONFLICT.at(path, "the file is already there, and may hold what you have added");
        return Err(fault.help("write to another file, or pass `--force`").into());
    }
    report.check(notes)?;
    let verb = if output::write_file(&args.output, text)? { "Wrote" } else { "Fresh" };
    let parameters = count(answers.description.parameters.len(), "parameter");
    report.status(verb, format_args!("{}, from a plug-in with {parameters}", path.display()));
    Ok(())
}

impl Answers<'_> {
    /// No build says which parameter is the threshold, so page tables have to go by the names.
    fn page_tables(&self) -> Option<String> {
        let key = match self.origin.framework {
            Some(framework) => format!("framework: {framework}"),
            None if self.description.parameters.is_empty() => return None,
            None => "go-by-names: true".into(),
        };
        Some(format!("page-tables: {{ {key} }}"))
    }

    fn ports(&self, notes: &mut Diagnostics) -> Vec<String> {
        let Self { description, details, .. } = self;
        let kind = kind_of(description, details);
        let mut lines = vec![format!("kind: {kind}")];
        let is_listed = |category: &&Category| {
            details
                .categories
                .iter()
                .any(|it| it.replace(' ', "-").eq_ignore_ascii_case(category.name()))
        };
        let categories = Vec::from_iter(Category::ALL.iter().filter(is_listed));
        lines.extend(
            (!categories.is_empty()).then(|| format!("categories: {}", yaml_list(categories))),
        );
        let mut audio = Vec::new();
        for (key, names, buses) in [
            ("inputs", ["Input", "Sidechain"], &description.inputs),
            ("outputs", ["Output", "Aux"], &description.outputs),
        ] {
            if buses.len() > MAX_BUSES
                || buses.iter().any(|it| !(1..=MAX_CHANNELS.into()).contains(it))
            {
                let message = format!(
                    "the {key} {buses:?} were left out, since a manifest has up to {MAX_BUSES} buses of 1 to {MAX_CHANNELS} channels"
                );
                notes
                    .push(NOT_IMPORTED.at(&*self.hosted.path, message).severity(Severity::Warning));
                continue;
            }
            let bus = |(index, channels): (usize, &usize)| {
                let name = names
                    .get(index)
                    .map_or_else(|| format!("{} {index}", names[1]), ToString::to_string);
                yaml_map([
                    ("name", Some(for_yaml(&name))),
                    ("channels", Some(channels.to_string())),
                ])
            };
            audio.push(format!("  {key}: {}", yaml_list(buses.iter().enumerate().map(bus))));
        }
        lines.extend((!audio.is_empty()).then(|| "audio:".to_owned()).into_iter().chain(audio));
        let midi = (description.takes_midi, details.sends_midi);
        if midi != (kind != Kind::Effect, kind == Kind::MidiEffect) {
            lines.push(format!("midi: {{ input: {}, output: {} }}", midi.0, midi.1));
        }
        lines
    }
}

/// The manifest, made to pass `lint`. The plug-in is as it is, so the rules that it breaks are allowed.
fn passing(
    mut text: String,
    path: &Path,
    bundle: &Path,
    notes: &mut Diagnostics,
) -> Outcome<String> {
    if text.len() as u64 > MANIFEST_LIMIT {
        let message = format!(
            "the manifest would be larger than the limit of {} MiB",
            MANIFEST_LIMIT / input::MIB
        );
        return Err(FILE_TOO_LARGE.at(path, message).into());
    }
    let mut faults = Diagnostics::new();
    let project = Project::read(Path::new("."), Source::new(path, &text), &mut faults);
    let project = project.filter(|project| project.is_whole).ok_or(faults)?;
    let errors = checks::manifest(&project).into_iter().filter(|it| it.severity == Severity::Error);
    let (waivable, fatal): (Vec<_>, Vec<_>) = errors.partition(|found| found.rule.waivable);
    if !fatal.is_empty() {
        let mut faults = Diagnostics::from_iter(fatal);
        let message = "no manifest was written, since none can describe this plug-in";
        faults.push(NOT_IMPORTED.at(bundle, message).severity(Severity::Error));
        return Err(faults);
    }
    let rules: BTreeSet<&str> = waivable.iter().map(|found| found.rule.name).collect();
    if let Some(first) = waivable.first() {
        let message =
            format!("the manifest allows {}, which the plug-in breaks", quoted_list(&rules, "and"));
        notes
            .push(NOT_IMPORTED.at(bundle, message).help(format!("for example, {}", first.message)));
        text += &format!("lints: {{ allow: {} }}\n", yaml_list(rules));
    }
    Ok(text)
}

/// `name` as a manifest can hold it, or else the `fallback`.
fn presentable(name: &str, fallback: impl FnOnce() -> String) -> String {
    let name = plugwright_text::composed(name).replace(char::is_control, " ");
    if name.trim().is_empty() { fallback() } else { name }
}
