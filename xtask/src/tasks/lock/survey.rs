//! Asks each plug-in of a bundle about itself.

use std::collections::HashSet;
use std::path::Path;

use plugwright_diagnostics::{Diagnostics, Source};
use plugwright_host::{Description, Details, Entry, Fault, Plugin, Remote};
use plugwright_text::composed;
use plugwright_yaml::Spanned;

use crate::base::Outcome;
use crate::model::built::Built;
use crate::model::hosted::{HostArgs, Hosted, kind_of, scales};
use crate::model::lock::{Build, Control, Outline};

/// The plug-ins of one bundle.
pub struct Library {
    pub hosted: Hosted,
    pub entries: Vec<Entry>,
    /// False if `--plugin` chose among them.
    pub is_whole: bool,
}

/// One plug-in that has answered.
pub struct Surveyed<'a> {
    pub hosted: &'a Hosted,
    pub entry: &'a Entry,
    pub description: Description,
    /// With no states yet.
    pub build: Build,
}

impl Library {
    pub fn open(bundle: &Path, args: &HostArgs) -> Outcome<Self> {
        let hosted = Hosted::open(&Built::open(bundle)?, args)?;
        let (all, _) = hosted.library.list().map_err(|fault| hosted.fault(fault))?;
        let entries = hosted.select(&all, args)?.to_vec();
        Ok(Self { is_whole: entries.len() == all.len(), hosted, entries })
    }

    pub fn survey(&self) -> Outcome<Vec<Surveyed<'_>>> {
        let survey = |entry| Surveyed::new(&self.hosted, entry);
        self.entries
            .iter()
            .map(survey)
            .collect::<Result<_, _>>()
            .map_err(|it| Diagnostics::from(self.hosted.fault(it)))
    }
}

impl<'a> Surveyed<'a> {
    pub fn new(hosted: &'a Hosted, entry: &'a Entry) -> Result<Self, Fault> {
        let mut plugin = hosted.library.load(entry)?;
        let (description, details) = (plugin.describe()?, plugin.details()?);
        let build = Build {
            format: hosted.format,
            id: unplaced(&hosted.stored_id(&description)),
            name: composed(&description.name).into(),
            file: file_name(&hosted.path),
            outline: outline(&description, &details),
            parameters: controls(&description, &details),
            states: Vec::new(),
        };
        let mut surveyed = Self { hosted, entry, description, build };
        surveyed.build.parameters = surveyed.with_scales(&mut plugin, |_| true)?;
        Ok(surveyed)
    }

    pub fn instance(&self) -> Result<Remote, Fault> {
        self.hosted.library.load(self.entry)
    }

    /// The build as it shows itself while the parameters that `shipped` lacked are left alone.
    pub fn as_in(&self, shipped: &Build) -> Result<Build, Fault> {
        let numbers: HashSet<u32> = shipped.parameters.iter().map(|it| it.number).collect();
        let names: HashSet<&str> = shipped.parameters.iter().map(|it| it.name.as_str()).collect();
        let has_shipped =
            |it: &Control| numbers.contains(&it.number) || names.contains(it.name.as_str());
        let mut build = self.build.clone();
        if !build.parameters.iter().all(has_shipped) {
            build.parameters = self.with_scales(&mut self.instance()?, has_shipped)?;
        }
        Ok(build)
    }

    fn with_scales(
        &self,
        plugin: &mut Remote,
        is_wanted: impl Fn(&Control) -> bool,
    ) -> Result<Vec<Control>, Fault> {
        let controls = &self.build.parameters;
        let scales = scales(plugin, &self.description.parameters, |it| is_wanted(&controls[it]))?;
        Ok(controls.iter().zip(scales).map(|(it, shows)| Control { shows, ..it.clone() }).collect())
    }
}

/// What the lock calls a bundle's file. Its extension differs between systems.
pub fn file_name(bundle: &Path) -> String {
    composed(&bundle.file_stem().unwrap_or_default().to_string_lossy()).into()
}

fn outline(description: &Description, details: &Details) -> Outline {
    let channels = |buses: &[usize]| Some(buses.iter().map(|&channels| channels as u32).collect());
    Outline {
        version: Some(composed(&description.version).into()),
        kind: Some(kind_of(description, details)),
        inputs: channels(&description.inputs),
        outputs: channels(&description.outputs),
        midi_input: description.takes_midi,
        midi_output: details.sends_midi,
        presets: description.programs.iter().map(|name| composed(name).into()).collect(),
    }
}

fn controls(description: &Description, details: &Details) -> Vec<Control> {
    let parameters = description.parameters.iter().zip(&details.parameters);
    let controls = parameters.map(|(parameter, more)| {
        // Frameworks put their bypass after the author's parameters, and hosts find it by its flag.
        let is_automatable = parameter.is_automatable && !parameter.is_read_only;
        let has_lane = parameter.id.is_none() || is_automatable && !parameter.is_bypass;
        Control {
            number: more.id,
            index: has_lane.then_some(more.index as u32),
            name: unplaced(&parameter.name),
            range: vec![finite(parameter.min), finite(parameter.max)],
            steps: parameter.positions,
            unit: composed(more.unit.trim()).into(),
            shows: Vec::new(),
            automatable: is_automatable,
            bypass: parameter.is_bypass,
            read_only: parameter.is_read_only,
        }
    });
    controls.collect()
}

/// The lock has no spelling for what is not finite.
fn finite(number: f64) -> f64 {
    if number.is_nan() { 0.0 } else { number.clamp(f32::MIN.into(), f32::MAX.into()) }
}

/// Text that is in no file yet, as the lock would read it back.
pub fn unplaced(text: &str) -> Spanned<String> {
    Spanned { value: composed(text).into(), at: Source::new("", "").at(0..0) }
}
