//! Hosts VST 3.

/// Calls a method of one of the plug-in's interfaces, after telling the parent.
///
/// The arguments are what VST 3 specifies. Each use says so, since this must stand in an `unsafe`
/// block.
macro_rules! call {
    ($object:expr, $interface:ident::$method:ident $([$index:expr])? ($($argument:expr),*)) => {{
        const NAME: &str = concat!(stringify!($interface), "::", stringify!($method));
        crate::native::watch::enter(crate::native::watch::Call(NAME, None$(.or(Some($index)))?));
        $object.$method($($argument),*)
    }};
}

mod application;
mod buses;
mod changes;
mod events;
mod examine;
mod factory;
mod message;
mod parameters;
mod parts;
mod process;
mod run_loop;
mod state;
mod stream;
mod units;

use std::collections::BTreeMap;

use vst3::Steinberg::FUnknown;
use vst3::{Class, ComWrapper, Interface};

use self::buses::Buses;
use self::changes::Point;
use self::factory::Factory;
use self::parameters::Parameters;
use self::parts::Parts;
pub use self::state::own_state;
use super::audio::{self, Audio};
use super::{Files, habits, threads};
use crate::plugin::Local;
use crate::{Change, Description, Details, Entry, Fault, Habit, Plugin, Setup, Stretch};

/// For a plug-in that must take changes before anyone has started it.
const ANY_SETUP: Setup = Setup { sample_rate: 48_000.0, max_block: 512, is_offline: false };
const ECHOING_CATEGORIES: &[&str] = &["Delay", "Modulation", "Reverb"];

pub struct Instance {
    factory: Factory,
    class: factory::Class,
    /// `None` once it is closed.
    parts: Option<Parts>,
    parameters: Parameters,
    buses: Buses,
    audio: Option<Audio>,
    /// What the controller knows and the processor does not, for the next block.
    pending: Vec<Point>,
}

pub fn list(files: Files) -> Result<Vec<Entry>, Fault> {
    let entry = |class: factory::Class| Entry { id: class.id, name: class.name, shell_id: None };
    Ok(Factory::open(files)?.classes()?.into_iter().map(entry).collect())
}

impl Instance {
    pub fn new(files: Files, entry: &Entry) -> Result<Self, Fault> {
        let factory = Factory::open(files)?;
        let class = factory.classes()?.into_iter().find(|it| it.id == entry.id);
        let class =
            class.ok_or_else(|| Fault::Refused(format!("there is no class {}", entry.id)))?;
        let sibling =
            habits::has(Habit::Sibling).then(|| Parts::new(&factory, &class)).transpose()?;
        let parts = Parts::new(&factory, &class)?;
        if let Some(sibling) = sibling {
            sibling.close();
        }
        state::share_with_controller(&parts);
        let (parameters, buses) = (Parameters::read(&parts)?, Buses::read(&parts)?);
        let parts = Some(parts);
        Ok(Self { factory, class, parts, parameters, buses, audio: None, pending: Vec::new() })
    }

    /// Runs the plug-in's timers, and takes the changes that its controller has made.
    fn attend(&mut self) {
        run_loop::turn();
        self.pending.extend(application::take_edits());
    }

    fn set(&mut self, points: impl IntoIterator<Item = Point>) -> Result<(), Fault> {
        let parts = open(&self.parts)?;
        self.pending.extend(points.into_iter().inspect(|&point| parts.show(point)));
        self.attend();
        Ok(())
    }

    /// Brings the processor up to date with no audio. Some only take changes with audio, so they
    /// stay pending.
    fn flush(&mut self) -> Result<(), Fault> {
        let was_stopped = self.audio.is_none();
        if self.pending.is_empty() || (was_stopped && !self.start(ANY_SETUP)?) {
            return Ok(());
        }
        let (parts, audio) = (open(&self.parts)?, audio::running(&mut self.audio)?);
        threads::as_audio(|| process::flush(parts, audio, &self.pending));
        if was_stopped { self.stop() } else { Ok(()) }
    }
}

fn open(parts: &Option<Parts>) -> Result<&Parts, Fault> {
    parts.as_ref().ok_or_else(|| Fault::refused("the plug-in has been closed"))
}

/// A pointer to one of our objects, which counts as no reference to it.
fn lend<I: Interface>(object: &ComWrapper<impl Class>) -> *mut I {
    object.as_com_ref().map_or(std::ptr::null_mut(), |it| it.as_ptr())
}

/// What a plug-in is given as its host.
fn context() -> *mut FUnknown {
    lend(&application::APPLICATION)
}

impl Plugin for Instance {
    fn describe(&mut self) -> Result<Description, Fault> {
        let factory::Class { id, name, vendor, version, categories, .. } = self.class.clone();
        Ok(Description {
            id,
            unique_id: None,
            name,
            vendor,
            version,
            is_echoing: categories.iter().any(|it| ECHOING_CATEGORIES.contains(&it.as_str())),
            inputs: self.buses.inputs.clone(),
            outputs: self.buses.outputs.clone(),
            takes_midi: self.buses.takes_events,
            parameters: self.parameters.list.clone(),
            programs: self.parameters.programs.clone(),
        })
    }

    fn values(&mut self) -> Result<Vec<f64>, Fault> {
        Ok(self.parameters.values(open(&self.parts)?))
    }

    fn texts(&mut self) -> Result<Vec<String>, Fault> {
        Ok(self.parameters.texts(open(&self.parts)?))
    }

    fn set_values(&mut self, values: Vec<(usize, f64)>) -> Result<(), Fault> {
        let changes = values.into_iter().map(|(index, value)| Change::new(0, index, value));
        self.set(Vec::from_iter(changes.filter_map(|it| self.parameters.point(it))))
    }

    fn set_text(&mut self, index: usize, text: String) -> Result<bool, Fault> {
        let value = self.parameters.parse(open(&self.parts)?, index, &text);
        value.map_or(Ok(false), |value| self.set_values(vec![(index, value)]).map(|()| true))
    }

    fn set_bypass(&mut self, is_on: bool) -> Result<bool, Fault> {
        let list = &self.parameters.list;
        let Some(index) = list.iter().position(|it| it.is_bypass) else { return Ok(false) };
        self.set_values(vec![(index, is_on.into())]).map(|()| true)
    }

    fn save(&mut self) -> Result<Option<Vec<u8>>, Fault> {
        self.flush()?;
        state::save(open(&self.parts)?, &self.class.id)
    }

    fn load(&mut self, state: Vec<u8>) -> Result<bool, Fault> {
        self.pending.clear();
        let is_loaded = state::load(open(&self.parts)?, &state);
        self.attend();
        Ok(is_loaded)
    }

    fn start(&mut self, setup: Setup) -> Result<bool, Fault> {
        self.stop()?;
        let parts = open(&self.parts)?;
        parts.give_handler();
        self.buses = Buses::prepare(parts)?;
        let audio = Audio::new(setup, &self.buses.shape(parts));
        self.audio = process::activate(parts, &audio).then_some(audio);
        Ok(self.audio.is_some())
    }

    fn latency(&mut self) -> Result<i64, Fault> {
        audio::running(&mut self.audio)?;
        Ok(process::latency(open(&self.parts)?).into())
    }

    fn process(&mut self, stretch: Stretch) -> Result<Vec<Vec<f32>>, Fault> {
        let Self { parameters, buses, pending, .. } = self;
        let (parts, audio) = (open(&self.parts)?, audio::running(&mut self.audio)?);
        let setup = audio.setup.clone();
        audio.run(&stretch, "IAudioProcessor::process", &mut |block| {
            let automation = Vec::from_iter(block.changes().filter_map(|it| parameters.point(it)));
            let (events, controllers) = events::from_midi(&block, parameters);
            let points = [&std::mem::take(pending)[..], &automation, &controllers].concat();
            let process = || process::block(parts, &setup, buses, block, &points, events);
            let meanwhile = || {
                parameters.values(parts);
                state::of_component(parts).map(drop)
            };
            // SAFETY: VST 3 gives those calls to the main thread, whatever the audio thread does.
            let answers = unsafe { threads::process(process, meanwhile) }?;

            // The controller only learns through its host what the processor was told, or says.
            // It needs only where each parameter ends up, and some take long over each value.
            let moved = controllers.into_iter().filter(|it| parameters.is_listed(it.id));
            let all = automation.into_iter().chain(moved).chain(answers);
            BTreeMap::from_iter(all.map(|it| (it.id, it)))
                .into_values()
                .for_each(|it| parts.show(it));
            run_loop::turn();
            pending.extend(application::take_edits());
            if application::take_restart_request() && !process::restart(parts) {
                return Err(Fault::refused("the plug-in asked for a restart, and then failed it"));
            }
            Ok(())
        })
    }

    fn close(&mut self) -> Result<(), Fault> {
        self.stop()?;
        if let Some(parts) = self.parts.take() {
            parts.close();
        }
        self.factory.close();
        Ok(())
    }
}

impl Local for Instance {
    fn details(&mut self) -> Result<Details, Fault> {
        let shape = self.buses.shape(open(&self.parts)?);
        Ok(Details {
            categories: self.class.categories.clone(),
            is_instrument: self.class.categories.iter().any(|it| it == "Instrument"),
            sends_midi: self.buses.sends_events,
            takes_doubles: shape.takes_doubles,
            works_in_place: shape.outputs.iter().any(Option::is_some),
            parameters: self.parameters.details.clone(),
            omitted_parameters: self.parameters.omitted.clone(),
        })
    }

    fn tail(&mut self) -> Result<Option<u32>, Fault> {
        audio::running(&mut self.audio)?;
        Ok(process::tail(open(&self.parts)?))
    }

    fn stop(&mut self) -> Result<(), Fault> {
        if self.audio.take().is_some() {
            process::deactivate(open(&self.parts)?);
        }
        Ok(())
    }

    fn reset(&mut self) -> Result<(), Fault> {
        let (parts, audio) = (open(&self.parts)?, audio::running(&mut self.audio)?);
        threads::as_audio(|| process::reset(parts, audio));
        Ok(())
    }

    fn automate(&mut self, changes: Vec<Change>) -> Result<(), Fault> {
        audio::running(&mut self.audio).map(|audio| audio.automation = changes)
    }

    fn set_program(&mut self, index: usize) -> Result<bool, Fault> {
        let Some((id, value)) = self.parameters.program(index) else { return Ok(false) };
        self.set([Point { id, frame: 0, value }]).map(|()| true)
    }

    fn set_channels(&mut self, inputs: usize, outputs: usize) -> Result<bool, Fault> {
        self.stop()?;
        let parts = open(&self.parts)?;
        let is_taken = buses::arrange(parts, inputs, outputs)?;
        self.buses = Buses::read(parts)?;
        Ok(is_taken)
    }

    fn examine(&mut self) -> Result<(), Fault> {
        let parts = open(&self.parts)?;
        examine::class(&self.class, &self.buses);
        examine::buses(parts)?;
        examine::parameters(parts, &self.parameters)?;
        // Hosts may start a plug-in's life again, which is best tried on one that is to be dropped.
        Parts::new(&self.factory, &self.class).map(Parts::close_twice)
    }
}
