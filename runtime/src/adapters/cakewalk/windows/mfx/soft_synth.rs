//! What makes a DirectShow filter a DXi.

use std::sync::Arc;

use super::super::com::{
    E_FAIL, E_INVALIDARG, E_OUTOFMEMORY, E_POINTER, E_UNEXPECTED, Face, Handle, IUnknown, Object,
    Out, Outcome, Ref, S_FALSE, require,
};
use super::super::graph::GraphFilter;
use super::super::shared::Shared;
use super::abi::{
    IMfxDataQueue, IMfxEventQueue, IMfxInputCallback, IMfxInputPort, IMfxInstrument, IMfxNameList2,
    IMfxNotify, IMfxNotifyHost, IMfxSoftSynth2, MfxInputPort, MfxInstrument, MfxNotify,
    MfxSoftSynth, MfxSoftSynth2,
};
use super::queues::Buffers;
use super::song::HostSong;
use crate::adapters::cakewalk::raw::{RawEvent, RawNotice};
use crate::adapters::cakewalk::sequencer::{Command, Inbox};
use crate::adapters::cakewalk::{Event, Instrument, Message, Song};
use crate::engine::MidiQueue;
use crate::{Plugin, Transport};

const OUTPUTS_WILL_CHANGE: u32 = 1;
const OUTPUTS_HAVE_CHANGED: u32 = 2;

type ListOut<'a> = Out<'a, Option<IMfxNameList2>>;

pub(crate) struct Synth {
    inbox: Inbox,
    song: Shared<Arc<HostSong>>,
    callback: Shared<IMfxInputCallback>,
}

impl Synth {
    pub(crate) fn new() -> Self {
        Self { inbox: Inbox::new(), song: Shared::empty(), callback: Shared::empty() }
    }

    pub(crate) fn faces<P: Plugin>() -> [Face<GraphFilter<P>>; 3] {
        [Face::of::<IMfxSoftSynth2>(), Face::of::<IMfxNotify>(), Face::of::<IMfxInputPort>()]
    }

    /// Puts the MIDI of the next frames in `midi`. Gives the song's position, if it is playing.
    pub(crate) fn advance(&self, frames: usize, midi: &mut MidiQueue) -> Option<i64> {
        self.inbox
            .try_advance(frames as i64, |frame, message| _ = midi.push(frame as usize, message))
    }

    pub(crate) fn transport(&self, seconds: f64, playing: bool) -> Transport {
        let Some(song) = self.song.get() else { return Transport::default() };
        let song: &dyn Song = &*song;
        song.transport(song.tick_at(seconds), playing)
    }

    /// Hands the plug-in's own MIDI to the host. `seconds` gives the song's time at a frame.
    pub(crate) fn send<P: Plugin>(
        &self,
        filter: &Object<GraphFilter<P>>,
        sent: &MidiQueue,
        seconds: impl Fn(usize) -> f64,
    ) {
        let (Some(callback), Some(song)) = (self.callback.get(), self.song.get()) else { return };
        let Ok(port) = filter.interface::<IMfxInputPort>() else { return };
        for (frame, message) in sent.iter() {
            let tick = (&*song as &dyn Song).tick_at(seconds(frame)).round() as i32;
            // There is no buffer factory here, so sysex cannot go.
            if let Some(raw) =
                RawEvent::encode(&Event::from_midi(tick, 0, message), &Buffers::of(None))
            {
                callback.on_event((&port).into(), &raw);
            }
        }
    }
}

impl<P: Plugin> Object<GraphFilter<P>> {
    fn synth(&self) -> Outcome<&Synth> {
        self.synth.as_ref().ok_or(E_UNEXPECTED)
    }

    fn post(&self, command: Command) -> Outcome {
        require(self.synth()?.inbox.post(command), E_OUTOFMEMORY)
    }

    /// A function from ticks to frames.
    fn timeline(&self) -> Outcome<impl Fn(i32) -> i64> {
        let (song, sample_rate) =
            (self.synth()?.song.get().ok_or(E_UNEXPECTED)?, self.sample_rate());
        Ok(move |tick| (&*song as &dyn Song).frame_of(tick, sample_rate))
    }

    /// Asks for a pin for each bus. If the host objects at either step, the count stays as it was.
    fn negotiate_outputs(&self, host: &IMfxNotifyHost) -> Outcome {
        let (this, before, wanted) =
            (self.interface::<IUnknown>()?, self.output_count(), self.bus_count());
        if wanted > before {
            host.notify(OUTPUTS_WILL_CHANGE, (&this).into(), wanted as isize).check()?;
            self.set_output_count(wanted);
            let done = host.notify(OUTPUTS_HAVE_CHANGED, (&this).into(), wanted as isize).check();
            done.inspect_err(|_| self.set_output_count(before))?;
        }
        Ok(())
    }

    fn names(&self, channel: u8) -> Handle<Instrument> {
        Object::create(P::dxi_instrument(&self.controls.instance.state, channel))
    }
}

impl<P: Plugin> MfxSoftSynth for Object<GraphFilter<P>> {
    fn connect(&self, context: Option<IUnknown>) -> Outcome {
        let (context, synth) = (context.ok_or(E_POINTER)?, self.synth()?);
        require(synth.song.get().is_none(), E_UNEXPECTED)?;
        let song = HostSong::new(&context);
        require(song.has_tempo_map(), E_FAIL)?;
        synth.song.set(Some(Arc::new(song)));
        synth.callback.set(synth.callback.get().or_else(|| context.cast()));
        // With no more outputs, the other buses are mixed into the first.
        let _ = context.cast().map(|host| self.negotiate_outputs(&host));
        Ok(())
    }

    fn disconnect(&self) -> Outcome {
        let synth = self.synth()?;
        synth.song.set(None);
        synth.callback.set(None);
        self.post(Command::Stop)
    }

    fn on_start(&self, tick: i32) -> Outcome {
        self.post(Command::Start(self.timeline()?(tick)))
    }

    fn on_loop(&self, start: i32, end: i32) -> Outcome {
        let frame_of = self.timeline()?;
        self.post(Command::Repeat(frame_of(start), frame_of(end)))
    }

    fn on_stop(&self, _tick: i32) -> Outcome {
        self.post(Command::Stop)
    }

    fn on_events(
        &self,
        _from: i32,
        _through: i32,
        track: i32,
        input: Ref<IMfxEventQueue>,
    ) -> Outcome {
        let (input, frame_of, synth) = (input.get()?, self.timeline()?, self.synth()?);
        let buffers = Buffers::of(Some(input));
        input.each(|raw| {
            let event = raw.decode(&buffers);
            let ticks = if let Message::Note { ticks, .. } = event.message { ticks } else { 0 };
            let span = frame_of(event.tick)..frame_of(event.tick.saturating_add_unsigned(ticks));
            require(synth.inbox.stream(track, span, event), E_OUTOFMEMORY)
        })
    }

    /// For a synthesizer, the time of live input is a delay and not a place in the song.
    fn on_input(&self, track: i32, input: Ref<IMfxDataQueue>) -> Outcome {
        let (input, frame_of) = (input.get()?, self.timeline()?);
        input.each(|data| match data.message() {
            Some(message) => self.post(Command::Live(track, frame_of(data.tick), message)),
            None => Ok(()),
        })
    }

    fn banks(&self, banks: Out<*mut i32>, count: Out<i32>) -> Outcome {
        self.names(0).banks(banks, count)
    }

    fn is_drum_kit(&self, bank: i32, program: i32) -> Outcome {
        self.names(0).is_drum_kit(bank, program)
    }

    fn is_diatonic(&self, bank: i32, program: i32) -> Outcome {
        self.names(0).is_diatonic(bank, program)
    }

    fn patch_names(&self, bank: i32, names: ListOut) -> Outcome {
        self.names(0).patch_names(bank, names)
    }

    fn key_names(&self, bank: i32, program: i32, names: ListOut) -> Outcome {
        self.names(0).key_names(bank, program, names)
    }

    fn controller_names(&self, names: ListOut) -> Outcome {
        self.names(0).controller_names(names)
    }

    fn rpn_names(&self, names: ListOut) -> Outcome {
        self.names(0).rpn_names(names)
    }

    fn nrpn_names(&self, names: ListOut) -> Outcome {
        self.names(0).nrpn_names(names)
    }
}

impl<P: Plugin> MfxSoftSynth2 for Object<GraphFilter<P>> {
    fn instrument(&self, channel: i32, instrument: Out<Option<IMfxInstrument>>) -> Outcome {
        instrument.give(|| {
            require((0..16).contains(&channel), E_INVALIDARG)?;
            self.names(channel as u8).interface()
        })
    }
}

impl<P: Plugin> MfxNotify for Object<GraphFilter<P>> {
    fn notify(&self, notice: Option<&RawNotice>) -> Outcome {
        let raw = notice.ok_or(E_POINTER)?;
        raw.decode().map_or(Ok(()), |notice| self.post(Command::Notify(raw.track, notice)))
    }
}

impl<P: Plugin> MfxInputPort for Object<GraphFilter<P>> {
    fn set_callback(&self, callback: Ref<IMfxInputCallback>) -> Outcome {
        self.synth()?.callback.set(callback.get().ok().cloned());
        Ok(())
    }

    fn callback(&self, callback: Out<Option<IMfxInputCallback>>) -> Outcome {
        callback.give(|| self.synth()?.callback.get().ok_or(S_FALSE))
    }
}
