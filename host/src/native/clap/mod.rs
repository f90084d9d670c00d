//! Hosts CLAP.

/// Calls a function in one of the plug-in's tables, or returns a fault if it is null.
///
/// `$table` is a pointer that the plug-in gave and has not withdrawn, and the arguments are what
/// CLAP specifies. Each use says so, since this must stand in an `unsafe` block.
macro_rules! call {
    ($table:expr, $owner:ident.$function:ident $([$index:expr])? ($($argument:expr),*)) => {{
        const NAME: &str = concat!(stringify!($owner), ".", stringify!($function));
        crate::native::watch::enter(crate::native::watch::Call(NAME, None$(.or(Some($index)))?));
        let missing = || crate::Fault::Refused(format!("`{NAME}` is null"));
        (*$table).$function.ok_or_else(missing)?($($argument),*)
    }};
}

mod events;
mod examine;
mod factory;
mod handle;
mod host;
mod parameters;
mod ports;
mod state;

use clap_sys::ext::latency::{CLAP_EXT_LATENCY, clap_plugin_latency};
use clap_sys::ext::render::{CLAP_EXT_RENDER, clap_plugin_render};
use clap_sys::ext::tail::{CLAP_EXT_TAIL, clap_plugin_tail};

use self::events::Event;
use self::factory::Factory;
use self::handle::Handle;
use self::parameters::Parameters;
use self::ports::Ports;
use super::audio::{self, Audio};
use super::{Files, habits, threads};
use crate::plugin::Local;
use crate::{Change, Description, Details, Entry, Fault, Habit, Plugin, Setup, Stretch};

pub struct Instance {
    factory: Factory,
    plugin: Handle,
    parameters: Parameters,
    ports: Ports,
    audio: Option<Audio>,
    /// Changes of parameters, for the next block.
    pending: Vec<Event>,
}

pub fn list(files: Files) -> Result<Vec<Entry>, Fault> {
    Factory::open(files)?.entries()
}

impl Instance {
    pub fn new(files: Files, entry: &Entry) -> Result<Self, Fault> {
        let factory = Factory::open(files)?;
        let sibling = habits::has(Habit::Sibling).then(|| factory.create(&entry.id)).transpose()?;
        let plugin = factory.create(&entry.id)?;
        sibling.map_or(Ok(()), Handle::destroy)?;
        let (parameters, ports) = (Parameters::read(plugin)?, Ports::read(plugin)?);
        Ok(Self { factory, plugin, parameters, ports, audio: None, pending: Vec::new() })
    }
}

impl Plugin for Instance {
    fn describe(&mut self) -> Result<Description, Fault> {
        Ok(Description {
            inputs: self.ports.channels(true),
            outputs: self.ports.channels(false),
            takes_midi: self.ports.dialects != 0,
            parameters: self.parameters.list.clone(),
            ..self.plugin.description()?
        })
    }

    fn values(&mut self) -> Result<Vec<f64>, Fault> {
        self.parameters.values()
    }

    fn texts(&mut self) -> Result<Vec<String>, Fault> {
        (0..self.parameters.list.len()).map(|index| self.parameters.text(index)).collect()
    }

    /// A stopped plug-in is told twice, since some take certain changes only with audio.
    fn set_values(&mut self, values: Vec<(usize, f64)>) -> Result<(), Fault> {
        let changes: Vec<Event> = values
            .iter()
            .filter_map(|&(index, value)| self.parameters.change(Change::new(0, index, value)))
            .collect();
        if self.audio.is_none() && !changes.is_empty() {
            self.parameters.flush(&changes)?;
        }
        self.pending.extend(changes);
        self.plugin.attend()
    }

    fn set_text(&mut self, index: usize, text: String) -> Result<bool, Fault> {
        let Some(value) = self.parameters.parse(index, text)? else { return Ok(false) };
        self.set_values(vec![(index, value)]).map(|()| true)
    }

    fn set_bypass(&mut self, is_on: bool) -> Result<bool, Fault> {
        let list = &self.parameters.list;
        let Some(index) = list.iter().position(|it| it.is_bypass) else { return Ok(false) };
        self.set_values(vec![(index, is_on.into())]).map(|()| true)
    }

    fn save(&mut self) -> Result<Option<Vec<u8>>, Fault> {
        state::save(self.plugin)
    }

    fn load(&mut self, state: Vec<u8>) -> Result<bool, Fault> {
        self.pending.clear();
        let is_loaded = state::load(self.plugin, &state)?;
        self.plugin.attend().map(|()| is_loaded)
    }

    fn start(&mut self, setup: Setup) -> Result<bool, Fault> {
        self.stop()?;
        if setup.is_offline
            && let Some(render) = self.plugin.extension::<clap_plugin_render>(CLAP_EXT_RENDER)?
        {
            let offline = clap_sys::ext::render::CLAP_RENDER_OFFLINE;
            // SAFETY: the plug-in's own table. It is free to decline.
            unsafe { call!(render, clap_plugin_render.set(self.plugin.0, offline)) };
        }
        self.ports = Ports::read(self.plugin)?;
        if self.plugin.activate(&setup)? {
            self.audio = Some(Audio::new(setup, &self.ports.shape()));
        }
        Ok(self.audio.is_some())
    }

    fn latency(&mut self) -> Result<i64, Fault> {
        audio::running(&mut self.audio)?;
        let Some(table) = self.plugin.extension::<clap_plugin_latency>(CLAP_EXT_LATENCY)? else {
            return Ok(0);
        };
        // SAFETY: the plug-in's own table, and it is active.
        Ok(unsafe { call!(table, clap_plugin_latency.get(self.plugin.0)) }.into())
    }

    fn process(&mut self, stretch: Stretch) -> Result<Vec<Vec<f32>>, Fault> {
        let Self { plugin, parameters, ports, pending, .. } = self;
        let audio = audio::running(&mut self.audio)?;
        let setup = audio.setup.clone();
        audio.run(&stretch, "clap_plugin.process", &mut |block| {
            let mut events = std::mem::take(pending);
            events.extend(block.midi().filter_map(|it| Event::from_midi(it, ports.dialects)));
            events.extend(block.changes().filter_map(|it| parameters.change(it)));
            events.sort_by_key(Event::frame);
            let meanwhile = || parameters.values().and(state::save(*plugin)).map(drop);
            // SAFETY: CLAP gives those calls to the main thread, whatever the audio thread does.
            unsafe { threads::process(|| plugin.process(block, ports, &events), meanwhile) }?;
            plugin.attend()?;
            // This is how a CLAP plug-in changes its latency.
            if host::take_restart_request() {
                plugin.deactivate()?;
                if !plugin.activate(&setup)? {
                    return Err(Fault::refused(
                        "the plug-in asked for a restart, and then failed it",
                    ));
                }
            }
            Ok(())
        })
    }

    fn close(&mut self) -> Result<(), Fault> {
        self.stop()?;
        self.plugin.destroy()?;
        self.factory.close()
    }
}

impl Local for Instance {
    fn details(&mut self) -> Result<Details, Fault> {
        let (categories, shape) = (self.plugin.features(), self.ports.shape());
        Ok(Details {
            is_instrument: categories.iter().any(|it| it == "instrument"),
            categories,
            sends_midi: self.ports.sends_notes,
            takes_doubles: shape.takes_doubles,
            works_in_place: shape.outputs.iter().any(Option::is_some),
            parameters: self.parameters.details.clone(),
            omitted_parameters: Vec::new(),
        })
    }

    fn tail(&mut self) -> Result<Option<u32>, Fault> {
        audio::running(&mut self.audio)?;
        let Some(table) = self.plugin.extension::<clap_plugin_tail>(CLAP_EXT_TAIL)? else {
            return Ok(None);
        };
        // SAFETY: the plug-in's own table.
        let frames = unsafe { call!(table, clap_plugin_tail.get(self.plugin.0)) };
        Ok(Some(frames).filter(|&frames| frames < i32::MAX as u32))
    }

    fn stop(&mut self) -> Result<(), Fault> {
        self.audio.take().map_or(Ok(()), |_| self.plugin.deactivate())
    }

    fn reset(&mut self) -> Result<(), Fault> {
        audio::running(&mut self.audio)?;
        threads::as_audio(|| self.plugin.reset())
    }

    fn automate(&mut self, changes: Vec<Change>) -> Result<(), Fault> {
        audio::running(&mut self.audio).map(|audio| audio.automation = changes)
    }

    fn set_program(&mut self, _: usize) -> Result<bool, Fault> {
        Ok(false)
    }

    fn set_channels(&mut self, inputs: usize, outputs: usize) -> Result<bool, Fault> {
        self.stop()?;
        let is_selected = ports::select(self.plugin, inputs, outputs)?;
        self.ports = Ports::read(self.plugin)?;
        let main = [true, false].map(|it| self.ports.channels(it).first().copied().unwrap_or(0));
        if is_selected && main != [inputs, outputs] {
            super::watch::serious_violation(format!(
                "the plug-in selects {inputs} channels in and {outputs} out, but then has {} and {}",
                main[0], main[1]
            ));
        }
        Ok(main == [inputs, outputs])
    }

    fn examine(&mut self) -> Result<(), Fault> {
        examine::features(&self.plugin.features(), &self.ports);
        examine::ports(&self.ports);
        examine::parameters(&self.parameters);
        if self.factory.has_unknown_factory()? {
            examine::unknown_id("clap_entry.get_factory");
        }
        if self.plugin.extension::<()>(c"plugwright.no-such-extension")?.is_some() {
            examine::unknown_id("clap_plugin.get_extension");
        }
        Ok(())
    }
}
