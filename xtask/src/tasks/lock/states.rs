//! Saves states from a build that ships, and has later builds load them.

use std::collections::{BTreeSet, HashMap};

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use plugwright_diagnostics::{Diagnostic, Diagnostics, Severity, quoted_list};
use plugwright_host::{Fault, Parameter, Plugin, Remote, Setup, Stretch};
use plugwright_yaml::Entries;

use super::sound::{self, Levels};
use super::survey::{Surveyed, unplaced};
use crate::base::input::MIB;
use crate::base::report::count;
use crate::model::lock::Session;
use crate::model::lock::compare_builds::finding;
use crate::model::lock::rules::{
    CHANGED_SOUND, CHANGED_VALUE, DAMAGED_LOCK, REFUSED_STATE, UNCHECKED_BUILD,
};

const SETUP: Setup = Setup { sample_rate: 48_000.0, max_block: 512, is_offline: false };
/// Many plug-ins take changes only with some audio, and then glide to them.
const SETTLING_FRAMES: usize = 4096;
/// Of the range: more than is lost by saving a value as text with a few decimals.
const TOLERANCE: f64 = 1e-3;
/// Compressed, and then as it is loaded.
const MOST_STORED_BYTES: usize = MIB as usize;
const MOST_STATE_BYTES: usize = 512 * MIB as usize;

/// Where each parameter is put, from its default position and a number from 0 to 1 that is its own.
type Position = fn(f64, f64) -> f64;

/// `nudged` stays near enough to the defaults to make a sound. In `varied`, every switch is thrown.
const SETTINGS: [(&str, Option<Position>); 3] = [
    ("default", None),
    (
        "nudged",
        Some(|default, own| default + (0.05 + 0.1 * own) * if default < 0.5 { 1.0 } else { -1.0 }),
    ),
    ("varied", Some(|default, own| 0.05 + 0.4 * own + if default < 0.5 { 0.5 } else { 0.0 })),
];

/// What a new instance made of a state.
struct Replay {
    values: Vec<f64>,
    levels: Levels,
}

/// One state for each setting. What cannot be kept is a warning.
pub fn record(plugin: &Surveyed, findings: &mut Diagnostics) -> Vec<Session> {
    let mut sessions: Vec<Session> = Vec::new();
    let (mut lost, mut failures) = (BTreeSet::new(), Vec::new());
    for (name, position) in SETTINGS {
        match record_one(plugin, name, position, &mut lost) {
            Ok(session) if sessions.iter().any(|other| is_same(other, &session)) => {}
            Ok(session) => sessions.push(session),
            Err(cause) => {
                // Each further hang would cost the time limit again.
                let has_hung = matches!(cause, Fault::Hung { .. });
                failures.push((name, cause));
                if has_hung {
                    break;
                }
            }
        }
    }
    if let Some((_, cause)) = failures.first() {
        let names = quoted_list(failures.iter().map(|(name, _)| name), "or");
        let message =
            format!("no {names} state was kept for later builds to be tried with: {cause}");
        let warning = UNCHECKED_BUILD.at(&*plugin.hosted.path, message).severity(Severity::Warning);
        findings.push(warning.help("`plugwright validate` looks for the cause"));
    }
    if let Some(&first) = lost.first() {
        let message = format!(
            "not even this build brings back every value that it saves, so later ones are not fully held to {}, such as `{}`",
            count(lost.len(), "parameter"),
            plugin.description.parameters[first].name
        );
        findings.push(UNCHECKED_BUILD.at(&*plugin.hosted.path, message));
    }
    sessions
}

pub fn is_same(a: &Session, b: &Session) -> bool {
    a.data == b.data && (a.data.is_some() || has_same_values(a, b))
}

pub fn has_same_values(a: &Session, b: &Session) -> bool {
    let values = |it: &Session| {
        Vec::from_iter(it.values.iter().map(|(key, value)| (key.value.clone(), *value)))
    };
    values(a) == values(b)
}

/// `lost` takes the indices of the parameters that the state does not bring back.
fn record_one(
    plugin: &Surveyed,
    name: &str,
    position: Option<Position>,
    lost: &mut BTreeSet<usize>,
) -> Result<Session, Fault> {
    let parameters = &plugin.description.parameters;
    let value = |(index, it): (usize, &Parameter)| match position {
        Some(position) if !it.is_bypass && !it.is_hidden => {
            // Multiples of the golden ratio keep neighbours apart, so that a swap shows.
            it.value_at(position(it.position_of(it.default), (index as f64 * 0.618_034).fract()))
        }
        _ => it.default,
    };
    let wanted: Vec<f64> = parameters.iter().enumerate().map(value).collect();
    let mut kept: Vec<usize> =
        (0..parameters.len()).filter(|&it| !parameters[it].is_read_only).collect();
    let settings =
        |kept: &[usize], values: &[f64]| Vec::from_iter(kept.iter().map(|&it| (it, values[it])));

    let mut instance = plugin.instance()?;
    start(&mut instance)?;
    if position.is_some() {
        instance.set_values(settings(&kept, &wanted))?;
    }
    let held = settle(&mut instance, parameters.len())?;
    let state = instance.save()?;
    drop(instance);
    let data = state.as_deref().map(pack).transpose()?;

    // A meter that does not say it is one is not automatable, or does not stay where it is put.
    kept.retain(|&it| {
        held[it].is_finite()
            && (parameters[it].is_automatable || is_near(&parameters[it], wanted[it], held[it]))
    });
    let refused = || Fault::Refused("the plug-in cannot load the state that it saved".into());
    let take = || replay(plugin, state.clone(), settings(&kept, &held))?.ok_or_else(refused);
    let takes = [take()?, take()?, take()?];
    let mut values = Vec::new();
    for index in kept {
        let (parameter, loaded) = (&parameters[index], takes[0].values[index]);
        let is_loaded = |value: f64| is_near(parameter, value, loaded);
        // A parameter with steps that it does not declare holds any value, and saves the nearest step.
        let comes_back = is_loaded(held[index]) || !is_loaded(parameter.default) || state.is_none();
        if comes_back && takes.iter().all(|take| is_loaded(take.values[index])) {
            // Values come from 32-bit numbers, whose shortest spelling keeps the line short.
            let short = (loaded as f32).to_string().parse().unwrap_or(loaded);
            values.push((unplaced(&plugin.build.parameters[index].number.to_string()), short));
        } else if (parameter.position_of(held[index]) < 0.5)
            != (parameter.position_of(loaded) < 0.5)
        {
            // What this build itself does not bring back, no later one can be asked to.
            lost.insert(index);
        }
    }
    Ok(Session {
        name: unplaced(name),
        version: plugin.build.outline.version.clone().unwrap_or_default(),
        values: Entries(values),
        sound: sound::summary(&takes.each_ref().map(|take| &take.levels)),
        data,
    })
}

/// What a new build made of a shipped state.
pub enum Verdict {
    Same,
    /// It loads, and gives these levels.
    SoundsOther(Diagnostic, Levels),
    Broken(Diagnostic),
}

/// Loads `session`. The parameters with the `excused` numbers have findings of their own.
pub fn check(plugin: &Surveyed, session: &Session, excused: &[u32]) -> Verdict {
    let (bundle, parameters) = (&*plugin.hosted.path, &plugin.description.parameters);
    let state = match session.data.as_deref().map(unpack) {
        Some(None) => {
            let fault = DAMAGED_LOCK.at(&session.name.at, "the `data` of this state is damaged");
            return Verdict::Broken(fault.help("restore the lock from version control"));
        }
        state => state.flatten(),
    };
    let indices: HashMap<u32, usize> =
        plugin.build.parameters.iter().map(|it| it.number).zip(0..).collect();
    let place =
        |key: &str| indices.get(&key.parse().ok().filter(|it| !excused.contains(it))?).copied();
    let saved = Vec::from_iter(
        session.values.iter().filter_map(|(key, value)| Some((place(key)?, *value))),
    );
    let author = match session.version.as_str() {
        "" => "a shipped build".to_owned(),
        version => format!("version {version}"),
    };
    let which = format!("the `{}` state that {author} saved", session.name);
    let shipped = |found: Diagnostic| found.related(session.name.at.clone(), "shipped");
    let broken =
        |rule, what: String, why| Verdict::Broken(shipped(finding(rule, bundle, &what, why)));
    let replayed = match replay(plugin, state, saved.clone()) {
        Ok(Some(replayed)) => replayed,
        Ok(None) => {
            return broken(
                &REFUSED_STATE,
                format!("the plug-in refuses {which}"),
                "they open with its settings lost",
            );
        }
        Err(fault) => {
            return Verdict::Broken(shipped(
                plugin.hosted.fault(fault).help(format!("this was with {which}")),
            ));
        }
    };
    let mut changed =
        saved.iter().filter(|&&(it, value)| !is_near(&parameters[it], value, replayed.values[it]));
    if let Some(&(index, value)) = changed.next() {
        let (name, now) = (&parameters[index].name, replayed.values[index]);
        let more = match changed.count() {
            0 => String::new(),
            others => format!(", and {} changed too", count(others, "other parameter")),
        };
        let what = format!("`{name}` is {value:.4} in {which} and loads as {now:.4}{more}");
        return broken(&CHANGED_VALUE, what, "they open with other settings");
    }
    match session.sound.as_ref().and_then(|it| sound::difference(it, &replayed.levels)) {
        Some(how) if excused.is_empty() => {
            let found = finding(
                &CHANGED_SOUND,
                bundle,
                &format!("with {which}, {how}"),
                "saved projects will sound different",
            );
            Verdict::SoundsOther(shipped(found), replayed.levels)
        }
        _ => Verdict::Same,
    }
}

/// Opens a project as a host does. With no `state`, hosts set the `values`. `None` if it is refused.
fn replay(
    plugin: &Surveyed,
    state: Option<Vec<u8>>,
    values: Vec<(usize, f64)>,
) -> Result<Option<Replay>, Fault> {
    let mut instance = plugin.instance()?;
    let is_loaded = match state {
        Some(state) => instance.load(state)?,
        None => instance.set_values(values).map(|()| true)?,
    };
    if !is_loaded {
        return Ok(None);
    }
    start(&mut instance)?;
    let values = settle(&mut instance, plugin.description.parameters.len())?;
    let levels = sound::measure(&instance.process(sound::signal(&plugin.description))?);
    Ok(Some(Replay { values, levels }))
}

fn start(instance: &mut Remote) -> Result<(), Fault> {
    let declined =
        || Fault::Refused(format!("the plug-in will not start at {} Hz", SETUP.sample_rate));
    instance.start(SETUP)?.then_some(()).ok_or_else(declined)
}

/// A value for each of so many `parameters`, even if the state has changed their number.
fn settle(instance: &mut Remote, parameters: usize) -> Result<Vec<f64>, Fault> {
    instance.process(Stretch { frames: SETTLING_FRAMES, ..Stretch::default() })?;
    let mut values = instance.values()?;
    values.resize(parameters, f64::NAN);
    Ok(values)
}

fn is_near(parameter: &Parameter, a: f64, b: f64) -> bool {
    (a - b).abs() <= (parameter.max - parameter.min).abs() * TOLERANCE + 1e-6 * a.abs()
}

fn pack(state: &[u8]) -> Result<String, Fault> {
    let packed = miniz_oxide::deflate::compress_to_vec_zlib(state, 6);
    if packed.len() > MOST_STORED_BYTES {
        return Err(Fault::Refused("even compressed, it is larger than the limit of 1 MiB".into()));
    }
    Ok(BASE64_STANDARD.encode(packed))
}

pub fn unpack(data: &str) -> Option<Vec<u8>> {
    let packed = BASE64_STANDARD.decode(data).ok()?;
    miniz_oxide::inflate::decompress_to_vec_zlib_with_limit(&packed, MOST_STATE_BYTES).ok()
}
