//! An MFX effect.

use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicI32};
use std::sync::{Arc, Mutex};

use super::super::com::{
    Class, E_FAIL, E_POINTER, E_UNEXPECTED, Face, Guid, IUnknown, Object, Outcome, Ref, fetch,
    require,
};
use super::super::controls::{Controlled, Controls};
use super::super::shared::Shared;
use super::abi::{IMfxDataQueue, IMfxEventFilter, IMfxEventQueue, IMfxInputPulse, MfxEventFilter};
use super::queues::Buffers;
use super::song::HostSong;
use crate::adapters::cakewalk::bridge::{self, Bridge};
use crate::adapters::cakewalk::filter::Routes;
use crate::adapters::cakewalk::raw::{RawData, RawEvent};
use crate::adapters::cakewalk::{Event, Filter, LiveOutput, Output, Song};
use crate::{Midi, Plugin};

pub(crate) struct EventFilter<P: Plugin> {
    controls: Arc<Controls<P>>,
    connection: Shared<Arc<Connection>>,
}

struct Connection {
    song: HostSong,
    /// Hosts may stream and give live input on two threads. Neither is the audio thread, and losing
    /// an event would be worse than a short wait. A panic poisons it, which keeps the filter unused.
    chain: Mutex<Chain>,
    pulse: Option<IMfxInputPulse>,
    is_pulsing: AtomicBool,
    latest_input: AtomicI32,
}

struct Chain {
    filter: Box<dyn Filter>,
    routes: Routes,
}

impl<P: Plugin> EventFilter<P> {
    pub(crate) fn new(class: Guid) -> Self {
        Self { controls: Controls::new(class), connection: Shared::empty() }
    }

    fn connection(&self) -> Outcome<Arc<Connection>> {
        self.connection.get().ok_or(E_UNEXPECTED)
    }

    fn new_filter(&self, song: &HostSong) -> Box<dyn Filter> {
        let setup = self.controls.instance.setup(bridge::settings(&P::LAYOUTS[0]));
        setup.host.set_offline(song.selection().is_some());
        let mut filter = P::mfx(&setup).unwrap_or_else(|| Box::new(Bridge::<P>::new(&setup)));
        filter.connected(song);
        filter
    }

    fn is_bypassed(&self) -> bool {
        let switch = P::DESCRIPTOR.parameters.iter().position(|parameter| parameter.bypass);
        switch.is_some_and(|index| self.controls.instance.host.value(index) != 0.0)
    }

    /// Calls the filter, with nothing to pass on.
    fn call(
        &self,
        queue: &IMfxEventQueue,
        call: impl FnOnce(&mut dyn Filter, &mut Output),
    ) -> Outcome {
        let connection = self.connection()?;
        connection.with_chain(|chain| {
            connection.deliver(queue, None, |output| call(&mut *chain.filter, output))
        })
    }
}

impl Connection {
    fn with_chain<T>(&self, work: impl FnOnce(&mut Chain) -> Outcome<T>) -> Outcome<T> {
        work(&mut *self.chain.lock().map_err(|_| E_FAIL)?)
    }

    /// Lends an output to `queue`. An event that equals `given` goes on just as the host sent it.
    fn deliver(
        &self,
        queue: &IMfxEventQueue,
        given: Option<(Event, RawEvent)>,
        work: impl FnOnce(&mut Output),
    ) -> Outcome {
        let (buffers, mut outcome) = (Buffers::of(Some(queue)), Ok(()));
        work(&mut Output::new(&self.song, &mut |event| {
            let unchanged = given.filter(|(given, _)| *given == event).map(|(_, raw)| raw);
            let Some(raw) = unchanged.or_else(|| RawEvent::encode(&event, &buffers)) else {
                return false;
            };
            let added = queue.add(&raw).check();
            outcome = outcome.and(added);
            added.is_ok()
        }));
        outcome
    }

    /// The host may call back in before this returns, so the chain must not be held.
    fn set_pulse(&self, wanted: bool) {
        let Some(pulse) = &self.pulse else { return };
        match (self.is_pulsing.swap(wanted, Relaxed), wanted) {
            (false, true) if pulse.begin().check().is_err() => {
                self.is_pulsing.store(false, Relaxed)
            }
            (true, false) => _ = pulse.end(),
            _ => {}
        }
    }

    /// `None` unless we asked for it: one effect's pulse reaches all the others too.
    fn pulse_interval(&self) -> Option<u32> {
        let pulse = self.pulse.as_ref().filter(|_| self.is_pulsing.load(Relaxed))?;
        fetch(|interval| pulse.interval(interval)).ok()?.try_into().ok()
    }
}

impl Drop for Connection {
    fn drop(&mut self) {
        self.set_pulse(false);
    }
}

impl<P: Plugin> Class for EventFilter<P> {
    fn faces(&self) -> Vec<Face<Self>> {
        [Face::of::<IMfxEventFilter>()].into_iter().chain(Self::common_faces()).collect()
    }
}

impl<P: Plugin> Controlled for EventFilter<P> {
    type Plugin = P;

    fn controls(&self) -> &Arc<Controls<P>> {
        &self.controls
    }
}

impl<P: Plugin> MfxEventFilter for Object<EventFilter<P>> {
    fn connect(&self, context: Option<IUnknown>) -> Outcome {
        let context = context.ok_or(E_POINTER)?;
        require(self.connection.get().is_none(), E_UNEXPECTED)?;
        let song = HostSong::new(&context);
        self.connection.set(Some(Arc::new(Connection {
            chain: Mutex::new(Chain { filter: self.new_filter(&song), routes: Routes::default() }),
            song,
            pulse: context.cast(),
            is_pulsing: AtomicBool::new(false),
            latest_input: AtomicI32::new(0),
        })));
        Ok(())
    }

    fn disconnect(&self) -> Outcome {
        self.connection.set(None);
        Ok(())
    }

    /// Here a filter that has panicked, or has asked to restart, is made anew.
    fn on_start(&self, tick: i32, output: Ref<IMfxEventQueue>) -> Outcome {
        let (output, connection) = (output.get()?, self.connection()?);
        if self.controls.instance.host.take_restart() || connection.chain.is_poisoned() {
            let filter = self.new_filter(&connection.song);
            crate::adapters::lock(&connection.chain).filter = filter;
            connection.chain.clear_poison();
        }
        self.call(output, |filter, output| filter.start(tick, output))
    }

    fn on_loop(&self, start: i32, end: i32, output: Ref<IMfxEventQueue>) -> Outcome {
        self.call(output.get()?, |filter, output| filter.repeat(start, end, output))
    }

    fn on_stop(&self, tick: i32, output: Ref<IMfxEventQueue>) -> Outcome {
        self.call(output.get()?, |filter, output| filter.stop(tick, output))
    }

    fn on_events(
        &self,
        from: i32,
        through: i32,
        input: Ref<IMfxEventQueue>,
        output: Ref<IMfxEventQueue>,
    ) -> Outcome {
        let (input, queue, connection) = (input.get()?, output.get()?, self.connection()?);
        let (buffers, is_bypassed) = (Buffers::of(Some(input)), self.is_bypassed());
        connection.with_chain(|Chain { filter, .. }| {
            input.each(|raw| {
                if is_bypassed {
                    return queue.add(&raw).check();
                }
                let event = raw.decode(&buffers);
                connection.deliver(queue, Some((event, raw)), |output| filter.event(event, output))
            })?;
            // Even in bypass, so that the filter can end what it began.
            connection.deliver(queue, None, |output| filter.span(from..=through, output))
        })
    }

    fn on_input(&self, input: Ref<IMfxDataQueue>, output: Ref<IMfxDataQueue>) -> Outcome {
        let (input, queue, connection) = (input.get()?, output.get()?, self.connection()?);
        let Connection { song, latest_input, .. } = &*connection;
        let is_pulse = fetch(|count| input.count(count))? == 0;
        let (interval, is_bypassed) =
            (is_pulse.then(|| connection.pulse_interval()).flatten(), self.is_bypassed());
        let mut wants_pulse = None;
        let mut lend = |work: &mut dyn FnMut(&mut LiveOutput)| {
            let mut add = |tick, message: Midi| {
                RawData::new(tick, message).is_some_and(|data| queue.add(&data).check().is_ok())
            };
            let mut output = LiveOutput::new(song, latest_input.load(Relaxed), &mut add);
            work(&mut output);
            wants_pulse = output.wants_pulse.or(wants_pulse);
        };
        connection.with_chain(|Chain { filter, routes }| {
            if let Some(interval) = interval {
                lend(&mut |output| filter.pulse(interval, output));
            }
            input.each(|data| {
                latest_input.store(data.tick, Relaxed);
                match data.message().filter(|&message| routes.is_filtered(message, is_bypassed)) {
                    Some(message) => lend(&mut |output| filter.input(message, output)),
                    None => queue.add(&data).check()?,
                }
                Ok(())
            })
        })?;
        wants_pulse.into_iter().for_each(|wanted| connection.set_pulse(wanted));
        Ok(())
    }
}
